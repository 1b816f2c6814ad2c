#include "shoplab/model/resources.hpp"

#include <fmt/format.h>

#include <utility>

#include "shoplab/model/features.hpp"
#include "shoplab/model/require.hpp"

namespace shoplab {
namespace {

std::string place_name(Resources::Place place) {
  return place == Resources::station ? "the station" : fmt::format("machine {}", place);
}

/// Trips of no length may then run in any order.
void require_one_place(const Resources& resources, Resources::Place one, Resources::Place other) {
  const auto is_alike = [&](const std::vector<Duration>& row) { return row[one] == row[other]; };
  if (resources.travel_times[one] == resources.travel_times[other] &&
      std::ranges::all_of(resources.travel_times, is_alike))
    return;
  throw std::invalid_argument(
      fmt::format("the travel time from {} to {} is 0, so the two are one place, and need the same "
                  "times to and from every place",
                  place_name(one), place_name(other)));
}

void settle_vehicles(Resources& resources, int machines) {
  const auto& times = resources.travel_times;
  in_part("vehicles", {}, [&] {
    require_between("the number of vehicles", resources.vehicles, 0, Resources::most);
    if (resources.vehicles > 0 && times.empty())
      throw std::invalid_argument("vehicles need travel_times");
  });
  if (times.empty()) return;
  in_part("travel_times", {}, [&] {
    require_between("the number of machines of a shop with vehicles", machines, 1,
                    Resources::most_served);
    if (resources.vehicles == 0) throw std::invalid_argument("travel_times need vehicles");
    require_count("rows of travel times (the station, then each machine)", std::ssize(times),
                  machines + 1);
  });
  for (Resources::Place from = 0; from <= machines; ++from) {
    in_part("travel_times", from, [&] {
      require_count("travel times (to the station, then to each machine)", std::ssize(times[from]),
                    machines + 1);
      require_durations("a travel time", times[from]);
      if (times[from][from] != 0)
        throw std::invalid_argument(
            fmt::format("the travel time from {} to itself must be 0, not {}", place_name(from),
                        times[from][from]));
    });
  }
  for (Resources::Place from = 0; from <= machines; ++from) {
    for (Resources::Place to = 0; to <= machines; ++to) {
      if (to != from && times[from][to] == 0)
        in_part("travel_times", from, [&] { require_one_place(resources, from, to); });
    }
  }
}

void settle_workers(Resources& resources, int operations) {
  in_part("workers", {}, [&] {
    require_between("the number of workers", resources.workers, resources.staffing.empty() ? 0 : 1,
                    Resources::most);
  });
  if (resources.staffing.empty()) return;
  require_count("operations with workers", std::ssize(resources.staffing), operations);
  bool are_alike = true;
  for (const std::vector<Staffing>& options : resources.staffing) {
    for (auto one = options.begin(); one != options.end(); ++one) {
      require_between("a worker's number", std::int64_t{one->worker} + 1, 1, resources.workers);
      require_between("a processing time", one->time, 0, limits::duration);
      const auto crew = std::ranges::equal_range(options, one->machine, {}, &Staffing::machine);
      if (one != crew.begin() && one[-1].worker == one->worker)
        throw std::invalid_argument(fmt::format("an operation lists worker {} twice on machine {}",
                                                one->worker + 1, one->machine + 1));
      are_alike = are_alike && std::ssize(crew) == resources.workers && one->time == crew[0].time;
    }
  }
  if (are_alike) resources.staffing.clear();
}

/// In order, without any of no length, and joined where they meet.
void settle_calendar(std::vector<Break>& breaks) {
  std::ranges::sort(breaks);
  std::vector<Break> joined;
  for (const auto [from, until] : breaks) {
    require_between("the start of a break", from, 0, limits::date);
    require_between("the end of a break", until, from, limits::date);
    if (!joined.empty() && from <= joined.back().until) {
      joined.back().until = std::max(joined.back().until, until);
    } else if (from < until) {
      joined.push_back({from, until});
    }
  }
  breaks = std::move(joined);
}

void settle_breaks(Resources& resources, int machines) {
  auto& breaks = resources.breaks;
  in_part("breaks", {}, [&] {
    if (!breaks.empty())
      require_count("lists of breaks (one for each machine)", std::ssize(breaks), machines);
  });
  for (Machine machine = 0; machine < std::ssize(breaks); ++machine)
    in_part("breaks", machine, [&] { settle_calendar(breaks[machine]); });
  if (std::ranges::all_of(breaks, &std::vector<Break>::empty)) breaks.clear();
  resources.resumable = resources.resumable && !breaks.empty();
}

}  // namespace

Features features_of(const Resources& resources) {
  Features features;
  features.add(Feature::vehicles, resources.vehicles > 0);
  features.add(Feature::workers, resources.workers > 0);
  features.add(resources.resumable ? Feature::resumable_breaks : Feature::breaks,
               !resources.breaks.empty());
  return features;
}

void settle_choices(Resources& resources, int operation, JobShop::Choices& choices) {
  if (operation >= std::ssize(resources.staffing)) return;
  std::ranges::sort(resources.staffing[operation]);
  choices.clear();
  for (const auto [machine, worker, time] : resources.staffing[operation]) {
    if (choices.empty() || choices.back().machine != machine) choices.push_back({machine, time});
    choices.back().time = std::min(choices.back().time, time);
  }
}

void settle_resources(Resources& resources, int machines, int operations) {
  settle_vehicles(resources, machines);
  settle_workers(resources, operations);
  settle_breaks(resources, machines);
}

void require_room_for_resources(const Rules& rules, Features features,
                                std::optional<JobShop::Routing> routing) {
  using enum Feature;
  if (!rules.resources.any()) return;
  require_apart(!routing && !rules.resources.staffing.empty(), "workers who differ", "a flow line");
  require_apart(routing && routing != JobShop::Routing::chain && features.has(vehicles), "vehicles",
                "routes without a fixed order");
  for (const std::string& other :
       words_for(features & Features{no_wait, blocking, no_idle, max_lags, factories}))
    require_apart(true, words_for(features & resource_features).front(), other);

  if (!rules.chance) return;
  require_apart(!rules.resources.breaks.empty() && rules.chance->failures, "breaks", "failures");
  require_apart(features.has(breaks) && rules.chance->varies_times(), "non-resumable breaks",
                "noise");
}

Means Resources::own(Means means) const {
  if (workers == 0) means.worker = Means::none;
  if (vehicles == 0) means = {means.worker};
  return means;
}

std::optional<Duration> Resources::time_with(const Means& means, int operation, Machine machine,
                                             Duration stated) const {
  if (workers > 0 && (means.worker < 0 || means.worker >= workers)) return std::nullopt;
  if (staffing.empty()) return stated;
  for (const Staffing& one : staffing[operation]) {
    if (one.machine == machine && one.worker == means.worker) return one.time;
  }
  return std::nullopt;
}

const Break* Resources::next_break(Machine machine, Time instant) const {
  if (breaks.empty()) return nullptr;
  const auto next = std::ranges::upper_bound(breaks[machine], instant, {}, &Break::until);
  return next == breaks[machine].end() ? nullptr : &*next;
}

Time Resources::start_among_breaks(Machine machine, Time ready, Time work) const {
  const Time unbroken = resumable ? 1 : std::max<Time>(work, 1);
  for (const Break* next = next_break(machine, ready);
       next != nullptr && next->from < ready + unbroken; next = next_break(machine, ready))
    ready = next->until;
  return ready;
}

Time Resources::end_among_breaks(Machine machine, Time start, Time work) const {
  for (const Break* next = next_break(machine, start); next != nullptr && next->from < start + work;
       next = next_break(machine, start))
    work -= next->from - std::exchange(start, next->until);
  return start + work;
}

Time Resources::paused(Machine machine, Time from, Time until) const {
  Time sum = 0;
  for (const Break* next = next_break(machine, from); next != nullptr && next->from < until;
       next = next_break(machine, next->until))
    sum += std::min(next->until, until) - std::max(next->from, from);
  return sum;
}

}  // namespace shoplab
