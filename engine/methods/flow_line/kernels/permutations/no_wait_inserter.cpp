// An insertion replaces one delay with two, and moves all later jobs by the difference.

#include "shoplab/methods/flow_line/kernels/permutations/inserters.hpp"
#include "shoplab/methods/flow_line/kernels/permutations/no_wait_delays.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace shoplab {
namespace {

class NoWaitInserter final : public Inserter {
 public:
  NoWaitInserter(const FlowLine& line, Objective objective)
      : line_(&line),
        goal_(definition_of(objective)),
        delay_(line),
        delays_(line.jobs() <= most_kept ? line.jobs() : 1) {}

  Placement best_placement(Job job, Ties ties) override {
    const Delays& delays = delays_of(job);
    const Sequence& jobs = sequence();
    const auto own_end = [&](int position) {
      return position > 0 ? ends_[position] + delays.into[jobs[position - 1]] : delays.into[job];
    };
    const auto shift = [&](int position) {
      return position < size()
                 ? own_end(position) + delays.out_of[jobs[position]] - ends_[position + 1]
                 : 0;
    };
    if (goal_.is_makespan()) {
      return least(ties, [&](int position) {
        return position < size() ? ends_.back() + shift(position) : own_end(position);
      });
    }
    if (const Time cost = cost_from(0, 0, 0);
        !goal_.needs_due_dates() && goal_.tally != Tally::maximum && cost < limits::cost) {
      Time moved = 0;
      for (const Job other : jobs) moved += weight(other);
      return least(ties, [&](int position) {
        if (position > 0) moved -= weight(jobs[position - 1]);
        return goal_.with_job(ObjectiveDefinition::with_product(cost, shift(position), moved),
                              *line_, job, own_end(position));
      });
    }
    Time before = 0;
    return least(ties, [&](int position) {
      if (position > 0)
        before = goal_.with_job(before, *line_, jobs[position - 1], ends_[position]);
      return cost_from(position, shift(position),
                       goal_.with_job(before, *line_, job, own_end(position)));
    });
  }

  std::optional<Criterion::Score> score() override {
    return goal_.is_makespan() ? ends_.back() : cost_from(0, 0, 0);
  }

 private:
  /// With more jobs than this, their delays would take over 64 MB.
  static constexpr int most_kept = 2000;

  /// For each job.
  struct Delays {
    Job job = -1;
    std::vector<Time> into{};
    std::vector<Time> out_of{};
  };

  Time weight(Job job) const { return goal_.weight_of(*line_, job); }

  const Delays& delays_of(Job job) {
    Delays& delays = delays_[job % delays_.size()];
    if (delays.job == job) return delays;
    delays = {job, std::vector<Time>(line_->jobs()), std::vector<Time>(line_->jobs())};
    for (Job other = 0; other < line_->jobs(); ++other) {
      delays.into[other] = delay_(other, job);
      delays.out_of[other] = delay_(job, other);
    }
    return delays;
  }

  /// With the jobs from `position` on, if they end `shift` later.
  Time cost_from(int position, Time shift, Time cost) const {
    for (; position < size(); ++position)
      cost = goal_.with_job(cost, *line_, sequence()[position], ends_[position + 1] + shift);
    return cost;
  }

  Time end_at(int position) {
    return ends_[position] + delay_(sequence()[std::max(position - 1, 0)], sequence()[position]);
  }

  void move_from(int position) {
    if (position == size()) return;
    const Time shift = end_at(position) - ends_[position + 1];
    for (auto end = ends_.begin() + position + 1; end != ends_.end(); ++end) *end += shift;
  }

  void inserted(int position) override {
    ends_.insert(ends_.begin() + position + 1, end_at(position));
    move_from(position + 1);
  }

  void removed(Job /*job*/, int position) override {
    ends_.erase(ends_.begin() + position + 1);
    move_from(position);
  }

  const FlowLine* line_;
  ObjectiveDefinition goal_;
  NoWaitDelays delay_;
  std::vector<Delays> delays_;
  std::vector<Time> ends_{0};  ///< of the first so many jobs
};

}  // namespace

std::unique_ptr<Inserter> no_wait_inserter(const FlowLine& line, Objective objective) {
  return std::make_unique<NoWaitInserter>(line, objective);
}

}  // namespace shoplab
