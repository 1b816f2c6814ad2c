#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/model/variant.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

bool is_empty(const FlowLine& line, Job job) {
  return !line.permutation() && line.total_processing(job) == 0;
}

JobShop in_one_factory(const JobShop& shop) {
  JobShop::Data data = shop.data();
  std::vector<double> loads(std::exchange(data.rules.factories, 1));
  std::vector<std::pair<double, Job>> longest_first;
  for (Job job = 0; job < shop.jobs(); ++job)
    longest_first.emplace_back(-shop.mean_processing(job), job);
  std::ranges::sort(longest_first);
  for (const auto& [negative_work, job] : longest_first) {
    const auto factory = static_cast<int>(std::ranges::min_element(loads) - loads.begin());
    loads[factory] -= negative_work;
    for (JobShop::Choices& choices : data.routes[job]) {
      for (JobShop::Choice& choice : choices) choice.machine += factory * shop.machines();
    }
  }
  for (; data.machines < shop.machines() * std::ssize(loads); data.machines += shop.machines())
    data.setups.insert(data.setups.end(), shop.data().setups.begin(), shop.data().setups.end());
  return JobShop(std::move(data));
}

template <class Shop>
Time cost_in(const Shop& shop, const Schedule& schedule, Objective objective) {
  std::vector<Time> completions = shop.data().releases;
  completions.resize(shop.jobs());
  for (const Operation& op : schedule) completions[op.job] = std::max(completions[op.job], op.end);
  return cost_of(shop, completions, objective);
}

}  // namespace

Refusal AsJobShop::refusal(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  if (line != nullptr && !line->permutation() && std::ranges::max(line->data().processing) == 0)
    return "no job has an operation";
  const std::int64_t setups =
      line == nullptr
          ? std::ssize(std::get<JobShop>(problem.instance).data().setups)
          : (line->has_setups() ? std::int64_t{line->jobs()} * line->jobs() * line->machines() : 0);
  if (setups * rules_of(problem.instance).factories <= limits::setups) return std::nullopt;
  return "a matrix of setups for each machine would pass the limit on setup times";
}

Refusal AsJobShop::refusal_without_empty_jobs(const Problem& problem) {
  Refusal reason = refusal(problem);
  if (reason || Objectives::all().has(problem.objective) ||
      AsJobShop(problem.instance).cost_of_empty_jobs(problem.objective) == 0)
    return reason;
  return "it does not count the cost of a job that skips every stage";
}

Handles AsJobShop::handles(Features features, Objectives objectives, Features needs) {
  const Features of_lines = features - Features{Feature::open_routes, Feature::precedences};
  return {of_lines | Features{Feature::passing, Feature::unrelated_machines}, features, needs,
          objectives};
}

AsJobShop::AsJobShop(const Instance& instance, Factories factories) : instance_(&instance) {
  if (const auto* line = std::get_if<FlowLine>(&instance)) {
    for (Job job = 0; job < line->jobs(); ++job) {
      if (is_empty(*line, job)) continue;
      jobs_.push_back(job);
      stages_.emplace_back();
      for (Stage stage = 0; stage < line->stages(); ++stage) {
        if (line->visits(job, stage)) stages_.back().push_back(stage);
      }
    }
    JobShop::Data data = job_shop_data(*line, jobs_);
    if (data.rules.flow == Flow::no_idle) data.rules.flow = Flow::buffered;
    converted_.emplace(std::move(data));
  }
  if (factories == Factories::shared_out && shop().rules().factories > 1)
    converted_ = in_one_factory(shop());
}

Schedule AsJobShop::restore(Schedule schedule) const {
  if (jobs_.empty()) return schedule;
  for (Operation& op : schedule) {
    op.operation = stages_[op.job][op.operation];
    op.job = jobs_[op.job];
  }
  return schedule;
}

Schedule AsJobShop::convert(Schedule schedule) const {
  if (jobs_.empty()) return schedule;
  const auto place_in = [](const std::vector<int>& ascending, int value) {
    return static_cast<int>(std::ranges::lower_bound(ascending, value) - ascending.begin());
  };
  for (Operation& op : schedule) {
    op.job = place_in(jobs_, op.job);
    op.operation = place_in(stages_[op.job], op.operation);
  }
  return schedule;
}

Time AsJobShop::cost_of_empty_jobs(Objective objective) const {
  const auto* line = std::get_if<FlowLine>(instance_);
  Time cost = 0;
  for (Job job = 0; line != nullptr && job < line->jobs(); ++job) {
    if (is_empty(*line, job))
      cost = definition_of(objective).with_job(cost, *line, job, line->release(job));
  }
  return cost;
}

bool has_choices(const JobShop& shop) {
  return std::ranges::any_of(shop.data().routes, [](const JobShop::Route& route) {
    return std::ranges::any_of(route,
                               [](const JobShop::Choices& choices) { return choices.size() > 1; });
  });
}

void sort_by_time(Schedule& schedule) {
  std::ranges::stable_sort(schedule, {},
                           [](const Operation& op) { return std::tie(op.start, op.end); });
}

Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective) {
  return cost_in(shop, schedule, objective);
}

Time schedule_cost(const Instance& instance, const Schedule& schedule, Objective objective) {
  return std::visit([&](const auto& shop) { return cost_in(shop, schedule, objective); }, instance);
}

}  // namespace shoplab
