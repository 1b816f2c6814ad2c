#include "plain/brute_force.hpp"

#include <algorithm>
#include <functional>

#include "shoplab/model/checker.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab::plain {
namespace {

using Visit = std::function<void(const Schedule&)>;

void extend(const JobShop& shop, Schedule& schedule, const Visit& visit) {
  if (std::ssize(schedule) == shop.operations()) return visit(schedule);
  for (Job job = 0; job < shop.jobs(); ++job) {
    const auto operation = static_cast<int>(std::ranges::count(schedule, job, &Operation::job));
    if (operation == shop.operations(job)) continue;
    for (const auto& [machine, time] : shop.choices(job, operation)) {
      Time start = shop.release(job);
      for (const Operation& op : schedule)
        start = op.job == job || op.machine == machine ? std::max(start, op.end) : start;
      schedule.push_back({job, operation, machine, start, start + time});
      extend(shop, schedule, visit);
      schedule.pop_back();
    }
  }
}

void extend(const Timeline& timeline, Stage stage, Schedule& schedule, const Visit& visit) {
  const FlowLine& line = timeline.line();
  if (stage == line.stages()) return visit(schedule);
  bool stage_is_done = true;
  for (Job job = 0; job < line.jobs(); ++job) {
    const auto is_this = [&](const Operation& op) {
      return op.job == job && op.operation == stage;
    };
    if (!line.visits(job, stage) || std::ranges::any_of(schedule, is_this)) continue;
    stage_is_done = false;
    for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage);
         ++machine) {
      if (!schedule.empty() && machine < schedule.back().machine)
        continue;  // each set of lists once
      Timeline next = timeline;
      schedule.push_back(next.append(job, stage, machine));
      extend(next, stage, schedule, visit);
      schedule.pop_back();
    }
  }
  if (stage_is_done) extend(timeline, stage + 1, schedule, visit);
}

}  // namespace

Time optimum(const Instance& instance, Objective objective) {
  Time best = limits::horizon;
  const Visit visit = [&](const Schedule& schedule) {
    if (const auto metrics = check(instance, schedule).metrics)
      best = std::min(best, cost_of(*metrics, objective));
  };
  Schedule schedule;
  if (const auto* shop = std::get_if<JobShop>(&instance)) {
    extend(*shop, schedule, visit);
  } else {
    extend(Timeline(std::get<FlowLine>(instance)), 0, schedule, visit);
  }
  return best;
}

}  // namespace shoplab::plain
