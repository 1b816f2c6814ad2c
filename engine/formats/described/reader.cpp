#include "shoplab/formats/described/reader.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/filler.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/formats/named/named_values.hpp"
#include "shoplab/formats/tables/table_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

using Kind = Part::Kind;
using Parts = std::vector<Part>;

/// What may follow an instance, in any order.
const std::vector<Description>& sections() {
  static const std::vector<Description> all = [] {
    std::vector<Description> parsed;
    for (const char* text : {
             R"("ssd"; each machine { "m"; each job: setup*jobs })",  // Ruiz and Stützle (2008)
             R"("reldue"; each job: release due "-1" weight)",  // Minella, Ruiz and Ciavotta (2008)
             R"("setup"; each machine, job: setup*jobs)", R"("due" (~ due)*jobs)",
             R"("release" (~ release)*jobs)", R"("weight" (~ weight)*jobs)", R"("lb" ~ lower)",
             R"("lower" ~ lower)", R"("ub" ~ upper)", R"("upper" ~ upper)",
             "skip; order*jobs",  // an answer: its value and its sequence
         })
      parsed.push_back(parse_description(text));
    return parsed;
  }();
  return all;
}

const Part& first_leaf(const Part& part) {
  const Part* leaf = &part;
  while (!leaf->parts.empty()) leaf = &leaf->parts.front();
  return *leaf;
}

std::ptrdiff_t word_count(std::string_view heading) {
  return std::ranges::count(heading, ' ') + std::ranges::count(heading, '\t') + 1;
}

class DescribedReader {
 public:
  DescribedReader(const TextFile& file, const Description& description, bool takes_stated_sizes)
      : description_(&description),
        takes_stated_sizes_(takes_stated_sizes),
        filler_(description),
        at_{Lines(file, description.is_built_in)} {}

  std::vector<NamedInstance> read_all() {
    std::vector<NamedInstance> instances;
    try {
      for (pass_prose_before(description_->parts); !lines().at_end();)
        instances.push_back(read_instance(instances.empty()));
    } catch (const Misfit&) {
      throw;
    } catch (const InputError& error) {
      note_failure(error);
      throw Misfit(furthest_.value_or(Misfit(error, 0)));
    }
    return instances;
  }

 private:
  struct Position {
    Lines lines;
    int word = 0;
    Prose prose{};
    bool wrapped = false;
    bool is_attempt = false;
    bool had_label = false;  ///< the line before
  };

  Lines& lines() { return at_.lines; }
  bool at_line_end() { return at_.word >= lines().size(); }
  std::string_view word() { return at_line_end() ? "" : lines().words()[at_.word]; }

  void next_line() {
    for (lines().advance(); lines().is_comment();) at_.prose.pass(lines());
    at_.word = 0;
  }

  /// Of several ways that all fail, the one that came furthest is the likeliest to be meant.
  void note_failure(const InputError& error) {
    const Misfit misfit(error, at_.word);
    if (!furthest_ || misfit.reach() > furthest_->reach()) furthest_ = misfit;
  }

  NamedInstance read_instance(bool first) {
    constexpr int longest_header = 6;
    const Location where = lines().where();
    at_.wrapped = false;
    choices_.clear();
    try {
      if (!first && lines().size() > longest_header && !at_.prose.size(Axis::jobs))
        lines().fail("");
      read_statements(description_->parts);
    } catch (const InputError& error) {
      if (first || error.where().line > where.line + 1) throw;
      // What follows an instance and is no other, may be a section with a fault.
      throw Misfit(furthest_.value_or(
          Misfit(InputError(where, "there are more rows than the header announces"), 0)));
    }
    if (lines().number() == where.line) lines().fail("the layout reads nothing of this line");
    pass_prose_before(description_->parts);
    if (lines().at_end()) at_.prose.hand_over(filler_.draft());
    if (lines().at_end() || (furthest_ && furthest_->where().line < where.line)) furthest_.reset();
    return assemble(filler_.take_draft(), where);
  }

  /// Whether this could be the first line of the statement.
  bool opens(const Part& statement) {
    const Part& leaf = first_leaf(statement);
    if (lines().is_comment()) return false;
    if (leaf.kind == Kind::word) return words_matching(leaf.word) > 0;
    if (!lines().is_prose()) return !lines().at_end();
    const int label = lines().label_length();
    if (label == 0 || is_label_of_a_row()) return label > 0;
    const Part* line = &statement;
    while (line->kind != Kind::line && !line->parts.empty()) line = &line->parts.front();
    return width_of(line->parts) == lines().size() - label &&
           (lines().size() - label > 1 || datum_named(lines().text(0, label)) == leaf.datum);
  }

  void pass_prose_before(const Parts& statements) {
    while (at_.word == 0 && lines().is_prose() &&
           (statements.empty() || !opens(statements.front())))
      at_.prose.pass(lines());
  }

