#pragma once

#include <vector>

#include "shoplab/model/types.hpp"

namespace shoplab {

/// Work that a group of machines must do, with the rest of the shop taken as if it had no limit.
/// Each bound of this relaxation is a bound of the shop.
struct Workload {
  struct Task {
    Job job = 0;
    Time head = 0;  ///< it cannot start earlier
    Time work = 0;
    Time tail = 0;   ///< its job takes at least this much longer
    Time setup = 0;  ///< the least one before it, unless it is its machine's first
  };

  int machines = 1;
  std::vector<Task> tasks{};

  /// The machines that are used each wait for a head, share the work, and end with a tail (Santos,
  /// Hunsucker and Deal, 1995).
  Time load_bound() const;

  /// For one machine: the makespan of Jackson's preemptive schedule (Carlier, 1982).
  Time preemptive_bound() const;

  /// These two need at most one task for each job. A bound on the sum of those jobs' completions,
  /// from the shortest work first.
  Time completion_sum_bound() const;

  /// The kth task to end cannot end before the k shortest are done, and at best it is the one that
  /// is due kth (Chu, 1992). `due_dates` has one for each job of the shop.
  Time tardiness_bound(const std::vector<Time>& due_dates) const;
};

}  // namespace shoplab
