// A planner that is shown the future: all arrivals, and the real times. It measures what knowledge
// is worth, and is no fair rival for a method that lacks it.

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/catalog/scenarios/unfolding.hpp"
#include "shoplab/model/checking/census.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/state/execution.hpp"

namespace shoplab {
namespace {

Rules known_in_advance(Rules rules) {
  rules.online = false;
  rules.recorded.reset();
  rules.cutoff.reset();
  rules.chance.reset();
  return rules;
}

Instance foreseen(const FlowLine& line, const Realisation& future) {
  FlowLine::Data data = line.data();
  data.rules = known_in_advance(data.rules);
  // A time of 0 would skip the stage.
  const auto foresee = [&](Duration& time, Job job, Stage stage) {
    if (time > 0)
      time = std::clamp(future.time_of(job, stage, time), line.permutation() ? 0 : 1,
                        limits::duration);
  };
  for (Job job = 0; job < line.jobs(); ++job) {
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      foresee(data.processing[line.index(job, stage)], job, stage);
      for (Machine machine = line.first_machine(stage);
           !data.machine_times.empty() && machine < line.end_machine(stage); ++machine)
        foresee(data.machine_times[static_cast<std::size_t>(job) * line.machines() + machine], job,
                stage);
    }
  }
  return FlowLine(std::move(data));
}

/// Its first so many jobs.
Instance foreseen(const JobShop& shop, const Realisation& future, int jobs) {
  const auto first = [](auto list, int count) {
    list.resize(std::min<std::size_t>(list.size(), count));
    return list;
  };
  const JobShop::Data& all = shop.data();
  JobShop::Data data{all.machines,
                     {all.routes.begin(), all.routes.begin() + jobs},
                     first(all.releases, jobs),
                     first(all.due_dates, jobs),
                     first(all.weights, jobs),
                     all.routing,
                     all.precedences,
                     all.setups,
                     {},
                     all.anticipatory,
                     known_in_advance(all.rules)};
  data.rules.take_lists(all.rules, first_indices(jobs), first_indices(shop.index(jobs, 0)));
  for (Job job = 0; job < jobs; ++job) {
    for (int operation = 0; operation < shop.operations(job); ++operation) {
      if (jobs < shop.jobs() || !all.families.empty())
        data.families.push_back(shop.family(job, operation));
      const auto foresee = [&](Duration& time) {
        time = std::min(future.time_of(job, operation, time), limits::duration);
      };
      for (JobShop::Choice& choice : data.routes[job][operation]) foresee(choice.time);
      data.rules.resources.for_each_time(shop.index(job, operation), foresee);
    }
  }
  return JobShop(std::move(data));
}

/// The first so many jobs are as many as a planner takes.
int most_plannable(const JobShop& shop) {
  int jobs = std::min(shop.jobs(), limits::jobs);
  while (shop.index(jobs, 0) > limits::operations) --jobs;
  return jobs;
}

class Clairvoyance final : public Unfolding {
 public:
  using Unfolding::Unfolding;

 private:
  Solution unfold(const Method& method, const Problem& problem, Search& search) override {
    Planner planner(method, problem, search);
    Schedule schedule = std::visit(
        [&](const auto& shop) { return plan(shop, planner, problem.objective); }, instance());
    // Only a time that the planner could not be told keeps its plan from holding as it is.
    if (!check(schedule).metrics) {
      if (!rules_that_chance_breaks(instance()).empty())
        throw Refused("a real time is 0 or past the limit, which no planner can be told");
      schedule = carry_out(instance(), running_order(instance(), std::move(schedule)), *future());
    }
    return std::move(planner).solution(std::move(schedule));
  }

  Schedule plan(const FlowLine& line, Planner& planner, Objective objective) const {
    return planner.plan(foreseen(line, *future()), objective);
  }

  /// A plan must have every job that comes while a recorded one is there, or the shop would drain
  /// and flatter it. How many those are depends on the plan.
  Schedule plan(const JobShop& shop, Planner& planner, Objective objective) const {
    const int needed = shop.rules().counted(shop.jobs()).last + 1;
    const int most = most_plannable(shop);
    for (int behind = 100;; behind *= 3) {
      const int jobs = std::min(needed + behind, most);
      Schedule schedule = planner.plan(foreseen(shop, *future(), jobs), objective);
      if (jobs == shop.jobs() || closing_time(instance(), schedule) <= shop.release(jobs))
        return schedule;
      if (jobs == most)
        throw RunFailure(
            Status::failed,
            fmt::format("cut off: a recorded job is still in the shop when job {} comes, "
                        "and no planner takes so many",
                        most + 1));
    }
  }
};

Refusal clairvoyant_refusal(const Record& /*params*/, const Instance& instance) {
  if (chance_of(instance).failures) return "no planner can be told of failures in advance";
  const auto* shop = std::get_if<JobShop>(&instance);
  if (shop == nullptr || shop->rules().counted(shop->jobs()).last < most_plannable(*shop))
    return std::nullopt;
  return fmt::format("a planner takes at most {} jobs and {} operations", limits::jobs,
                     limits::operations);
}

}  // namespace

ScenarioKind clairvoyant_kind() {
  return {.name = "clairvoyant",
          .parameters = {},
          .validate = [](const Record& /*params*/) {},
          .suits = [](const Method& method) { return !method.per_instance; },
          .ability = "be shown the future",
          .refusal = clairvoyant_refusal,
          .unfolding = [](const Record& /*params*/, const Instance& instance,
                          std::unique_ptr<Realisation> future) -> std::unique_ptr<Unfolding> {
            return std::make_unique<Clairvoyance>(instance, std::move(future));
          },
          .word = Parameter{"clairvoyant", type::Flag{}},
          .meaning =
              [](const Value& word) {
                return word == Value(true) ? std::optional(Record()) : std::nullopt;
              }};
}

}  // namespace shoplab
