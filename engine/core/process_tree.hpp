#pragma once

#include <sys/types.h>

#include <vector>

namespace shoplab {

/// All descendants of a process at one moment, as /proc shows them.
struct ProcessTree {
  std::vector<pid_t> members{};
  double memory_mb = 0;    ///< resident
  double cpu_seconds = 0;  ///< also of those that have ended and were waited for
};

ProcessTree descendants_of(pid_t root);

}  // namespace shoplab