  void read_statements(const Parts& statements) {
    for (const Part& part : statements) {
      // Text may stand above a block of rows, but not between them.
      if (part.kind == Kind::repeat || (part.kind == Kind::line && filler_.loops().empty())) {
        while (at_.word == 0 && lines().is_prose() && !opens(part)) at_.prose.pass(lines());
      }
      if (part.kind == Kind::line && !take_stated_sizes(part)) read_line(part.parts);
      if (part.kind == Kind::repeat) repeat(part, false);
      if (part.kind == Kind::optional) attempt(part.parts);
      if (part.kind == Kind::sections) read_sections();
      if (part.kind == Kind::wrapped) at_.wrapped = true;
    }
  }

  /// Has "n = 5" in the text above serve for a line of sizes.
  bool take_stated_sizes(const Part& line) {
    const auto stated = [&](const Part& item) {
      return item.kind == Kind::number && item.datum <= Datum::machines
                 ? at_.prose.size(item.datum == Datum::jobs ? Axis::jobs : Axis::machines)
                 : std::nullopt;
    };
    if (!takes_stated_sizes_ || !std::ranges::all_of(line.parts, [&](const Part& item) {
          return stated(item) || item.kind == Kind::line_break || item.kind == Kind::optional;
        }))
      return false;
    for (const Part& item : line.parts) {
      if (stated(item))
        located(lines().where(), [&] { filler_.draft().add(item.datum, *stated(item)); });
    }
    return filler_.draft().evidence.has_sizes_in_text = true;
  }

  bool attempt(const Parts& statements) {
    const Position before = at_;
    const Filler::Mark mark = filler_.mark();
    has_begun_ = false;
    at_.is_attempt = true;
    try {
      read_statements(statements);
      at_.is_attempt = before.is_attempt;
      return true;
    } catch (const InputError& error) {
      if (has_begun_) note_failure(error);
    }
    at_ = before;
    filler_.go_back(mark);
    return false;
  }

  void read_sections() {
    const auto fits = [&](const Description& section) {
      return opens(section.parts.front()) && attempt(section.parts);
    };
    while (!lines().at_end()) {
      if (std::ranges::any_of(sections(), fits)) continue;
      if (!lines().is_prose()) return;
      at_.prose.pass(lines());
    }
  }

  /// Where the file has not given the count, it goes on to the end of the line or of the rows.
  void repeat(const Part& part, bool in_line) {
    if (!in_line && part.dimension == Dimension::job && !filler_.count_of(part)) share_rows_out();
    const std::optional<std::int64_t> count = filler_.count_of(part);
    const auto has_more = [&] { return in_line ? !at_line_end() && word() != "-1" : opens(part); };
    const std::size_t depth = filler_.loops().size();
    filler_.loops().push_back({part.dimension});
    int index = 0;
    for (; count ? index < *count : has_more(); ++index) {
      filler_.loops()[depth].index = index;
      const std::pair before(lines().number(), at_.word);
      in_line ? read_items(part.parts) : read_statements(part.parts);
      if (before == std::pair(lines().number(), at_.word))
        lines().fail("the layout repeats a part that reads nothing here");
    }
    filler_.loops().pop_back();
    if (!count) located(lines().where(), [&] { filler_.learn(part.dimension, index); });
  }

  /// Blocks with a row for each job, and no text between them, have equal shares of the rows.
  void share_rows_out() {
    const auto blocks = std::ranges::count(description_->parts, Dimension::job, &Part::dimension);
    int rows = 0;
    Lines ahead = lines();
    for (; blocks > 1 && !ahead.at_end() && (!ahead.is_prose() || ahead.is_comment());
         ahead.advance())
      rows += ahead.is_comment() ? 0 : 1;
    while (blocks > 1 && ahead.is_prose()) ahead.advance();
    if (rows > 0 && ahead.at_end() && rows % blocks == 0)
      located(lines().where(),
              [&] { filler_.learn(Dimension::job, static_cast<int>(rows / blocks)); });
  }

  void read_line(const Parts& items) {
    const Part& leaf = first_leaf(items.front());
    const int label = at_.word == 0 && leaf.kind != Kind::word ? lines().label_length() : 0;
    const bool is_headed = label > 0 && !is_label_of_a_row();
    read_heading(leaf, is_headed ? lines().text(0, label) : at_.prose.heading(), is_headed);
    at_.prose.hand_over(filler_.draft());
    if (at_.word == 0) read_label(label, leaf.kind == Kind::label);
    if (!at_.wrapped && !filler_.loops().empty()) require_width(items);
    read_items(items);
    if (at_.wrapped && !at_line_end()) return;
    // A name or a remark may follow the sizes, as in "(seed 12)" or "seed=12".
    for (int at = at_.word; at < lines().size(); ++at) {
      const bool is_in_remark =
          at > at_.word && (lines().follows(at, "=") || lines().follows(at + 1, ")"));
      if (!filler_.loops().empty() || (looks_like_number(lines().words()[at]) && !is_in_remark))
        lines().fail(fmt::format("expected {} on this line, found {}",
                                 counted(at_.word - label, "number"), lines().size() - label));
    }
    next_line();
  }

