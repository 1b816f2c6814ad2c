#pragma once

#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

#include <functional>

namespace shoplab::plain {

/// For every choice of machines, of their orders and of open routes that the rules allow, the
/// earliest schedule. It has the operations by job, in the order of their numbers.
void for_each_earliest_schedule(const Instance& instance,
                                const std::function<void(const Schedule&)>& visit);

/// The least cost among those, for tiny instances. Where earliness costs, each gets its best times.
Time optimum(const Instance& instance, Objective objective);

}  // namespace shoplab::plain
