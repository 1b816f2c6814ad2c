#include "shoplab/formats/described/filler.hpp"
#include "shoplab/model/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace shoplab {

Filler::Filler(const Description& description)
    : description_(&description),
      draft_{.setups_between_operations = description.setups_between_operations,
             .traits = description.traits},
      machine_zero_(description.traits.first_number == 0),
      machine_last_(description.traits.first_number == 1) {
  draft_.evidence.strength = Evidence::Strength::guessed;
  for (const auto& [datum, value] : description.constants) draft_.add(datum, value);
}

Draft Filler::take_draft() {
  const auto machines = static_cast<std::size_t>(draft_.last(Datum::machines).value_or(1));
  if (const int loop = description_->setup_machine_loop; loop > 0) {
    const std::vector<Duration> given = draft_.setups;
    const std::size_t cells = given.size() / machines;
    const std::size_t run =
        loop == 1 ? static_cast<std::size_t>(std::llround(std::sqrt(cells))) : 1;
    for (std::size_t at = 0; at < cells * machines; ++at)
      draft_.setups.at(at / run % machines * cells + at / run / machines * run + at % run) =
          given[at];
  }
  return std::exchange(*this, Filler(*description_)).draft_;
}

std::optional<int> Filler::index_of(Dimension dimension) const {
  const auto loop = std::ranges::find(loops_, dimension, &Loop::dimension);
  return loop == loops_.end() ? std::nullopt : std::optional(loop->index);
}

std::optional<std::int64_t> Filler::count_of(const Part& repeat) const {
  switch (repeat.dimension) {
    case Dimension::job: return draft_.last(Datum::jobs);
    case Dimension::machine: return draft_.last(Datum::machines);
    case Dimension::choice: return draft_.last(Datum::choices);
    case Dimension::arc: return draft_.last(Datum::arcs);
    case Dimension::fixed: return repeat.count;
    case Dimension::operation: break;
  }
  const std::vector<Draft::Entry>& counts = draft_[Datum::operations];
  if (const auto job = index_of(Dimension::job))
    return *job < std::ssize(counts) ? std::optional(counts[*job].value) : std::nullopt;
  std::optional<std::int64_t> total;
  for (const Draft::Entry& count : counts) total = total.value_or(0) + count.value;
  return total;
}

void Filler::learn(Dimension dimension, int count) {
  if (dimension == Dimension::choice || dimension == Dimension::arc) return;
  const Datum datum = dimension == Dimension::job       ? Datum::jobs
                      : dimension == Dimension::machine ? Datum::machines
                                                        : Datum::operations;
  if (count == 0) throw InputError("expected a row of numbers");
  draft_.add(datum, count);
  if (datum == Datum::jobs) draft_.evidence.has_sizes = false;
}

void Filler::read(Datum datum, const Lines& lines, int index) {
  constexpr std::size_t most_times = 20'000'000;
  if (datum == Datum::setup) return read_setup(lines, index);
  const DatumDefinition& definition = definition_of(datum);
  const Job job = index_of(Dimension::job).value_or(0);
  const std::optional<int> operation = index_of(Dimension::operation);
  const std::optional<int> machine = index_of(Dimension::machine);
  const int place = operation.value_or(machine.value_or(0));
  const std::int64_t jobs = draft_.last(Datum::jobs).value_or(limits::jobs);
  const std::int64_t most = datum == Datum::choices
                                ? draft_.last(Datum::machines).value_or(definition.most)
                            : datum == Datum::order ? jobs
                                                    : definition.most;
  const std::int64_t value = datum == Datum::machine
                                 ? read_machine(lines, index, job)
                                 : lines.integer(index, definition.one, definition.least, most);

  if (datum == Datum::number) return require_row_number(value, lines);
  if (datum == Datum::order) {
    if (job == 0) {
      seen_.clear();
      draft_.notes.push_back(fmt::format(
          "line {} is taken for an order of the jobs, and passed over", lines.where().line));
    }
    return require_new(value, datum, value, lines);
  }
  if (datum == Datum::time && operation && machine) {
    // A row with a time for every machine has 0 for those that cannot run the operation.
    if (value == 0) return;
    draft_[Datum::machine].push_back(
        {job, place, *machine + draft_.traits.first_number.value_or(1)});
  }
  if (datum == Datum::time && draft_[datum].empty()) {
    if (loops_.front().dimension == Dimension::machine) draft_.evidence.rows = Axis::machines;
    // A header with bounds is Taillard's.
    if (draft_.last(Datum::upper)) draft_.evidence.strength = Evidence::Strength::likely;
  }
  if (draft_[datum].size() == most_times) lines.fail("there are more than 20,000,000 times");
  draft_[datum].push_back({job, place, value});
  if ((datum == Datum::jobs || datum == Datum::machines) && description_->dense)
    require_size(draft_.last(Datum::jobs).value_or(1), draft_.last(Datum::machines).value_or(1),
                 false);
}

/// Most files count machines from 1, some from 0. Only a machine 0 or the last one tells which.
std::int64_t Filler::read_machine(const Lines& lines, int index, Job job) {
  const std::int64_t machines = draft_.last(Datum::machines).value_or(limits::machines);
  const std::int64_t number =
      lines.integer(index, definition_of(Datum::machine).one, machine_last_ ? 1 : 0,
                    machine_zero_ ? machines - 1 : machines);
  machine_zero_ = machine_zero_ || number == 0;
  machine_last_ = machine_last_ || number == machines;
  if (description_->dense)
    require_new(job * (machines + 1) + number, Datum::machine, number, lines);
  return number;
}

void Filler::read_setup(const Lines& lines, int index) {
  if (draft_.setups.empty() && !description_->setups_between_operations)
    require_size(draft_.last(Datum::jobs).value_or(1),
                 index_of(Dimension::machine) ? draft_.last(Datum::machines).value_or(1) : 1, true);
  if (std::ssize(draft_.setups) == limits::setups)
    lines.fail("there are more than 100,000,000 setup times");
  draft_.setups.push_back(
      static_cast<Duration>(lines.integer(index, "a time", 0, limits::duration)));
}

void Filler::require_new(std::int64_t key, Datum datum, std::int64_t value, const Lines& lines) {
  if (key >= std::ssize(seen_)) seen_.resize(2 * key + 1);
  if (seen_[key])
    lines.fail(datum == Datum::machine ? fmt::format("this job visits machine {} twice", value)
                                       : fmt::format("job {} is there twice", value));
  seen_[key] = true;
}

void Filler::require_row_number(std::int64_t number, const Lines& lines) {
  const int index = loops_.empty() ? 0 : loops_.back().index;
  if (index == 0) first_row_number_ = std::min<std::int64_t>(number, 1);
  if (!loops_.empty() && number != first_row_number_ + index)
    lines.fail(fmt::format("expected {} {} here, found {}", name_of(loops_.back().dimension),
                           first_row_number_ + index, number));
}

Filler::Mark Filler::mark() const {
  Mark mark{.setups = draft_.setups.size(),
            .notes = draft_.notes.size(),
            .figures = draft_.evidence.figures.size(),
            .loops = loops_.size()};
  std::ranges::transform(draft_.entries, mark.entries.begin(),
                         [](const auto& entries) { return entries.size(); });
  return mark;
}

void Filler::go_back(const Mark& mark) {
  for (std::size_t i = 0; i < mark.entries.size(); ++i) draft_.entries[i].resize(mark.entries[i]);
  draft_.setups.resize(mark.setups);
  draft_.notes.resize(mark.notes);
  draft_.evidence.figures.resize(mark.figures);
  loops_.resize(mark.loops);
}

}  // namespace shoplab