  void read_heading(const Part& leaf, const std::string& heading, bool is_label) {
    if (heading.empty() || leaf.kind == Kind::word) return;
    if (leaf.kind == Kind::number && leaf.datum <= Datum::machines)
      note_order_of_sizes(leaf.datum, heading);
    if (description_->is_built_in || at_.is_attempt)
      require_fitting_heading(leaf, heading, is_label);
  }

  void note_order_of_sizes(Datum size, const std::string& heading) {
    const std::optional<Axis> first = named_first(heading);
    if (!first) return;
    Evidence& evidence = filler_.draft().evidence;
    if ((first == Axis::jobs) == (size == Datum::jobs)) {
      evidence.strength = Evidence::Strength::likely;
    } else if (word_count(heading) <= 2 * lines().size() + 2) {
      evidence.figures.push_back(
          {lines().where(), heading, parse_real(word()).value_or(0), first, true});
    }
  }

  void require_fitting_heading(const Part& leaf, const std::string& heading, bool is_label) {
    const auto has = [&](std::string_view text) {
      return heading.find(text) != std::string_view::npos;
    };
    const bool is_of_times = leaf.kind == Kind::label || leaf.datum == Datum::time;
    // A label, or a heading with a word for each column, is no title.
    const bool heads_others = (is_label || std::abs(word_count(heading) - lines().size()) <= 1) &&
                              !has("proc") &&
                              (heads_other_numbers(heading) || heads_due_dates(heading));
    const bool is_sized = filler_.draft().last(Datum::jobs).has_value();
    if ((is_of_times && heads_others && (is_label || !is_sized)) ||
        (is_sized && leaf.kind == Kind::number &&
         (!has(definition_of(leaf.datum).heading) ||
          (is_of_times && !has("proc") && (has("due") || has("release") || has("setup"))))))
      lines().fail(fmt::format("expected {}, but the text says {}",
                               is_of_times ? "times" : definition_of(leaf.datum).many,
                               in_quotes(heading)));
  }

  /// Nothing if that depends on what the line has.
  std::optional<std::int64_t> width_of(const Parts& items) const {
    std::int64_t width = 0;
    for (const Part& item : items) {
      if (item.kind == Kind::label) continue;
      const bool plain = item.kind == Kind::number && item.datum > Datum::arcs;
      const auto count = item.kind == Kind::repeat ? filler_.count_of(item) : std::nullopt;
      const auto each = count ? width_of(item.parts) : std::nullopt;
      if (!plain && !(count && each)) return std::nullopt;
      width = std::min<std::int64_t>(width + (plain ? 1 : count.value_or(0) * each.value_or(0)),
                                     INT32_MAX);
    }
    return width;
  }

  void require_width(const Parts& items) {
    if (description_->is_built_in && items.back().parts.size() == 1) refuse_lists();
    const std::optional<std::int64_t> width = width_of(items);
    if (!width) return;
    if (*width == lines().size() - at_.word) {
      has_begun_ = true;
      return;
    }
    const Part& last = items.back();
    const bool uniform =
        last.kind == Kind::repeat && last.parts.size() == 1 && filler_.count_of(last) == width;
    const std::string what =
        uniform ? fmt::format("{} {} (one for each {})", *width,
                              definition_of(last.parts.front().datum).many, name_of(last.dimension))
                : counted(*width, "number");
    lines().fail(lines().at_end() ? fmt::format("the file ends where a line of {} should be", what)
                                  : fmt::format("expected {} on this line, found {}", what,
                                                lines().size() - at_.word));
  }

  /// Brackets can show that a row is not one of a matrix: as pairs do, or a few long lists, which
  /// are more often times, weights and due dates.
  void refuse_lists() {
    const int length = lines().size() - at_.word;
    constexpr int few = 4;
    const auto [dimension, index] = filler_.loops().back();
    const std::int64_t rows = filler_.count_of({.dimension = dimension}).value_or(length);
    if (index == 0 && trim(lines().gap(0)) == "[" && rows <= few && rows < length)
      lines().fail("each list in brackets may be times or other data, so it needs a description");
    for (int at = at_.word + 1; index == 0 && at < lines().size(); ++at) {
      if (lines().follows(at, "()[]{}") ||
          lines().follows(at, "|") != lines().follows(at_.word + 1, "|"))
        lines().fail("the numbers of this row are in groups, and no plain list");
    }
  }

