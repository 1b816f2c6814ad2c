#include "shoplab/methods/job_shop/kernels/schedule_cost.hpp"

#include <algorithm>

namespace shoplab {

Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective) {
  Metrics metrics{.total_tardiness = 0};
  for (const Operation& op : schedule) {
    if (op.operation + 1 < shop.operations(op.job)) continue;
    metrics.makespan = std::max(metrics.makespan, op.end);
    metrics.total_flowtime += op.end - shop.release(op.job);
    if (shop.has_due_dates())
      *metrics.total_tardiness += std::max<Time>(0, op.end - shop.due_date(op.job));
  }
  return cost_of(metrics, objective);
}

}  // namespace shoplab
