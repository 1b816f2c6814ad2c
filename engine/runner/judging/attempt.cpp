#include "shoplab/runner/judging/attempt.hpp"

#include <utility>

#include "shoplab/catalog/scenarios/unfolding.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/judging/judge_front.hpp"

namespace shoplab {
namespace {

/// A method of shoplab's cannot see a checker's metrics.
void note_blind_spots(Record& extras, const Method& method, const Problem& problem) {
  Words seen;
  for (const Objective objective : problem.objectives()) seen.emplace_back(name_of(objective));
  if (method.fronts != Method::Fronts::of_any && seen.size() < problem.aims.size())
    extras.set("pursued", join(seen, ", "));
}

}  // namespace

Problem problem_of(const Configuration& configuration, const Subject& subject, Seed seed) {
  const Goal& goal = configuration.goal;
  std::string_view own;
  if (goal.metric()) own = *goal.metric();
  if (goal.is_front()) own = goal.aims().front().name;
  return {subject.instance,
          goal.pursued(),
          configuration.params,
          seed,
          nullptr,
          subject.raw ? &*subject.raw : nullptr,
          own,
          nullptr,
          nullptr,
          goal.aims()};
}

Outcome attempt(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop, const MakeCourse& make_course) {
  const Goal::Number& bound = subject.lower_bound;
  Outcome outcome{.lower_bound = bound};
  Search search(configuration.budget, stop);
  std::unique_ptr<Course> course;
  std::optional<Solution> solution;
  try {
    course = make_course();
    solution = course->play(method, problem_of(configuration, subject, seed), search);
  } catch (const Interrupted&) {
    throw;
  } catch (const MethodStopped&) {
    throw;
  } catch (const Refused& refused) {
    return {.status = Status::unsupported, .stop_reason = refused.what(), .lower_bound = bound};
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
  if (solution && !solution->quoted_front.empty())
    return quoted_front(subject, configuration.goal, solution->quoted_front);
  if (solution && configuration.goal.is_front()) {
    note_blind_spots(solution->extras, method, problem_of(configuration, subject));
    outcome = judge_front(subject, configuration, std::move(*solution), *course, search);
  } else if (solution) {
    outcome = judge(subject, configuration, std::move(*solution), *course, search);
  }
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

}  // namespace shoplab