  void read_items(const Parts& items) {
    for (const Part& item : items) {
      const bool may_break =
          item.kind == Kind::line_break || (at_.wrapped && item.kind == Kind::number);
      if (may_break && at_line_end()) next_line();
      if (item.kind == Kind::number) read_number(item.datum);
      if (item.kind == Kind::word) read_word(item.word);
      if (item.kind == Kind::repeat) repeat(item, true);
      if (item.kind != Kind::optional) continue;
      // What one row has, all have.
      const bool is_there =
          looks_like_number(word()) || (!at_line_end() && first_leaf(item).kind == Kind::word);
      if (choices_.try_emplace(&item, is_there).first->second) read_items(item.parts);
    }
  }

  void read_number(Datum datum) {
    if (datum != Datum::skip) {
      try {
        filler_.read(datum, lines(), at_.word);
      } catch (const std::invalid_argument& error) {
        lines().fail(error.what());
      }
    } else if (!looks_like_number(word())) {
      lines().fail(at_line_end() ? "the line ends where a number should be"
                                 : in_quotes(word()) + " is not a number");
    } else if (filler_.loops().size() == 1 && filler_.loops().front().index == 0 &&
               filler_.loops().front().dimension != Dimension::fixed) {
      filler_.draft().notes.push_back(
          fmt::format("from line {} on, a number of each row is passed over", lines().number()));
    }
    ++at_.word;
  }

  /// The few words from here to the next number, if one of them starts with the text.
  int words_matching(const std::string& text) {
    constexpr int most_words = 5;
    if (looks_like_number(text)) return word() == text ? 1 : 0;
    const auto rest = lines().words().subspan(std::min(at_.word, lines().size()));
    const std::span words(rest.begin(), std::ranges::find_if(rest, looks_like_number));
    const bool found =
        std::ssize(words) <= most_words && std::ranges::any_of(words, [&](std::string_view one) {
          return lower_case(one).starts_with(text);
        });
    return found ? static_cast<int>(words.size()) : 0;
  }

  void read_word(const std::string& text) {
    const int length = words_matching(text);
    if (length == 0)
      lines().fail(fmt::format("expected {} here", text.empty() ? "a word" : in_quotes(text)));
    has_begun_ = true;
    if (const auto number = parse_integer(word().substr(std::min(text.size(), word().size()))))
      filler_.require_row_number(*number, lines());
    at_.word += length;
  }

  /// `fixed` unless it names a job or a machine.
  Dimension dimension_of_label() {
    const std::string label = lines().text(0, lines().label_length());
    if (names_a_job(label)) return Dimension::job;
    return names_a_machine(label) ? Dimension::machine : Dimension::fixed;
  }
  bool is_label_of_a_row() { return dimension_of_label() != Dimension::fixed; }

  void read_label(int length, bool is_required) {
    const bool named = length > 0 && is_label_of_a_row();
    const bool is_a_cell = lines().follows(length, ",;\t") && !lines().follows(length, ":=");
    if (is_required && (length == 0 || (description_->is_built_in && (!named || is_a_cell))))
      lines().fail("this row has no label, such as M1: or J1:");
    const bool had_label = std::exchange(at_.had_label, length > 0);
    const std::string label = lines().text(0, length);
    const auto& loops = filler_.loops();
    if (named && (loops.empty() || loops.back().dimension != dimension_of_label()))
      lines().fail(fmt::format("this row is that of a {}, which the layout does not have here",
                               name_of(dimension_of_label())));
    if (!named && length > 0 && !had_label && !loops.empty() && loops.back().index > 0)
      lines().fail(in_quotes(label) + " seems to start other data, where a row should be");
    if (const auto number = parse_integer(label.substr(label.find_last_not_of("0123456789") + 1));
        number && (named || description_->is_built_in))
      filler_.require_row_number(*number, lines());
    if (named) filler_.draft().evidence.strength = Evidence::Strength::certain;
    at_.word = length;
  }

  const Description* description_;
  bool takes_stated_sizes_;
  Filler filler_;
  Position at_;
  std::map<const Part*, bool> choices_;
  bool has_begun_ = false;  ///< an optional part has found its heading or a whole row
  std::optional<Misfit> furthest_;
};

}  // namespace

std::vector<NamedInstance> read_described(const TextFile& file, const Description& description) {
  try {
    return DescribedReader(file, description, false).read_all();
  } catch (const Misfit& misfit) {
    Lines lines(file);
    const Prose head = pass_prose(lines);
    if (!head.size(Axis::jobs) && !head.size(Axis::machines)) throw;
    try {
      return DescribedReader(file, description, true).read_all();
    } catch (const Misfit& other) {
      throw Misfit(other.reach() >= misfit.reach() ? other : misfit);
    }
  }
}

}  // namespace shoplab
