#include "shoplab/formats/described/description.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

constexpr std::array<std::string_view, 5> dimension_names{"job", "machine", "operation", "choice",
                                                          "arc"};

/// Words, quoted texts with their first quote, and single marks. A line end is a semicolon.
Words tokens_of(std::string_view text) {
  constexpr std::string_view marks = ";:,*()[]{}~=";
  constexpr std::string_view ends = ";:,*()[]{}~=\"# \t\r\n";
  Words tokens;
  while (!text.empty()) {
    std::size_t length = 1;
    if (text.front() == '#') {
      length = text.find('\n');
    } else if (text.front() == '"') {
      length = text.find('"', 1);
      if (length == std::string_view::npos)
        throw InputError("in the layout, a quote does not close");
      tokens.push_back(lower_case(text.substr(0, length++)));
    } else if (text.front() == '\n' || contains(marks, text.front())) {
      tokens.emplace_back(1, text.front() == '\n' ? ';' : text.front());
    } else if (!contains(ends, text.front())) {
      length = text.find_first_of(ends);
      tokens.push_back(lower_case(text.substr(0, length)));
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return tokens;
}

class DescriptionParser {
 public:
  explicit DescriptionParser(std::string_view text) : tokens_(tokens_of(text)) {
    constexpr std::size_t most_tokens = 500;
    if (tokens_.size() > most_tokens)
      fail(fmt::format("there are more than {} words and marks", most_tokens));
  }

  Description parse() && {
    result_.parts = statements();
    if (!peek().empty()) fail(in_quotes(peek()) + " closes nothing");
    std::vector<Dimension> loops;
    check(result_.parts, loops);
    return std::move(result_);
  }

 private:
  [[noreturn]] static void fail(const std::string& cause) {
    throw InputError("in the layout, " + cause);
  }

  std::string peek() const { return at_ < tokens_.size() ? tokens_[at_] : ""; }

  bool take(std::string_view token) {
    if (peek() != token) return false;
    ++at_;
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token))
      fail(fmt::format("expected {} before {}", token,
                       peek().empty() ? "the end" : in_quotes(peek())));
  }

  bool take_trait() {
    Draft::Traits& traits = result_.traits;
    const std::size_t before = at_;
    if (take("from-0")) traits.first_number = 0;
    if (take("from-1")) traits.first_number = 1;
    if (take("job-shop")) traits.job_shop = true;
    if (take("times-by-machine")) traits.times_by_machine = true;
    if (take("parallel-machines")) traits.parallel_machines = true;
    if (take("not-anticipatory")) traits.anticipatory = false;
    if (take("no-first-setups")) traits.first_setups = false;
    return at_ > before;
  }

  bool take_constant() {
    if (at_ + 2 >= tokens_.size() || tokens_[at_ + 1] != "=") return false;
    const Datum datum = atom().front().datum;
    if (datum > Datum::factories) fail("only jobs, machines and factories can be constants");
    const DatumDefinition& definition = definition_of(datum);
    result_.constants.emplace_back(
        datum, whole_number(tokens_[at_ + 1], definition.one, 1, definition.most));
    at_ += 2;
    return true;
  }

  std::vector<Part> statements() {
    std::vector<Part> parts;
    while (!peek().empty() && peek() != "}") {
      if (!take(";") && !take_trait() && !take_constant()) parts.push_back(statement());
    }
    return parts;
  }

  Part statement() {
    if (take("each")) return each();
    if (take("optional")) return {.kind = Part::Kind::optional, .parts = body()};
    if (take("sections")) return {.kind = Part::Kind::sections};
    if (take("wrapped")) return {.kind = Part::Kind::wrapped};
    return {.kind = Part::Kind::line, .parts = items()};
  }

  Part each() {
    Part loop = repeat();
    loop.parts = take(",") ? std::vector{each()} : body();
    return loop;
  }

  std::vector<Part> body() {
    if (!take("{")) {
      expect(":");
      return {statement()};
    }
    std::vector<Part> parts = statements();
    expect("}");
    if (parts.empty()) fail("a pair of braces is empty");
    return parts;
  }

  Part repeat() {
    std::string name = peek();
    ++at_;
    if (const auto count = parse_integer(name); count && *count > 0 && *count <= limits::operations)
      return {.kind = Part::Kind::repeat, .count = static_cast<int>(*count)};
    if (name.ends_with('s')) name.pop_back();
    const auto* found = std::ranges::find(dimension_names, name == "stage" ? "machine" : name);
    if (found == dimension_names.end())
      fail(unknown_name("count", name, Words(dimension_names.begin(), dimension_names.end())));
    return {.kind = Part::Kind::repeat,
            .dimension = static_cast<Dimension>(found - dimension_names.begin())};
  }

  std::vector<Part> items() {
    std::vector<Part> parts;
    do {
      std::vector<Part> group = atom();
      if (take("*")) {
        parts.emplace_back(repeat()).parts = std::move(group);
      } else {
        parts.insert(parts.end(), group.begin(), group.end());
      }
    } while (!contains(Words{"", ";", ")", "]", "}"}, peek()));
    return parts;
  }

  std::vector<Part> atom() {
    const std::string token = peek();
    ++at_;
    if (token == "(" || token == "[") {
      std::vector<Part> inner = items();
      expect(token == "(" ? ")" : "]");
      return token == "(" ? inner
                          : std::vector<Part>{{.kind = Part::Kind::optional, .parts = inner}};
    }
    if (token == "~") return {{Part::Kind::line_break}};
    if (token == "text") return {{Part::Kind::word}};
    if (token == "label") return {{Part::Kind::label}};
    if (token.starts_with('"') && token.size() > 1)
      return {{.kind = Part::Kind::word, .word = token.substr(1)}};
    const DatumDefinition* found =
        find_named(datum_definitions, token == "stages" ? "machines" : token);
    if (found == nullptr) fail(unknown_name("field", token, names_of(datum_definitions)));
    return {{Part::Kind::number, static_cast<Datum>(found - datum_definitions.data())}};
  }

  void check(const std::vector<Part>& parts, std::vector<Dimension>& loops) {
    for (const Part& part : parts) {
      if (part.kind == Part::Kind::number) check(part.datum, loops);
      const bool counts = part.kind == Part::Kind::repeat && part.dimension != Dimension::fixed;
      if (counts) loops.push_back(part.dimension);
      check(part.parts, loops);
      if (counts) loops.pop_back();
    }
  }

  /// Each number must stand in the loops that say whose it is.
  void check(Datum datum, const std::vector<Dimension>& loops) {
    const auto in = [&](Dimension dimension) { return std::ranges::count(loops, dimension); };
    const auto need = [&](bool holds, std::string_view what) {
      if (!holds) fail(fmt::format("{} must be repeated for {}", definition_of(datum).name, what));
    };
    if (datum == Datum::time || datum == Datum::machine) {
      need(in(Dimension::job) == 1 || (in(Dimension::job) == 0 && in(Dimension::operation) == 1),
           "each job or each operation");
      result_.traits.job_shop |= in(Dimension::operation) > 0;
      result_.dense |= in(Dimension::machine) > 0 && in(Dimension::operation) == 0;
    } else if (datum == Datum::release || datum == Datum::due || datum == Datum::weight) {
      need(loops == std::vector{Dimension::job}, "each job, and nothing else");
    } else if (datum == Datum::first_setup) {
      need(in(Dimension::job) == 1, "each job");
    } else if (datum == Datum::parallel) {
      need(loops == std::vector{Dimension::machine}, "each stage, and nothing else");
    } else if (datum == Datum::before || datum == Datum::after) {
      need(in(Dimension::arc) == 1, "each arc");
    } else if (datum == Datum::setup) {
      const auto pairs = std::ssize(loops) - std::min<std::ptrdiff_t>(in(Dimension::machine), 1);
      need(pairs == 2 && (in(Dimension::job) == 2 || in(Dimension::operation) == 2),
           "each pair of jobs or of operations");
      result_.setups_between_operations = in(Dimension::operation) == 2;
      if (in(Dimension::machine) > 0)
        result_.setup_machine_loop =
            static_cast<int>(std::ranges::find(loops, Dimension::machine) - loops.begin());
    } else if (datum == Datum::jobs || datum == Datum::machines) {
      if (!loops.empty()) fail(fmt::format("{} cannot be repeated", definition_of(datum).name));
    }
  }

  Words tokens_;
  std::size_t at_ = 0;
  Description result_;
};

}  // namespace

Description parse_description(std::string_view text) { return DescriptionParser(text).parse(); }

std::string_view name_of(Dimension dimension) {
  return dimension == Dimension::fixed ? "place"
                                       : dimension_names[static_cast<std::size_t>(dimension)];
}

}  // namespace shoplab
