#pragma once

#include <functional>
#include <vector>

#include "shoplab/model/types.hpp"

namespace shoplab::plain {

/// One task starts at least so long after another.
struct Distance {
  int from;
  int to;
  Time least;
};

using CostOfStarts = std::function<Time(const std::vector<Time>&)>;

/// The best starts, none of them before the `earliest`, for a sum of convex costs of each. While
/// some set of tasks gains by moving together, it moves. Under distances, times at which no set
/// does are the best (Murota, 2003). For a dozen tasks at most.
std::vector<Time> best_starts(const std::vector<Time>& earliest,
                              const std::vector<Distance>& distances, const CostOfStarts& cost);

}  // namespace shoplab::plain
