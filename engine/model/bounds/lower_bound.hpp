#pragma once

#include "shoplab/model/instance.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab {

/// A cost (see cost_of) that no feasible schedule goes below. It is the best of: each job alone in
/// the shop; each stage or group of machines alone, with its least setups (see Workload); and, for
/// the makespan of a permutation flow shop, the bottleneck machine paired with each other one.
/// Vehicles and workers are such groups too, and a job alone meets its trips and the breaks.
Time lower_bound(const Instance& instance, Objective objective);

}  // namespace shoplab
