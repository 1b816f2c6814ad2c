#pragma once

#include <functional>
#include <span>

#include "shoplab/spec/plan.hpp"

namespace shoplab {

/// The cores that this process may use.
int available_threads();

/// Calls `work` with the runs of each instance, for several instances at once. They start in order
/// and only a few are under way at a time, so memory does not grow with the plan. None starts once
/// `stop` is set or `work` has thrown.
void for_each_instance(std::span<const PlannedRun> runs, int threads, const StopFlag& stop,
                       const std::function<void(std::span<const PlannedRun>)>& work);

/// From within that `work`: shares one instance's runs with the threads that have nothing to do. A
/// run that is Interrupted is simply left out.
void for_each_run(std::span<const PlannedRun> runs, const StopFlag& stop,
                  const std::function<void(const PlannedRun&)>& work);

}  // namespace shoplab
