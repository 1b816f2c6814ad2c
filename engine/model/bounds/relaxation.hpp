#pragma once

#include "shoplab/model/bounds/workload.hpp"
#include "shoplab/model/instance.hpp"

#include <vector>

namespace shoplab {

/// A shop as its bounds see it. No-wait, blocking, no-idle and greatest lags only take schedules
/// away, and are left out. Factories are taken as one, with all their machines.
struct Relaxation {
  std::vector<Time> completions{};  ///< of each job alone
  std::vector<Workload> groups{};
};

/// A group for each stage.
Relaxation relax(const FlowLine& line);

/// With `merged`, all that a job does in a group is one task.
Relaxation relax(const JobShop& shop, bool merged);

}  // namespace shoplab
