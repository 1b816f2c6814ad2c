#include "shoplab/model/state/resource_state.hpp"

#include <algorithm>

namespace shoplab {

ResourceState::ResourceState(const Resources& resources, const std::vector<Time>& releases)
    : resources_(&resources), vehicles_(resources.vehicles), worker_free_(resources.workers) {
  for (const Time release : releases) jobs_.push_back({release});
}

Time ResourceState::fetch(Operation& op, Time now) const {
  const Whereabouts& job = jobs_[op.job];
  if (!needs_trip(op.job, op.machine)) return vehicles_.empty() ? 0 : job.free;
  const Whereabouts& vehicle = vehicles_[op.means.vehicle];
  op.means.pickup =
      std::max(job.free, std::max(vehicle.free, now) + drive(vehicle.place, job.place));
  return op.means.pickup + drive(job.place, Resources::place_of(op.machine));
}

int ResourceState::first_vehicle_for(Operation op) const {
  std::pair best(limits::cost, 0);
  for (op.means.vehicle = 0; op.means.vehicle < std::ssize(vehicles_); ++op.means.vehicle)
    best = std::min(best, std::pair(fetch(op), op.means.vehicle));
  return best.second;
}

Time ResourceState::start_from(const Operation& op, Time ready, Time work) const {
  return resources_->start_from(op.machine, std::max(ready, worker_free(op.means.worker)), work);
}

Time ResourceState::carry(const Operation& op) {
  const Resources::Place place = Resources::place_of(op.machine);
  const Time delivery = op.means.pickup + drive(jobs_[op.job].place, place);
  jobs_[op.job] = vehicles_[op.means.vehicle] = {delivery, place, op.means};
  return delivery;
}

void ResourceState::place(const Operation& op) {
  if (needs_trip(op.job, op.machine)) carry(op);
  jobs_[op.job] = {op.end, Resources::place_of(op.machine)};
  if (!worker_free_.empty()) worker_free_[op.means.worker] = op.end;
}

}  // namespace shoplab
