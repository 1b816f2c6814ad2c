#pragma once

#include <functional>

#include "plain/tasks.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab::plain {

/// For every choice of machines, workers and vehicles, and every order on each, the earliest
/// schedule, with the tasks in their order. With `waits`, a job's last task also ends at each later
/// instant up to its due date.
void enumerate_with_resources(const Tasks& tasks, bool waits,
                              const std::function<void(const Schedule&)>& visit);

}  // namespace shoplab::plain
