#include "shoplab/formats/shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/known_instances.hpp"

namespace shoplab {
namespace {

using Strength = Evidence::Strength;

Axis other_than(Axis axis) { return axis == Axis::jobs ? Axis::machines : Axis::jobs; }

FlowLine transposed(const FlowLine& line) {
  FlowLine::Data data = line.data();
  if (line.jobs() != line.stages()) {
    data = {.jobs = line.stages(),
            .machines = std::vector(line.jobs(), 1),
            .processing = data.processing,
            .anticipatory = data.anticipatory,
            .permutation = true,
            .rules = data.rules};
  }
  for (int at = 0; at < std::ssize(data.processing); ++at)
    data.processing[at] = line.processing(at % line.jobs(), at / line.jobs());
  return FlowLine(std::move(data));
}

/// With jobs and machines exchanged. Nothing if its file or its other lists tell which is which.
std::optional<Instance> turned(const NamedInstance& found) {
  const auto* line = std::get_if<FlowLine>(&found.instance);
  if (line == nullptr || found.evidence.strength == Strength::certain || line->unrelated() ||
      line->jobs() * line->rules().factories > limits::machines)
    return std::nullopt;
  const bool has_lists = !line->permutation() || line->has_setups() || line->has_due_dates() ||
                         !line->data().releases.empty() || !line->data().weights.empty();
  return has_lists && line->jobs() != line->stages() ? std::nullopt
                                                     : std::optional<Instance>(transposed(*line));
}

bool has_size(const Instance& instance, Axis axis, double value) {
  const Size size = size_of(instance);
  if (axis == Axis::jobs) return value == size.jobs;
  const auto* line = std::get_if<FlowLine>(&instance);
  return value == size.machines || value == size.stages ||
         value == size.machines * rules_of(instance).factories ||
         (line != nullptr && value > 1 && contains(line->data().machines, value));
}

/// A comment may be out of date, so it yields to sizes that stand elsewhere.
const StatedNumber* first_that_disagrees(const Instance& instance, const Evidence& evidence,
                                         bool with_comments) {
  const auto found = std::ranges::find_if(evidence.figures, [&](const StatedNumber& figure) {
    return figure.size && (with_comments || !figure.is_in_comment) &&
           !has_size(instance, *figure.size, figure.value);
  });
  return found == evidence.figures.end() ? nullptr : &*found;
}

void require_stated_sizes(NamedInstance& found) {
  constexpr std::size_t most_notes = 3;
  const Evidence& evidence = found.evidence;
  const auto disagree = [&](const StatedNumber& figure, std::string_view verb) {
    throw InputError(figure.where,
                     fmt::format("{} {}, but the numbers give this: {}", in_quotes(figure.line),
                                 verb, describe(found.instance)));
  };
  if (const StatedNumber* figure =
          first_that_disagrees(found.instance, evidence, !evidence.has_sizes))
    disagree(*figure, "states a size");
  const auto is_stated = [&](Axis axis) {
    return std::ranges::any_of(evidence.figures, [&](const StatedNumber& figure) {
      return figure.size == axis || has_size(found.instance, axis, figure.value);
    });
  };
  for (const StatedNumber& figure : evidence.figures) {
    if (figure.size && has_size(found.instance, *figure.size, figure.value)) continue;
    // In any language, of two numbers above a bare matrix either both are its sizes or neither is.
    if (!evidence.has_sizes && evidence.figures.size() == 2 &&
        evidence.strength == Strength::guessed &&
        is_stated(Axis::jobs) != is_stated(Axis::machines) &&
        !has_size(found.instance, Axis::jobs, figure.value) &&
        !has_size(found.instance, Axis::machines, figure.value))
      disagree(figure, "may state a size");
    const std::string note =
        fmt::format("line {} is passed over: {}", figure.where.line, in_quotes(figure.line));
    if (found.notes.size() < most_notes && !contains(found.notes, note))
      found.notes.push_back(note);
  }
}

/// Whether every `step`-th time of some stages is another machine's number, for each of some jobs.
bool has_routes(const FlowLine& line, std::pair<int, int> jobs, std::pair<int, int> stages,
                int step = 1) {
  const int count = (stages.second - stages.first) / step;
  const auto has_route = [&](Job job) {
    std::vector<std::int64_t> numbers;
    for (Stage stage = stages.first; stage < stages.second; stage += step)
      numbers.push_back(line.processing(job, stage));
    return is_route(std::move(numbers));
  };
  return count > 1 && jobs.second - jobs.first > 1 &&
         std::ranges::all_of(std::views::iota(jobs.first, jobs.second), has_route);
}

void refuse_other_than_times(const FlowLine& line) {
  const int jobs = line.jobs();
  const int stages = line.stages();
  const bool in_rows = jobs % 2 == 0 && (has_routes(line, {0, jobs / 2}, {0, stages}) ||
                                         has_routes(line, {jobs / 2, jobs}, {0, stages}));
  const bool in_columns = stages % 2 == 0 && (has_routes(line, {0, jobs}, {0, stages}, 2) ||
                                              has_routes(line, {0, jobs}, {1, stages + 1}, 2) ||
                                              has_routes(line, {0, jobs}, {0, stages / 2}) ||
                                              has_routes(line, {0, jobs}, {stages / 2, stages}));
  const auto counts_up = [](int count, const auto& at) {
    constexpr int by_chance = 3;
    return count > by_chance && at(0) <= 1 &&
           std::ranges::all_of(std::views::iota(0, count),
                               [&](int i) { return at(i) == at(0) + i; });
  };
  if (jobs > 1 && stages > 1 &&
      (counts_up(jobs, [&](Job job) { return line.processing(job, 0); }) ||
       counts_up(stages, [&](Stage stage) { return line.processing(0, stage); })))
    throw InputError(
        "its first row or column counts up, and seems to have no times; if it has, name the "
        "format, such as table-plain");
  const bool in_all = stages > 2 && has_routes(line, {0, jobs}, {0, stages});
  if (in_rows || in_columns || in_all)
    throw InputError(fmt::format(
        "{} seem to have the numbers of machines, as a job shop's routes do; if they are times, "
        "name the format, such as table-plain",
        in_all    ? "its rows"
        : in_rows ? "half of its rows"
                  : "half of its columns"));
}

}  // namespace

bool is_route(std::vector<std::int64_t> numbers) {
  std::ranges::sort(numbers);
  return numbers.size() > 1 && numbers.front() <= 1 &&
         numbers.back() - numbers.front() < std::ssize(numbers) &&
         std::ranges::adjacent_find(numbers) == numbers.end();
}

bool is_known(const Instance& instance) {
  return recognise(instance) != nullptr || recognise_as_open_shop(instance) != nullptr;
}

void settle_shape(NamedInstance& found, const FileOptions& options, bool guessing) {
  Evidence& evidence = found.evidence;
  const std::optional<Instance> other = guessing || options.rows ? turned(found) : std::nullopt;
  const auto agrees = [&](const Instance& instance) {
    return first_that_disagrees(instance, evidence, true) == nullptr;
  };
  const bool is_open = guessing && !options.rows && other && other != found.instance;
  const bool is_stated = is_open && agrees(*other) != agrees(found.instance);
  const bool is_guess =
      is_open && !is_stated && evidence.strength == Strength::guessed && !is_known(found.instance);
  const bool turns = options.rows ? options.rows != evidence.rows
                     : is_stated  ? agrees(*other)
                                  : is_guess && is_known(*other);
  if (turns && !other)
    throw InputError(fmt::format("its rows can only be {}, so leave out {} {}",
                                 name_of(evidence.rows), options.spelled("rows"),
                                 name_of(*options.rows)));
  if (turns) {
    found.instance = *other;
    evidence.rows = other_than(evidence.rows);
    std::swap(found.job_names, found.machine_names);
  }
  require_stated_sizes(found);
  if (const FlowLine* line = as_permutation_shop(found.instance);
      line != nullptr && guessing && !evidence.has_sizes)
    refuse_other_than_times(evidence.rows == Axis::jobs ? *line : transposed(*line));
  if (!is_guess || turns) evidence.strength = Strength::certain;
}

std::optional<std::string> guess_of_rows(const NamedInstance& found, const FileOptions& options) {
  if (found.evidence.strength != Strength::guessed) return std::nullopt;
  const Size size = size_of(found.instance);
  return fmt::format(
      "nothing tells jobs from machines, so its rows are taken for {}: {} on {}; to turn it, give "
      "`{} {}`",
      name_of(found.evidence.rows), counted(size.jobs, "job"), counted(size.machines, "machine"),
      options.spelled("rows"), name_of(other_than(found.evidence.rows)));
}

}  // namespace shoplab
