#include "plain/brute_force.hpp"
#include "plain/best_times.hpp"
#include "plain/resource_enumeration.hpp"
#include "plain/tasks.hpp"
#include "shoplab/model/checker.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

namespace shoplab::plain {
namespace {

using Lists = std::vector<std::vector<int>>;

class Enumeration {
 public:
  /// With `best`, it gives each schedule that may cost less than that the times with the least
  /// earliness and tardiness. Any operation of a graph may then be its job's last.
  Enumeration(const Instance& instance, const std::function<void(const Schedule&)>& visit,
              const Time* best = nullptr)
      : tasks_(instance),
        best_(best),
        visit_(visit),
        queues_(static_cast<std::size_t>(tasks_.machines) * tasks_.factories),
        routes_(tasks_.releases.size()),
        ops_(tasks_.size()) {}

  void place(int task) {
    if (task == tasks_.size()) return keeps_common_order() ? visit_earliest() : void();
    const Task& data = tasks_.list[task];
    std::vector<int>& route = routes_[data.job];
    for (const auto& [machine, time] : data.times) {
      if (!route.empty() &&
          ops_[route.front()].machine / tasks_.machines != machine / tasks_.machines)
        continue;
      ops_[task] = {data.job, data.operation, machine, 0, time};
      insert_from(0, queues_[machine], task, [&] {
        const bool is_free = tasks_.routing == JobShop::Routing::open ||
                             (tasks_.routing == JobShop::Routing::graph && best_ != nullptr);
        insert_from(is_free ? 0 : std::ssize(route), route, task, [&] { place(task + 1); });
      });
    }
  }

 private:
  template <class Then>
  static void insert_from(std::ptrdiff_t first, std::vector<int>& list, int task,
                          const Then& then) {
    for (std::ptrdiff_t at = first; at <= std::ssize(list); ++at) {
      list.insert(list.begin() + at, task);
      then();
      list.erase(list.begin() + at);
    }
  }

  bool keeps_common_order() const {
    const auto job = [&](int task) { return ops_[task].job; };
    for (Machine machine = 0; tasks_.permutation && machine < std::ssize(queues_); ++machine) {
      if (!std::ranges::equal(queues_[machine], queues_[machine - machine % tasks_.machines], {},
                              job, job))
        return false;
    }
    return true;
  }

  Time time(int task) const { return ops_[task].end; }

  /// `waits` has the part of each task's setup that needs its job.
  void add_job_distances(std::vector<Distance>& distances, const std::vector<Time>& waits) const {
    for (const auto [before, after] : tasks_.arcs)
      distances.push_back({before, after, time(before) + waits[after]});
    for (const std::vector<int>& route : routes_) {
      for (const int task : route) {
        if (best_ != nullptr)
          distances.push_back({task, route.back(), time(task) - time(route.back())});
      }
      for (std::size_t at = 1; tasks_.routing != JobShop::Routing::graph && at < route.size();
           ++at) {
        const Task& before = tasks_.list[route[at - 1]];
        distances.push_back(
            {route[at - 1], route[at], time(route[at - 1]) + before.min_lag + waits[route[at]]});
        if (tasks_.flow == Flow::no_wait || before.max_lag)
          distances.push_back(
              {route[at], route[at - 1], -time(route[at - 1]) - before.max_lag.value_or(0)});
      }
    }
  }

  void add_machine_distances(std::vector<Distance>& distances, int previous, int task,
                             Time setup) const {
    distances.push_back({previous, task, time(previous) + setup});
    if (tasks_.flow == Flow::no_idle)
      distances.push_back({task, previous, -time(previous) - setup});
    const std::vector<int>& route = routes_[ops_[previous].job];
    if (tasks_.flow == Flow::blocking && route.back() != previous)
      distances.push_back({std::ranges::find(route, previous)[1], task, setup});
  }

  Time deviation(const std::vector<Time>& starts, Time price_of_earliness) const {
    Time sum = 0;
    for (std::size_t job = 0; job < routes_.size(); ++job) {
      if (routes_[job].empty()) continue;
      const Time late =
          starts[routes_[job].back()] + time(routes_[job].back()) - tasks_.due_dates[job];
      sum += std::max(tasks_.weights[job] * late,
                      tasks_.earliness_weights[job] * -late * price_of_earliness);
    }
    return sum;
  }

  /// Longest paths, by Bellman and Ford. With a positive cycle there is no schedule.
  void visit_earliest() const {
    std::vector<Distance> distances;
    std::vector<Time> starts(tasks_.size());
    std::vector<Time> waits(tasks_.size());
    for (const std::vector<int>& queue : queues_) {
      for (int previous = -1; const int task : queue) {
        const Time setup = tasks_.setup(ops_[task].machine, previous, task);
        waits[task] = tasks_.anticipatory ? 0 : setup;
        starts[task] = std::max(setup, tasks_.releases[ops_[task].job] + waits[task]);
        if (previous >= 0) add_machine_distances(distances, previous, task, setup);
        previous = task;
      }
    }
    add_job_distances(distances, waits);
    for (int round = 0; round <= tasks_.size(); ++round) {
      const std::vector<Time> before = starts;
      for (const auto& [from, to, least] : distances)
        starts[to] = std::max(starts[to], starts[from] + least);
      if (starts != before) continue;
      if (best_ != nullptr && deviation(starts, 0) < *best_)
        starts = best_starts(before, distances,
                             [&](const std::vector<Time>& moved) { return deviation(moved, 1); });
      Schedule schedule = ops_;
      for (int task = 0; task < tasks_.size(); ++task) {
        schedule[task].start += starts[task];
        schedule[task].end += starts[task];
      }
      return visit_(schedule);
    }
  }

  Tasks tasks_;
  const Time* best_;
  const std::function<void(const Schedule&)>& visit_;
  Lists queues_;
  Lists routes_;
  Schedule ops_;  ///< each from 0
};

}  // namespace

void for_each_earliest_schedule(const Instance& instance,
                                const std::function<void(const Schedule&)>& visit) {
  if (rules_of(instance).resources.any())
    return enumerate_with_resources(Tasks(instance), false, visit);
  Enumeration(instance, visit).place(0);
}

Time optimum(const Instance& instance, Objective objective) {
  Time best = limits::horizon;
  const std::function<void(const Schedule&)> visit = [&](const Schedule& schedule) {
    if (const auto metrics = check(instance, schedule).metrics)
      best = std::min(best, cost_of(*metrics, objective));
  };
  const bool waits = definition_of(objective).term == Term::deviation;
  if (rules_of(instance).resources.any()) {
    enumerate_with_resources(Tasks(instance), waits, visit);
  } else {
    Enumeration(instance, visit, waits ? &best : nullptr).place(0);
  }
  return best;
}

}  // namespace shoplab::plain
