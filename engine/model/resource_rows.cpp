#include "shoplab/model/resource_rows.hpp"

#include <utility>

#include "shoplab/model/indices.hpp"
#include "shoplab/model/time_order.hpp"

namespace shoplab {
namespace {

/// The one that brings the job of `op`.
struct LoadedDrive {
  const Operation* op;
  Resources::Place from;
  Time delivery;
};

/// In order of time.
std::vector<LoadedDrive> loaded_drives(const Resources& resources, const Schedule& schedule) {
  std::vector<LoadedDrive> trips;
  if (resources.vehicles == 0) return trips;
  const auto step = [&](int at) { return std::pair(schedule[at].job, schedule[at].operation); };
  for (const Operation* previous = nullptr; const int at : indices_by(schedule.size(), step)) {
    const Operation& op = schedule[at];
    const Resources::Place from = previous != nullptr && previous->job == op.job
                                      ? Resources::place_of(previous->machine)
                                      : Resources::station;
    if (op.means.has_trip())
      trips.push_back(
          {&op, from,
           op.means.pickup + resources.travel_times[from][Resources::place_of(op.machine)]});
    previous = &op;
  }
  sort_stably(trips, {}, [](const LoadedDrive& trip) {
    return std::pair(trip.op->means.pickup, trip.delivery);
  });
  return trips;
}

}  // namespace

std::vector<ResourceRow> resource_rows(const Resources& resources, const Schedule& schedule) {
  std::vector<ResourceRow> rows;
  for (int number = 1; number <= resources.vehicles; ++number)
    rows.push_back({{"vehicle", "loaded drive", "empty drive"}, number});
  std::vector<Resources::Place> places(resources.vehicles, Resources::station);
  for (const auto [op, from, delivery] : loaded_drives(resources, schedule)) {
    const int vehicle = op->means.vehicle;
    const Resources::Place last = std::exchange(places[vehicle], Resources::place_of(op->machine));
    rows[vehicle].stints.push_back(
        {op->job, op->means.pickup, delivery, resources.travel_times[last][from]});
  }
  if (resources.workers == 0) return rows;

  for (int number = 1; number <= resources.workers; ++number) rows.push_back({{"worker"}, number});
  Schedule by_time = schedule;
  sort_by_time(by_time);
  for (const Operation& op : by_time)
    rows[resources.vehicles + op.means.worker].stints.push_back({op.job, op.start, op.end});
  return rows;
}

}  // namespace shoplab
