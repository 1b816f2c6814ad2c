#pragma once

#include <span>
#include <vector>

#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// An objective of the jobs, as annealing sees it. Most moves leave a maximum or a count as it is,
/// so those are smoothed into an energy: jobs near the maximum count a little, and a job counts a
/// little more the later it is.
class JobCosts {
 public:
  struct Value {
    Time cost = 0;
    double energy = 0;
  };

  /// `time` is the mean length of an operation. `fixed_cost` is that of the jobs that the shop
  /// lacks.
  template <class Shop>
  JobCosts(const Shop& shop, Objective objective, double time, Time fixed_cost = 0)
      : goal_(definition_of(objective)), fixed_cost_(fixed_cost), time_(time) {
    for (Job job = 0; job < shop.jobs(); ++job)
      jobs_.push_back(
          {goal_.origin_of(shop, job), goal_.weight_of(shop, job), shop.earliness_weight(job)});
  }

  Value value(std::span<const Time> completions) const;

  /// A lower bound on the energy, from that of some other jobs, which starts at 0.
  double least_with(double energy, Job job, Time completion) const;

  /// About what the energy gains if the job ends one mean processing time earlier. `cost` is the
  /// schedule's.
  double pull(Job job, Time completion, Time cost) const;

  /// The unit of temperatures near such a schedule.
  double unit(std::span<const Time> completions) const;

  // What ObjectiveDefinition::with_job asks of a shop.
  Time release(Job job) const { return jobs_[job].origin; }
  Time due_date(Job job) const { return jobs_[job].origin; }
  Time weight(Job job) const { return jobs_[job].weight; }
  Time earliness_weight(Job job) const { return jobs_[job].earliness_weight; }

 private:
  struct Data {
    Time origin;
    Time weight;
    Time earliness_weight;
  };

  /// In mean processing times.
  double lateness(Job job, Time completion) const {
    return static_cast<double>(completion - jobs_[job].origin) / time_;
  }
  double smooth_maximum(std::span<const Time> completions, Time cost) const;

  ObjectiveDefinition goal_;
  Time fixed_cost_;
  double time_;
  std::vector<Data> jobs_;
};

}  // namespace shoplab
