#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "shoplab/methods/any_shop/two_level/job_costs.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/sequence_timing.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {

/// A solution in some form, with random moves. It refers to all that it is made from.
class Walk {
 public:
  using Value = JobCosts::Value;
  enum class Step : std::uint8_t { made, infeasible, given_up };

  explicit Walk(JobCosts costs) : costs_(std::move(costs)) {}
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  virtual ~Walk() = default;

  const JobCosts& costs() const { return costs_; }

  // These two make a new solution.
  /// As near to this schedule of the instance as its form allows. Tells whether that is feasible.
  virtual bool begin(const Schedule& start) = 0;
  /// From the one that was kept last. It may give up on one with more than `most_energy`.
  virtual Step step(double most_energy) = 0;

  // These are about that new solution.
  virtual std::span<const Time> completions() const = 0;
  virtual Answer answer() = 0;
  virtual void keep(Time cost) = 0;
  virtual void drop() {}

 private:
  JobCosts costs_;
};

/// Of its operations, and at least 1.
inline double mean_length(const Schedule& schedule) {
  double sum = 0;
  for (const Operation& op : schedule) sum += static_cast<double>(op.end - op.start);
  return std::max(sum / static_cast<double>(schedule.size()), 1.0);
}

/// What the walks of one run share. The view keeps its factories.
struct WalkSetting {
  const Problem& problem;
  const AsJobShop& view;
  Rng& rng;
  Search& search;
  double time;  ///< the mean length of an operation in a good schedule, and at least 1

  JobCosts costs_of_view() const {
    return {view.shop(), problem.objective, time, view.cost_of_empty_jobs(problem.objective)};
  }
};

// Each of these is null for a problem that it cannot state.

/// On the order of a flow line's jobs, as Decoder schedules it.
std::unique_ptr<Walk> walk_on_sequences(const WalkSetting& setting, SequenceTiming::Times times);
/// On the order in which whole jobs are put into a Timetable.
std::unique_ptr<Walk> walk_on_timetables(const WalkSetting& setting);
/// On the machines and the orders of single operations, where none has to wait for a later one.
/// Early jobs wait only as long as that makes no job later.
std::unique_ptr<Walk> walk_on_the_graph(const WalkSetting& setting);
/// The same under any rule, and with the best times. It is several times as slow.
std::unique_ptr<Walk> walk_on_lists(const WalkSetting& setting);

}  // namespace shoplab
