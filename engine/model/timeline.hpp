#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// A flow line as it fills from left to right: when each job and machine is free, and what each
/// machine ran last. Methods build their schedules on it; the checker does not use it.
class Timeline {
 public:
  explicit Timeline(const FlowLine& line)
      : line_(&line), job_free_(line.jobs()), machines_(line.machines()) {}

  const FlowLine& line() const { return *line_; }
  Time job_free(Job job) const { return job_free_[job]; }
  Time machine_free(Machine machine) const { return machines_[machine].free; }

  /// The setup that the job would need as the machine's next.
  Duration setup(Job job, Stage stage, Machine machine) const {
    return line_->setup(stage, machines_[machine].last.value_or(job), job);
  }

  Time earliest_start(Job job, Stage stage, Machine machine) const {
    const Time change = setup(job, stage, machine);
    return std::max(machine_free(machine) + change,
                    job_free(job) + (line_->anticipatory() ? 0 : change));
  }

  /// The machine of the stage that would complete the job first; the lowest of several.
  Machine earliest_machine(Job job, Stage stage) const {
    Machine best = line_->first_machine(stage);
    Time best_start = earliest_start(job, stage, best);
    for (Machine machine = best + 1; machine < line_->end_machine(stage); ++machine) {
      const Time start = earliest_start(job, stage, machine);
      best = start < best_start ? machine : best;
      best_start = std::min(start, best_start);
    }
    return best;
  }

  /// Runs the job next on the machine, `delay` later than it could.
  Operation append(Job job, Stage stage, Machine machine, Time delay = 0) {
    const Time start = earliest_start(job, stage, machine) + delay;
    const Time end = start + line_->processing(job, stage);
    job_free_[job] = end;
    machines_[machine] = {end, job};
    return {job, stage, machine, start, end};
  }

 private:
  struct MachineState {
    Time free = 0;
    std::optional<Job> last{};
  };

  const FlowLine* line_;
  std::vector<Time> job_free_;
  std::vector<MachineState> machines_;
};

}  // namespace shoplab
