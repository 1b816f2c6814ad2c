#include "shoplab/runner/judging/execute.hpp"

#include <fmt/format.h>

#include <utility>

namespace shoplab {
namespace {

Problem problem_of(const Configuration& configuration, const Subject& subject, Seed seed = 0) {
  const Goal& goal = configuration.goal;
  return {subject.instance,
          goal.pursued(),
          configuration.params,
          seed,
          nullptr,
          subject.raw ? &*subject.raw : nullptr,
          goal.metric() ? *goal.metric() : std::string_view()};
}

/// Plays the course that `make_course()` gives, and makes an outcome of what that returns or
/// throws.
template <class MakeCourse>
Outcome attempt(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop, const MakeCourse& make_course) {
  const Goal::Number& bound = subject.lower_bound;
  Outcome outcome{.lower_bound = bound};
  Search search(configuration.budget, stop);
  std::unique_ptr<Course> course;
  std::optional<Solution> solution;
  try {
    if (Refusal reason = refusal(method, configuration, subject))
      return {
          .status = Status::unsupported, .stop_reason = std::move(*reason), .lower_bound = bound};
    course = make_course();
    solution = course->play(method, problem_of(configuration, subject, seed), search);
  } catch (const Interrupted&) {
    throw;
  } catch (const MethodStopped&) {
    throw;
  } catch (const RunFailure& failure) {
    outcome = {.status = failure.status(),
               .stop_reason = failure.what(),
               .lower_bound = bound,
               .extras = failure.extras()};
  } catch (const std::exception& error) {
    outcome.stop_reason = error.what();
  } catch (...) {
    outcome.stop_reason = "the method threw something that is no std::exception";
  }
  const double cpu_seconds = search.cpu_seconds();
  const double wall_seconds = search.wall_seconds();
  const bool over_budget = search.over_budget();
  if (solution && solution->quoted) {
    return {.status = Status::ok,
            .stop_reason = "quoted, and not checked",
            .value = solution->quoted,
            .lower_bound = bound,
            .quoted = configuration.goal.objective()};
  }
  if (solution) outcome = judge(subject, configuration, std::move(*solution), *course, search);
  if (outcome.metrics) {
    const Record extras = course->extras(*outcome.metrics);
    outcome.extras.set_all(extras);
    if (outcome.unjudged) outcome.unjudged->extras.set_all(extras);
  }
  // No value is taken from a part of such a run, so a sample of its gains will do.
  if (!method.plans_by_budget.empty() && outcome.trace.size() > Search::longest_trace) {
    outcome.trace = search.trace();
    outcome.is_thinned = true;
  }
  outcome.cpu_seconds = cpu_seconds;
  outcome.wall_seconds = wall_seconds;
  outcome.over_budget = over_budget;
  return outcome;
}

}  // namespace

Refusal refusal(const Method& method, const Configuration& configuration, const Subject& subject) {
  const Instance& instance = subject.instance;
  if (subject.raw && !method.handles.raw) return "it needs a shop, and this is a raw problem";
  const Objective objective = configuration.goal.pursued();
  if (definition_of(objective).needs_due_dates() && !has_due_dates(instance))
    return fmt::format("{} needs due dates, and the instance has none; due_factor adds them",
                       definition_of(objective).words);
  if (Refusal reason = configuration.scenario.refusal(instance)) return reason;
  return method.refusal(problem_of(configuration, subject));
}

Outcome execute(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop) {
  Outcome outcome = attempt(method, configuration, subject, seed, stop,
                            [&] { return std::make_unique<Course>(subject.instance); });
  if (configuration.scenario.kind() == nullptr) return outcome;
  return follow(method, configuration, subject, outcome, seed, stop);
}

Outcome follow(const Method& method, const Configuration& configuration, const Subject& subject,
               const Outcome& static_run, Seed seed, const StopFlag& stop) {
  Outcome outcome = attempt(method, configuration, subject, seed, stop, [&] {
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
  return judge(subject, configuration, answer_in(subject, outcome),
               *configuration.scenario.course(subject.instance, outcome.static_plan),
               Search({}, never));
}

}  // namespace shoplab
