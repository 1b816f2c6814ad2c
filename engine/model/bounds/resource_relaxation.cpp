#include "shoplab/model/bounds/resource_relaxation.hpp"

#include <algorithm>

namespace shoplab {

Time least_transfer(const JobShop& shop, int index) {
  const auto& times = shop.rules().resources.travel_times;
  if (times.empty()) return 0;
  const auto [job, step] = shop.operation_at(index);
  Duration least = limits::duration;
  for (const JobShop::Choice& to : shop.choices(job, step)) {
    const Resources::Place place = Resources::place_of(to.machine);
    if (step == 0) {
      least = std::min(least, times[Resources::station][place]);
      continue;
    }
    for (const JobShop::Choice& from : shop.choices(job, step - 1))
      least = std::min(least, times[Resources::place_of(from.machine)][place]);
  }
  return least;
}

std::pair<Time, Time> earliest_span(const JobShop& shop, int index, Time ready) {
  const Resources& resources = shop.rules().resources;
  const auto [job, step] = shop.operation_at(index);
  std::pair span(limits::cost, limits::cost);
  for (const auto [machine, time] : shop.choices(job, step)) {
    const Time start = resources.start_from(machine, ready, time);
    span = {std::min(span.first, start),
            std::min(span.second, resources.end_of(machine, start, time))};
  }
  return span;
}

std::vector<Workload> resource_loads(const JobShop& shop,
                                     const std::vector<Workload::Task>& operations) {
  const Resources& resources = shop.rules().resources;
  std::vector<Workload> loads;
  if (resources.workers > 0) loads.push_back({resources.workers, operations});
  if (resources.vehicles == 0) return loads;
  Workload& trips = loads.emplace_back(Workload{resources.vehicles});
  for (int index = 0; index < shop.operations(); ++index) {
    const Workload::Task& task = operations[index];
    const Time drive = least_transfer(shop, index);
    const Time ready = index == shop.index(task.job, 0)
                           ? shop.release(task.job)
                           : operations[index - 1].head + operations[index - 1].work;
    if (drive > 0) trips.tasks.push_back({task.job, ready, drive, task.work + task.tail});
  }
  return loads;
}

}  // namespace shoplab
