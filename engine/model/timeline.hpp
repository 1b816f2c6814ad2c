#pragma once

#include <numeric>

#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {

/// The state of one factory of a flow line, with the work that a method is to schedule there.
class Timeline : public ShopState<FlowLine> {
 public:
  /// When a machine that has failed for good is free again.
  static constexpr Time never = limits::horizon;

  explicit Timeline(const FlowLine& line) : ShopState(line), first_stage_(line.jobs()) {}

  const FlowLine& line() const { return shop(); }
  std::optional<Job> last_job(Machine machine) const { return last_family(machine); }
  bool works(Machine machine) const { return machine_free(machine) < never; }

  /// Whether this continues a plan that was cut short, and so did not start empty.
  bool resumed() const { return resumed_; }

  /// These three tell of the work at the start, and appending does not change them.
  bool needs(Job job, Stage stage) const {
    return stage >= first_stage_[job] && line().visits(job, stage);
  }

  Time work_left(Job job) const {
    const auto times = line().processing(job).subspan(first_stage_[job]);
    return std::accumulate(times.begin(), times.end(), Time{0});
  }

  Sequence jobs_left() const {
    Sequence jobs;
    for (Job job = 0; job < line().jobs(); ++job) {
      if (first_stage_[job] < line().stages()) jobs.push_back(job);
    }
    return jobs;
  }

  /// The job has done the stages before this one, and goes on no earlier than `now`.
  void resume_job(Job job, Stage stage, Time now) {
    resumed_ = true;
    first_stage_[job] = stage;
    if (stage < line().stages()) hold_job(job, now);
  }

  // Parts of `earliest`, as release 0.3 has them.
  Machine earliest_machine(Job job, Stage stage) const { return earliest_place(job, stage).second; }
  std::pair<Time, Machine> earliest_place(Job job, Stage stage) const {
    const Operation op = earliest(job, stage, job_free(job));
    return {op.start, op.machine};
  }
  std::pair<Time, Machine> earliest_end(Job job, Stage stage, Time arrival) const {
    const Operation op = earliest(job, stage, arrival);
    return {op.end, op.machine};
  }

 private:
  std::vector<Stage> first_stage_;
  bool resumed_ = false;
};

}  // namespace shoplab
