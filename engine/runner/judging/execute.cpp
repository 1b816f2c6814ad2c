#include "shoplab/runner/judging/execute.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/runner/judging/attempt.hpp"
#include "shoplab/runner/judging/judge_front.hpp"
#include "shoplab/runner/judging/over_futures.hpp"

namespace shoplab {
namespace {

/// What several objectives add to the reasons of one.
Refusal refusal_of_front(const Configuration& configuration, const Subject& subject) {
  const Goal& goal = configuration.goal;
  for (const Aim& aim : goal.aims()) {
    if (Refusal reason = aim.objective ? missing_data(subject.instance, *aim.objective) : Refusal())
      return reason;
  }
  if (configuration.scenario.hits_static_plan())
    return fmt::format("a {} follows a plan for one objective, and this study has several",
                       configuration.scenario.kind()->name);
  if (!goal.only() && meets_futures(subject.instance, configuration.scenario))
    return "it finds no front in a shop that changes; with `pursues`, its one answer takes part";
  return std::nullopt;
}

}  // namespace

Refusal refusal(const Method& method, const Configuration& configuration, const Subject& subject) {
  const Instance& instance = subject.instance;
  if (configuration.goal.is_front()) {
    if (Refusal reason = refusal_of_front(configuration, subject)) return reason;
    if (configuration.goal.only()) return refusal(method, for_one_answer(configuration), subject);
  }
  if (subject.raw && (!method.handles.raw || configuration.scenario.unfolds()))
    return "it needs a shop, and this is a raw problem";
  if (Refusal reason = missing_data(instance, configuration.goal.pursued())) return reason;
  if (Refusal reason = configuration.scenario.refusal(instance)) return reason;
  if (meets_futures(instance, configuration.scenario))
    return refusal_over_futures(method, configuration, subject);
  return method.refusal(problem_of(configuration, subject));
}

void require_support(const Method& method, const Configuration& configuration,
                     const Subject& subject) {
  if (const Refusal reason = refusal(method, configuration, subject)) throw Refused(*reason);
}

Outcome execute(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop) {
  if (configuration.goal.is_front()) {
    if (const Refusal reason = refusal_of_front(configuration, subject))
      return {.status = Status::unsupported, .stop_reason = *reason};
    if (configuration.goal.only())
      return as_front_of_one(subject, configuration,
                             execute(method, for_one_answer(configuration), subject, seed, stop));
  }
  if (meets_futures(subject.instance, configuration.scenario))
    return execute_over_futures(method, configuration, subject, seed, stop);
  Outcome outcome = attempt(method, configuration, subject, seed, stop, [&] {
    require_support(method, configuration, subject);
    return std::make_unique<Course>(subject.instance);
  });
  if (!configuration.scenario.hits_static_plan()) return outcome;
  return follow(method, configuration, subject, outcome, seed, stop);
}

Outcome follow(const Method& method, const Configuration& configuration, const Subject& subject,
               const Outcome& static_run, Seed seed, const StopFlag& stop) {
  Outcome outcome = attempt(method, configuration, subject, seed, stop, [&] {
    require_support(method, configuration, subject);
    if (static_run.status != Status::ok)
      throw std::runtime_error("there is no static plan: " + static_run.stop_reason);
    return configuration.scenario.course(subject.instance, static_run.schedule);
  });
  if (outcome.metrics) {
    outcome.static_plan = static_run.schedule;
  } else {
    outcome.schedule.clear();  // it lacks the course's extras, so no other checker can take it over
  }
  return outcome;
}

Outcome judge_again(const Configuration& configuration, const Subject& subject,
                    const Outcome& outcome) {
  const StopFlag never;
  if (meets_futures(subject.instance, configuration.scenario))
    return judge_history(configuration, subject, outcome.schedule, never);
  const auto course = configuration.scenario.course(subject.instance, outcome.static_plan);
  return judge(subject, configuration, answer_in(subject, outcome, *course), *course,
               Search({}, never));
}

}  // namespace shoplab
