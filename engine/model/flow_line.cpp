#include "shoplab/model/flow_line.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "shoplab/model/require.hpp"

namespace shoplab {

FlowLine::FlowLine(const FlowLine& other) = default;
FlowLine::FlowLine(FlowLine&& other) noexcept = default;
FlowLine& FlowLine::operator=(const FlowLine& other) = default;
FlowLine& FlowLine::operator=(FlowLine&& other) noexcept = default;
FlowLine::~FlowLine() = default;

FlowLine::FlowLine(Data data)
    : data_(std::move(data)), stages_(static_cast<int>(data_.machines.size())) {
  require_size(jobs(), std::ssize(data_.machines), has_setups());
  for (const int count : data_.machines) {
    require_between("the number of machines at a stage", count, 1, limits::machines);
    first_machine_.push_back(first_machine_.back() + count);
  }
  require_between("the number of machines", machines(), 1, limits::machines);
  if (permutation() && machines() != stages()) {
    throw std::invalid_argument("a permutation flow shop has one machine at each stage");
  }

  if (!data_.machine_times.empty()) derive_processing();
  const int operations = jobs() * stages();
  require_count("processing times", std::ssize(data_.processing), operations);
  require_durations("a processing time", data_.processing);

  const std::int64_t matrix = std::int64_t{jobs()} * jobs();
  setups_by_machine_ = machines() > stages() && std::ssize(data_.setups) == matrix * machines();
  if (has_setups() && !setups_by_machine_)
    require_count("setup times", std::ssize(data_.setups), matrix * stages());
  require_between("the number of setup times", std::ssize(data_.setups), 0, limits::setups);
  require_durations("a setup time", data_.setups);
  if (!has_setups()) data_.anticipatory = false;
  unrelated_ = setups_by_machine_ || !data_.machine_times.empty();

  settle_job_data(jobs(), data_.releases, data_.due_dates, data_.weights, rules());
  settle_rules(data_.rules, machines(), operations, has_setups() && !anticipatory(),
               [&](int operation) {
                 const Job job = operation / stages();
                 Stage next = operation % stages();
                 if (!visits(job, next++)) return false;
                 while (next < stages() && !visits(job, next)) ++next;
                 return next < stages();
               });
  settle_changes(data_.rules, jobs(), data_.releases);
  require_room_for_resources(rules(), features_of(*this), std::nullopt);
  for (Job job = 0; rules().recorded && !permutation() && job < jobs(); ++job)
    require_apart(total_processing(job) == 0, "recorded jobs", "a job that skips every stage");
}

/// Times that are the same throughout each stage are those of identical machines, and are dropped.
void FlowLine::derive_processing() {
  require_count("machine times", std::ssize(data_.machine_times),
                std::int64_t{jobs()} * machines());
  require_durations("a processing time", data_.machine_times);
  data_.processing.clear();
  bool identical = true;
  for (std::span rest(data_.machine_times); !rest.empty();) {
    for (const int count : data_.machines) {
      const auto times = rest.first(count);
      data_.processing.push_back(
          std::ranges::min(times, {}, [](Duration time) { return std::pair(time == 0, time); }));
      identical = identical && std::ranges::count(times, times.front()) == count;
      rest = rest.subspan(count);
    }
  }
  if (identical) data_.machine_times.clear();
}

Time FlowLine::total_processing(Job job) const {
  const auto times = processing(job);
  return std::accumulate(times.begin(), times.end(), Time{0});
}

double FlowLine::mean_processing(Job job) const {
  if (data_.machine_times.empty()) return static_cast<double>(total_processing(job));
  double work = 0;
  for (Stage stage = 0; stage < stages(); ++stage) {
    double sum = 0;
    int able = 0;
    for (Machine machine = first_machine(stage); machine < end_machine(stage); ++machine) {
      sum += processing(job, stage, machine);
      able += can_run(job, stage, machine) ? 1 : 0;
    }
    work += sum / std::max(able, 1);
  }
  return work;
}

}  // namespace shoplab
