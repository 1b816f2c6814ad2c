#pragma once

#include "shoplab/model/job_shop.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// Of a feasible schedule, as cost_of gives it.
Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective);

}  // namespace shoplab
