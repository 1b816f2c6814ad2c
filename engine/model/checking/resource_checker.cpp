#include "shoplab/model/checking/resource_checker.hpp"
#include "shoplab/model/indices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace shoplab {
namespace {

std::string operation_name(const Operation& op) {
  return fmt::format("operation {} of job {}", op.operation + 1, op.job + 1);
}

}  // namespace

void ResourceChecker::report(Fault fault, std::string detail) {
  if (violations_->size() < Verdict::most_violations)
    violations_->push_back({fault, std::move(detail)});
}

std::optional<Duration> ResourceChecker::stated_time(const Operation& op, int index,
                                                     Duration on_machine) {
  const auto time = resources_->time_with(op.means, index, op.machine, on_machine);
  if (time) return time;
  report(
      Fault::wrong_worker,
      op.means.worker < 0
          ? fmt::format("{} needs a worker, from 1 to {}", operation_name(op), resources_->workers)
          : fmt::format("worker {} cannot run {} on machine {}", Time{op.means.worker} + 1,
                        operation_name(op), op.machine + 1));
  return std::nullopt;
}

void ResourceChecker::check_span(const Operation& op, Time work) {
  const std::vector<Break> none;
  const std::vector<Break>& breaks =
      resources_->breaks.empty() ? none : resources_->breaks[op.machine];
  const Time end = std::clamp(op.end, op.start, limits::cost);
  Time worked = end - op.start;
  for (auto met =
           std::ranges::partition_point(breaks, [&](Break one) { return one.until <= op.start; });
       met != breaks.end() && (met->from < end || met->from <= op.start); ++met) {
    if (!resources_->resumable || met->from <= op.start || met->until >= end)
      return report(
          Fault::in_break,
          fmt::format("{} runs from {} to {}, but machine {} has a break from {} to {}",
                      operation_name(op), op.start, op.end, op.machine + 1, met->from, met->until));
    worked -= met->until - met->from;
  }
  if (worked == work && end == op.end) return;
  report(
      Fault::wrong_duration,
      fmt::format(
          "{} takes {}, but runs from {} to {}{}", operation_name(op), work, op.start, op.end,
          worked < end - op.start ? fmt::format(", of which {} is not in a break", worked) : ""));
}

Time ResourceChecker::check_arrival(const Operation* previous, const Operation& op, Time release) {
  if (resources_->vehicles == 0) return 0;
  const auto [worker, vehicle, pickup] = op.means;
  if (previous != nullptr && previous->machine == op.machine) {
    if (vehicle != Means::none)
      report(Fault::wrong_trip,
             fmt::format("{} has a vehicle, but the job is at machine {} already",
                         operation_name(op), op.machine + 1));
    return 0;
  }
  if (vehicle < 0 || vehicle >= resources_->vehicles || pickup < 0 || pickup > limits::horizon) {
    report(Fault::wrong_trip,
           fmt::format("{} needs a trip to machine {}: a vehicle from 1 to {}, and a pickup",
                       operation_name(op), op.machine + 1, resources_->vehicles));
    return 0;
  }
  const Resources::Place from = previous != nullptr ? previous->machine + 1 : Resources::station;
  const Time ready = previous != nullptr ? previous->end : release;
  const Time delivery = pickup + resources_->travel_times[from][op.machine + 1];
  if (pickup < ready)
    report(Fault::early_pickup,
           fmt::format("vehicle {} picks job {} up at {}, before it is ready at {}", vehicle + 1,
                       op.job + 1, pickup, ready));
  if (op.start < delivery)
    report(Fault::late_delivery, fmt::format("{} starts at {}, before vehicle {} brings it at {}",
                                             operation_name(op), op.start, vehicle + 1, delivery));
  trips_.push_back({&op, from, delivery});
  return delivery;
}

void ResourceChecker::check_overlaps(const Schedule& schedule) {
  check_vehicles();
  if (resources_->workers > 0) check_workers(schedule);
}

void ResourceChecker::check_vehicles() {
  sort_stably(trips_, {}, [](const Trip& trip) {
    return std::tuple(trip.op->means.vehicle, trip.op->means.pickup, trip.delivery, trip.op);
  });
  for (const Trip* last = nullptr; const Trip& trip : trips_) {
    const auto [worker, vehicle, pickup] = trip.op->means;
    if (last != nullptr && last->op->means.vehicle != vehicle) last = nullptr;
    const Time there =
        last == nullptr
            ? resources_->travel_times[Resources::station][trip.from]
            : last->delivery + resources_->travel_times[last->op->machine + 1][trip.from];
    if (pickup < there)
      report(Fault::vehicle_overlap,
             fmt::format("vehicle {} picks job {} up at {}, but {} it cannot be there before {}",
                         vehicle + 1, trip.op->job + 1, pickup,
                         last == nullptr
                             ? "from the station"
                             : fmt::format("after its trip with job {}", last->op->job + 1),
                         there));
    last = &trip;
  }
}

void ResourceChecker::check_workers(const Schedule& schedule) {
  std::vector<std::tuple<int, Time, Time, Job>> stints;
  for (const Operation& op : schedule)
    stints.emplace_back(op.means.worker, op.start, op.end, op.job);
  sort_stably(stints);
  for (std::size_t at = 1; at < stints.size(); ++at) {
    const auto [worker, start, end, job] = stints[at];
    const auto [other, other_start, other_end, other_job] = stints[at - 1];
    if (worker == other && start < other_end)
      report(Fault::worker_overlap,
             fmt::format("worker {} starts job {} at {}, before job {} ends at {}", worker + 1,
                         job + 1, start, other_job + 1, other_end));
  }
}

}  // namespace shoplab
