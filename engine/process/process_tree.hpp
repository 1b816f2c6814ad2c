#pragma once

#include <sys/types.h>

#include <span>
#include <vector>

namespace shoplab {

/// A thread of some process.
struct Task {
  pid_t id = 0;
  bool is_runnable = false;   ///< it has a core, or waits for one
  double waited_seconds = 0;  ///< for a core, in all its life; 0 where the kernel does not tell
};

/// All descendants of a process at one moment, as /proc shows them.
struct ProcessTree {
  std::vector<pid_t> members{};
  std::vector<Task> tasks{};
  double memory_mb = 0;  ///< resident; a page counts for each process that has it
  /// Of those that have ended and were waited for, in whole ticks of the system.
  double ended_cpu_seconds = 0;
};

ProcessTree descendants_of(pid_t root);

/// The memory of these processes, where a page that several share counts once. It takes longer to
/// find than ProcessTree::memory_mb.
double proportional_memory_mb(std::span<const pid_t> processes);

}  // namespace shoplab
