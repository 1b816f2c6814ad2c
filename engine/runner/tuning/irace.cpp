#include "shoplab/runner/tuning/irace.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/worker.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> irace_script();
}

namespace {

constexpr std::string_view irace_advice =
    "tuning needs R and its package irace; on Debian and Ubuntu, install r-cran-irace";

bool is_integer_in_r(const Tunable& tunable) { return tunable.is_whole && !tunable.is_wide(); }

/// To irace a choice is "c" and its index, and a real is its place in the range.
std::string token_of(const Tunable& tunable, const Value& value) {
  if (is_null(value)) return "NA";
  if (!tunable.choices.empty())
    return fmt::format("\"c{}\"",
                       std::ranges::find(tunable.choices, value) - tunable.choices.begin());
  const double number = as_number(value).value_or(0);
  return is_integer_in_r(tunable) ? fmt::format("{:.0f}", number)
                                  : fmt::format("{:.4f}", tunable.place_of(number));
}

Record setting_from(const Space& space, std::span<const std::string_view> tokens) {
  if (tokens.size() != space.size())
    throw std::runtime_error("irace gave a setting that cannot be read");
  Record setting;
  for (std::size_t index = 0; index < space.size(); ++index) {
    const Tunable& tunable = space[index];
    const std::optional<double> number =
        parse_real(tokens[index].substr(tunable.choices.empty() ? 0 : 1));
    if (!number || !tunable.applies(setting)) continue;
    if (!tunable.choices.empty()) {
      setting.set(tunable.name, tunable.choices.at(static_cast<std::size_t>(*number)));
      continue;
    }
    const double real = is_integer_in_r(tunable) ? *number : tunable.real_at(*number);
    setting.set(tunable.name,
                tunable.is_whole ? Value(std::int64_t{std::llround(real)}) : Value(real));
  }
  return setting;
}

/// irace switches off whatever names a parameter that is off. So where the condition can hold with
/// one off, irace is told only what it asks of the others, and setting_from applies the rest.
std::vector<Record> settings_for_irace(const Tunable& tunable) {
  Words may_be_off;
  for (const Record& setting : *tunable.applies_with) {
    for (const Field& level : setting) {
      if (is_null(level.value)) may_be_off.push_back(level.name);
    }
  }
  std::vector<Record> settings;
  for (const Record& setting : *tunable.applies_with) {
    Record rest;
    for (const auto& [name, value] : setting) {
      if (!contains(may_be_off, name)) rest.set(name, value);
    }
    add_once(settings, rest);
  }
  return settings;
}

std::string condition_in_r(const Space& space, const std::vector<Record>& settings) {
  Words cases;
  for (const Record& setting : settings) {
    Words tests;
    for (const auto& [name, value] : setting) {
      const Tunable& other = named(space, name, "parameter");
      tests.push_back(fmt::format("p{} == {}", &other - space.data(), token_of(other, value)));
    }
    if (tests.empty()) return "";
    cases.push_back(join(tests, " & "));
  }
  return fmt::format(" | ({})", join(cases, ") | ("));
}

std::string table_line(const Space& space, const Tunable& tunable) {
  Words choices;
  for (const Value& choice : tunable.choices) choices.push_back(token_of(tunable, choice));
  const std::string domain =
      !choices.empty() ? fmt::format("c ({})", join(choices, ", "))
      : is_integer_in_r(tunable)
          ? fmt::format("i{} ({:.0f}, {:.0f})", tunable.is_logarithmic ? ",log" : "", tunable.low,
                        tunable.high)
          : "r (0, 1)";
  return fmt::format(
      "p{} \"\" {}{}", &tunable - space.data(), domain,
      tunable.applies_with ? condition_in_r(space, settings_for_irace(tunable)) : "");
}

std::string setup_of(const Race& race) {
  Words start;
  bool is_within = true;
  Record as_irace_sees_it;
  for (const Tunable& tunable : race.space) {
    Value value = race.start[tunable.name];
    is_within = is_within && (tunable.has(value) || !tunable.applies(race.start));
    if (!tunable.applies(race.start) &&
        Tunable{.applies_with = settings_for_irace(tunable)}.applies(as_irace_sees_it))
      value = tunable.choices.empty() ? Value(tunable.low) : tunable.choices.front();
    as_irace_sees_it.set(tunable.name, is_integer_in_r(tunable) && !is_null(value)
                                           ? number_or_text(to_text(value))
                                           : value);
    start.push_back(token_of(tunable, value));
  }
  Words fields{to_text(1 + race.seed % max_seed), to_text(race.runs), to_text(race.instances),
               race.is_stochastic ? "0" : "1", is_within ? join(start, " ") : ""};
  for (const Tunable& tunable : race.space) fields.push_back(table_line(race.space, tunable));
  return join(fields, "\t");
}

/// irace's seeds for an instance, in the order in which they come, are its replicates.
class TrialReader {
 public:
  explicit TrialReader(const Space& space) : space_(&space) {}

  Trial read(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ' ');
    const auto instance = static_cast<int>(parse_integer(words.at(0)).value_or(0));
    Words& seeds = seeds_[instance];
    if (!contains(seeds, words.at(1))) seeds.emplace_back(words[1]);
    return {setting_from(*space_, std::span(words).subspan(2)), instance,
            1 + static_cast<int>(std::ranges::find(seeds, words[1]) - seeds.begin())};
  }

 private:
  const Space* space_;
  std::map<int, Words> seeds_;
};

}  // namespace

Record race_by_irace(const Race& race, const Referee& referee, const StopFlag& stop) {
  const std::optional<std::string> rscript = find_program("Rscript");
  if (!rscript) throw InputError(irace_advice);
  const TemporaryFolder scratch;
  write_text_file(scratch.path("irace.R"), embedded::irace_script().front().text);
  Worker r({*rscript, "--no-init-file", "irace.R"}, scratch.folder());
  TrialReader reader(race.space);
  for (std::string request = setup_of(race);;) {
    const Worker::Exchange exchange = r.ask(request + '\n', {}, [&] {
      if (stop) throw Interrupted{};
    });
    if (!exchange.answered)
      throw std::runtime_error(
          fmt::format("R {}: {}", exchange.result.failure, trim(exchange.result.last_errors)));
    const std::vector<std::string_view> fields = split(exchange.replies.back().line, '\t');
    if (fields.front() == "missing") throw InputError(irace_advice);
    if (fields.front() == "error")
      throw InputError(
          fmt::format("irace says: {}", trim(replace_all(fields.back(), "== irace ==", ""))));
    if (fields.front() == "best") return setting_from(race.space, split(fields.back(), ' '));

    std::vector<Trial> trials;
    for (const std::string_view field : std::span(fields).subspan(1))
      trials.push_back(reader.read(field));
    Words costs;
    for (const std::optional<double>& cost : referee(trials))
      costs.push_back(cost ? to_text(*cost) : "Inf");
    request = join(costs, "\t");
  }
}

}  // namespace shoplab
