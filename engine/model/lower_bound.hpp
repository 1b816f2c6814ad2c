#pragma once

#include "shoplab/model/instance.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab {

/// A cost (see cost_of) that no feasible schedule goes below. It leaves setups out and takes linear
/// time: each job alone in the shop and, for the makespan, the load of each stage or machine
/// between the shortest way to it and from it (Taillard, 1993).
Time lower_bound(const Instance& instance, Objective objective);

}  // namespace shoplab
