#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace shoplab {

/// The cores that this process may use, and has the quota to keep busy.
int available_threads();

/// Calls `task` with 0 to count - 1 on those cores; a task may do so again. Once all are done, it
/// throws what the first of them threw.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& task);

/// How many cores' worth of time the control groups of this process allow it, as in a container; or
/// nothing without a limit. `root` is where /proc and /sys are.
std::optional<double> cpu_quota(const std::string& root = "/");

}  // namespace shoplab
