#include "shoplab/runner/judging/execute.hpp"

#include <fmt/format.h>

#include <utility>

#include "shoplab/catalog/scenario.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/checking/breakdown_checker.hpp"

namespace shoplab {
namespace {

Problem problem_of(const Configuration& configuration, const Subject& subject, Seed seed = 0,
                   const Timeline* resumed = nullptr) {
  const Goal& goal = configuration.goal;
  return {subject.instance,
          goal.pursued(),
          configuration.params,
          seed,
          resumed,
          subject.raw ? &*subject.raw : nullptr,
          goal.metric() ? *goal.metric() : std::string_view()};
}

ScheduleCheck plain_check(const Subject& subject) {
  return [&subject](const Schedule& schedule) { return check(subject.instance, schedule); };
}

/// Calls `solve(search)`, and makes an outcome of what it returns or throws. `check` judges the
/// answer.
template <class Solve>
Outcome attempt(const Method& method, const Configuration& configuration, const Subject& subject,
                const StopFlag& stop, const Solve& solve, const ScheduleCheck& check) {
  const Goal::Number& bound = subject.lower_bound;
  Outcome outcome{.lower_bound = bound};
  Search search(configuration.budget, stop);
  std::optional<Solution> solution;
  try {
    if (Refusal reason = refusal(method, configuration, subject))
      return {
          .status = Status::unsupported, .stop_reason = std::move(*reason), .lower_bound = bound};
    solution = solve(search);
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
  if (solution) outcome = judge(subject, configuration, std::move(*solution), check, search);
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
  if (!configuration.breakdown.empty()) {
    if (Refusal reason = breakdown_refusal(configuration.breakdown, instance)) return reason;
  }
  if (Refusal reason = method.handles.refusal(instance, objective)) return reason;
  if (!method.refuses) return std::nullopt;
  return method.refuses(problem_of(configuration, subject));
}

Outcome execute(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop) {
  const auto solve = [&](Search& search) {
    Rng rng(static_cast<std::uint64_t>(seed));
    return method.solve(problem_of(configuration, subject, seed), rng, search);
  };
  Outcome outcome = attempt(method, configuration, subject, stop, solve, plain_check(subject));
  if (configuration.breakdown.empty()) return outcome;
  return reschedule(method, configuration, subject, outcome, seed, stop);
}

Outcome reschedule(const Method& method, const Configuration& configuration, const Subject& subject,
                   const Outcome& static_run, Seed seed, const StopFlag& stop) {
  HitPlan plan;
  std::optional<Job> interrupted;
  const auto solve = [&](Search& search) {
    if (static_run.status != Status::ok)
      throw std::runtime_error("there is no static plan: " + static_run.stop_reason);
    plan = hit_plan(subject.instance, configuration.breakdown, static_run.schedule);
    const Cut cut = cut_plan(subject.instance, plan.schedule, plan.outage);
    interrupted = cut.interrupted;
    Rng rng(static_cast<std::uint64_t>(seed) + max_seed);  // not the static run's numbers again
    Solution solution =
        method.solve(problem_of(configuration, subject, seed, &cut.rest), rng, search);
    auto* rest = std::get_if<Schedule>(&solution.answer);
    if (rest == nullptr)
      throw std::runtime_error(
          "after a breakdown, a method must give operations and not a sequence");
    rest->insert(rest->begin(), cut.fixed.begin(), cut.fixed.end());
    return solution;
  };
  Outcome outcome =
      attempt(method, configuration, subject, stop, solve, [&](const Schedule& schedule) {
        return check_rescheduled(subject.instance, plan.schedule, plan.outage, schedule);
      });
  if (!outcome.metrics) {
    outcome.schedule.clear();  // it lacks what follows, so no other checker can take it over
    return outcome;
  }
  outcome.static_plan = static_run.schedule;
  const Record times{{"static_makespan", plan.makespan},
                     {"time_before", plan.outage.from},
                     {"time_after", outcome.metrics->makespan - plan.outage.from},
                     {"interrupted_job", interrupted ? Value(*interrupted + 1) : Value()}};
  outcome.extras.set_all(times);
  if (outcome.unjudged) outcome.unjudged->extras.set_all(times);
  return outcome;
}

Outcome judge_again(const Configuration& configuration, const Subject& subject,
                    const Outcome& outcome) {
  const Instance& instance = subject.instance;
  const TimedAnswer answer = answer_in(subject, outcome);
  const StopFlag never;
  const Search search({}, never);
  if (configuration.breakdown.empty())
    return judge(subject, configuration, answer, plain_check(subject), search);
  const HitPlan plan = hit_plan(instance, configuration.breakdown, outcome.static_plan);
  return judge(
      subject, configuration, answer,
      [&](const Schedule& schedule) {
        return check_rescheduled(instance, plan.schedule, plan.outage, schedule);
      },
      search);
}

}  // namespace shoplab
