#include "shoplab/runner/judging/over_futures.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/runner/judging/attempt.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/judging/scenario_means.hpp"

namespace shoplab {
namespace {

bool keeps_a_plan(const Method& method, const Configuration& configuration) {
  return !configuration.scenario.unfolds() &&
         !(method.reacts && method.reacts(configuration.params));
}

/// What a planner is shown. One that has learnt of chance is told its law, but never a future.
Subject stated_for(const Method& method, const Configuration& configuration,
                   const Subject& subject) {
  const std::optional<Features>& known = std::holds_alternative<FlowLine>(subject.instance)
                                             ? method.handles.flow_lines
                                             : method.handles.job_shops;
  Subject stated(
      known && known->has(Feature::chance) ? subject.instance : as_stated(subject.instance),
      configuration.goal);
  stated.checker = subject.checker;
  return stated;
}

Outcome failure_in(int scenario, Outcome outcome, const Subject& subject) {
  if (scenarios_of(subject.instance) > 1 && is_failure(outcome.status))
    outcome.stop_reason += fmt::format(", in scenario {}", scenario + 1);
  outcome.schedule.clear();
  return outcome;
}

/// The method's or the checker's own extras of these names win.
void add_extras(Outcome& outcome, Record extras) {
  extras.set_all(outcome.extras);
  outcome.extras = std::move(extras);
}

Outcome keep_plan(const Method& method, const Configuration& configuration, const Subject& subject,
                  Seed seed, const StopFlag& stop) {
  if (const Refusal reason = refusal(method, configuration, subject))
    return {
        .status = Status::unsupported, .stop_reason = *reason, .lower_bound = subject.lower_bound};
  const Subject stated = stated_for(method, configuration, subject);
  Outcome planned = attempt(method, configuration, stated, seed, stop,
                            [&] { return std::make_unique<Course>(stated.instance); });
  if (planned.status != Status::ok) {
    planned.lower_bound = subject.lower_bound;
    planned.schedule.clear();
    return planned;
  }

  Outcome outcome;
  try {
    outcome = judge_history(configuration, subject, planned.schedule, stop);
  } catch (const RunFailure& failure) {
    outcome.stop_reason = failure.what();
  }
  outcome.cpu_seconds = planned.cpu_seconds;
  outcome.wall_seconds = planned.wall_seconds;
  outcome.over_budget = planned.over_budget;
  outcome.startup_seconds = planned.startup_seconds;
  outcome.environment = planned.environment;
  if (outcome.status != Status::ok) return outcome;
  outcome.stop_reason = planned.stop_reason;
  outcome.schedule = planned.schedule;
  add_extras(outcome, planned.extras);
  add_extras(outcome, {{"conduct", "plan"}});
  return outcome;
}

Outcome unfold_each(const Method& method, const Configuration& configuration,
                    const Subject& subject, Seed seed, const StopFlag& stop) {
  const Instance& instance = subject.instance;
  const Scenario& how = configuration.scenario;
  // Without a scenario, all goes as stated.
  const auto play = [&](std::optional<int> scenario) {
    return attempt(method, configuration, subject, seed, stop, [&] {
      if (scenario == 0) require_support(method, configuration, subject);
      auto future = scenario ? draw_future(instance, subject.futures, *scenario)
                             : std::make_unique<Realisation>();
      return how.unfolds() ? how.kind()->unfolding(how.params(), instance, std::move(future))
                           : std::make_unique<Unfolding>(instance, std::move(future));
    });
  };
  ScenarioMeans means;
  std::vector<std::string> packed;
  for (int scenario = 0; scenario < scenarios_of(instance); ++scenario) {
    Outcome one = play(scenario);
    if (one.quoted) return one;
    if (one.status != Status::ok) return failure_in(scenario, std::move(one), subject);
    packed.push_back(std::move(one.schedule));
    means.add(one);
  }
  Outcome outcome = means.result(configuration.goal);
  outcome.schedule = pack_list(packed);
  if (scenarios_of(instance) > 1)
    add_extras(outcome, {{"planned", exact_value(play(std::nullopt).value)}});
  add_extras(outcome, {{"conduct", how.unfolds() ? how.kind()->name : "reacts"}});
  return outcome;
}

}  // namespace

Refusal refusal_over_futures(const Method& method, const Configuration& configuration,
                             const Subject& subject) {
  if (configuration.scenario.unfolds()) return std::nullopt;  // until it meets what it is to plan
  if (!keeps_a_plan(method, configuration))
    return method.refusal(problem_of(configuration, subject));
  if (rules_of(subject.instance).online) {
    return "it makes a plan, and in an online shop the jobs are not known in advance; give it "
           "replan, or clairvoyant: true";
  }
  if (Refusal reason = plan_refusal(subject.instance)) return reason;
  return method.refusal(problem_of(configuration, stated_for(method, configuration, subject)));
}

Outcome execute_over_futures(const Method& method, const Configuration& configuration,
                             const Subject& subject, Seed seed, const StopFlag& stop) {
  return keeps_a_plan(method, configuration)
             ? keep_plan(method, configuration, subject, seed, stop)
             : unfold_each(method, configuration, subject, seed, stop);
}

Outcome judge_history(const Configuration& configuration, const Subject& subject,
                      const std::string& packed, const StopFlag& stop) {
  const History history(subject.instance, subject.futures, packed);
  const Search search({}, stop);
  ScenarioMeans means;
  for (int scenario = 0; scenario < scenarios_of(subject.instance); ++scenario) {
    search.allow_interrupt();
    auto [course, schedule] = history.in_scenario(scenario);
    Outcome one = judge(subject, configuration, TimedAnswer{std::move(schedule)}, *course, search);
    if (one.status != Status::ok) return failure_in(scenario, std::move(one), subject);
    means.add(one);
  }
  Outcome outcome = means.result(configuration.goal);
  if (const std::optional<Schedule>& plan = history.plan()) {
    const Outcome planned =
        judge(subject, configuration, TimedAnswer{*plan}, Course(subject.instance), search);
    add_extras(outcome, {{"planned", exact_value(planned.value)}});
  }
  return outcome;
}

}  // namespace shoplab
