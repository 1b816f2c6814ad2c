// What a job shop's Resources add to its Relaxation. Operations are numbered as by JobShop::index.

#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "shoplab/model/bounds/workload.hpp"
#include "shoplab/model/job_shop.hpp"

namespace shoplab {

/// The least time in which a job gets to the operation, from the one before it or from its release.
Time least_transfer(const JobShop& shop, int index);

/// The earliest start and the earliest end of an operation that is ready then.
std::pair<Time, Time> earliest_span(const JobShop& shop, int index, Time ready);

/// The work of each kind of resource. `operations` has a task for each.
std::vector<Workload> resource_loads(const JobShop& shop,
                                     const std::vector<Workload::Task>& operations);

}  // namespace shoplab
