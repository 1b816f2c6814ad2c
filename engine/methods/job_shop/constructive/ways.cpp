// The dispatcher's decisions in a shop with Resources.

#include <algorithm>

#include "shoplab/methods/job_shop/constructive/dispatcher.hpp"

namespace shoplab {

void Dispatcher::offer_ways() {
  gathered_.clear();
  ways_.clear();
  const auto add_queue = [&](Machine machine) {
    for (const Waiting& one : floor_.queue(machine)) add_ways(one);
  };
  if (floor_.has_clock()) {
    std::ranges::for_each(floor_.ready(), add_queue);
    for (const Waiting& one : floor_.stranded()) add_trips(one);
    if (gathered_.empty()) floor_.tick();
  } else {
    for (Machine machine = 0; machine < floor_.shop().machines(); ++machine) add_queue(machine);
  }
  offered_ = gathered_;
}

/// With a clock, only those that no worker and no break holds up.
void Dispatcher::add_ways(const Waiting& one) {
  const ShopState<JobShop>& state = floor_.state();
  const ResourceState& resources = *state.resources();
  const Job job = one.step->job;
  const int operation = one.step->operation;
  const Time now = floor_.now();
  const auto add = [&](const Means& means, Duration time) {
    if (floor_.has_clock() && resources.worker_free(means.worker) > now) return;
    Way way = trip_for(one, means.vehicle);
    way.op = state.timed({job, operation, one.machine, 0, 0, means}, time, now);
    const Time there = std::max({arrival(one), resources.fetch(way.op, now), now});
    const Time unhindered = state.earliest_start(job, operation, one.machine, there);
    if (floor_.has_clock() && way.op.start > unhindered) return;
    way.delay = way.op.end - time - unhindered;
    gathered_.push_back({one.step, time, one.machine});
    ways_.push_back(way);
  };
  resources.for_each_way({job, operation, one.machine}, floor_.shop().index(job, operation),
                         one.time, add);
}

void Dispatcher::add_trips(const Waiting& one) {
  for (int vehicle = 0; vehicle < floor_.shop().rules().resources.vehicles; ++vehicle) {
    if (floor_.state().resources()->vehicle_free(vehicle) > floor_.now()) continue;
    gathered_.push_back(one);
    ways_.push_back(trip_for(one, vehicle));
  }
}

Dispatcher::Way Dispatcher::trip_for(const Waiting& one, int vehicle) const {
  const ResourceState& resources = *floor_.state().resources();
  if (!resources.needs_trip(one.step->job, one.machine)) return {};
  Operation op{one.step->job, one.step->operation, one.machine, 0, 0, {.vehicle = vehicle}};
  const Time delivery = resources.fetch(op, floor_.now());
  return {op, std::max<Time>(0, op.means.pickup - std::max(arrival(one), floor_.now())),
          delivery - op.means.pickup};
}

Time Dispatcher::lead_time(const Waiting& one) const {
  if (!has_resources()) return 0;
  const Way way = way_of(one);
  const bool joins_a_queue =
      floor_.has_clock() && floor_.state().resources()->needs_trip(one.step->job, one.machine);
  return way.fetch + way.trip + way.delay + one.time +
         (joins_a_queue ? floor_.work_ahead(one.machine, floor_.now()) : 0);
}

void Dispatcher::choose_way(const Waiting& one) {
  const Operation op = way_of(one).op;
  if (floor_.has_clock() && floor_.state().resources()->needs_trip(op.job, op.machine)) {
    floor_.send(one, op);
  } else {
    floor_.place(one, op);
  }
}

}  // namespace shoplab
