#pragma once

#include "plain/tasks.hpp"
#include "shoplab/model/checker.hpp"

#include <set>

namespace shoplab::plain {

struct Simulation {
  std::set<Fault> broken{};
  Metrics metrics{};
};

/// Plays a schedule one unit of time after the other. It has the tasks in their order, each on a
/// machine that can run it, and none is of no length. No trip between two places is, either.
Simulation simulate(const Tasks& tasks, const Schedule& schedule);

}  // namespace shoplab::plain
