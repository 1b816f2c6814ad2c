#include "shoplab/runner/judging/judge_front.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/fronts/front.hpp"

namespace shoplab {
namespace {

/// Their indices. The outcome says if there were too many.
std::vector<std::size_t> choose_points(const Points& costs, Outcome& outcome) {
  std::vector<std::size_t> front = nondominated(costs, most_front_points);
  if (front.size() > most_front_points) outcome.extras.set("thinned_front", true);
  return thinned(costs, std::move(front), most_front_points);
}

Outcome failed_by(const RunFailure& failure) {
  return {.status = failure.status(), .stop_reason = failure.what()};
}

}  // namespace

Outcome judge_front(const Subject& subject, const Configuration& configuration, Solution solution,
                    const Course& course, const Search& search) {
  const Goal& goal = configuration.goal;
  const Configuration single = for_one_answer(configuration);
  const int jobs = counted_size(subject.instance).jobs;
  std::vector<TimedAnswer>& answers = solution.answers;
  if (answers.empty()) answers.push_back({std::move(solution.answer)});
  Outcome outcome{.status = Status::ok,
                  .stop_reason = solution.stop_reason.empty() ? std::string(search.stop_reason())
                                                              : solution.stop_reason,
                  .extras = std::move(solution.extras),
                  .startup_seconds = solution.startup_seconds,
                  .environment = std::move(solution.environment)};

  // A point takes several times the memory of this, and most answers give none.
  std::vector<std::pair<std::optional<Metrics>, Record>> measured;
  Points costs;
  for (const TimedAnswer& answer : answers) {
    search.allow_interrupt();
    Outcome verdict = judge(subject, single, answer, course, search);
    try {
      if (verdict.status == Status::ok)
        costs.push_back(
            oriented(point_of(verdict, goal.aims(), verdict.extras, jobs).values, goal.aims()));
    } catch (const RunFailure& failure) {
      verdict = failed_by(failure);
    }
    if (verdict.status != Status::ok) {
      outcome.status = verdict.status;
      outcome.stop_reason = verdict.stop_reason;
      if (answers.size() > 1)
        outcome.stop_reason +=
            fmt::format(", in its answer {} of {}", measured.size() + 1, answers.size());
      outcome.extras.set_all(verdict.extras);
      return outcome;
    }
    measured.emplace_back(verdict.metrics, std::move(verdict.extras));
  }

  std::vector<FrontPoint> points;
  Words schedules;
  for (const std::size_t index : choose_points(costs, outcome)) {
    outcome.metrics = measured[index].first;
    points.push_back(point_of(outcome, goal.aims(), measured[index].second, jobs));
    schedules.push_back(subject.raw ? answers[index].raw : course.pack(answers[index].answer));
  }
  if (search.iterations() > 0) outcome.extras.set("iterations", search.iterations());
  set_front(outcome, goal.aims(), std::move(points), schedules);
  return outcome;
}

Outcome as_front_of_one(const Subject& subject, const Configuration& configuration,
                        Outcome outcome) {
  const Goal& goal = configuration.goal;
  outcome.lower_bound.reset();
  if (outcome.status != Status::ok) {
    outcome.schedule.clear();
    return outcome;
  }
  Record of_checker;
  for (const auto& [name, value] : configuration.checker.empty() ? Record() : outcome.extras) {
    const bool is_methods = outcome.unjudged && outcome.unjudged->extras[name] == value;
    if (as_number(value) && (!is_methods || find_named(goal.aims(), name) != nullptr))
      of_checker.set(name, value);
  }
  try {
    FrontPoint point =
        point_of(outcome, goal.aims(), of_checker, counted_size(subject.instance).jobs);
    outcome.extras.set("pursued", goal.only().value_or(""));
    set_front(outcome, goal.aims(), {std::move(point)}, Words{outcome.schedule});
  } catch (const RunFailure& failure) {
    return failed_by(failure);
  }
  return outcome;
}

Outcome quoted_front(const Subject& subject, const Goal& goal,
                     const std::vector<std::vector<double>>& values) {
  Outcome outcome{.status = Status::ok, .stop_reason = "quoted, and not checked"};
  Points costs;
  for (const Point& point : values) costs.push_back(oriented(point, goal.aims()));
  std::vector<FrontPoint> points;
  for (const std::size_t index : choose_points(costs, outcome))
    points.push_back(quoted_point(values[index], goal.aims(), counted_size(subject.instance).jobs));
  for (std::size_t axis = 0; const Aim& aim : goal.aims()) {
    const Goal::Number bound =
        aim.objective ? Goal(*aim.objective).bound(subject.instance) : std::nullopt;
    const double least = std::ranges::min_element(values, {}, [&](const Point& point) {
                           return point[axis];
                         })->at(axis);
    if (bound && least < *bound)
      outcome.extras.set("below_bound", fmt::format("{} {}, below the lower bound {}", aim.name,
                                                    least, to_text(exact_value(bound))));
    ++axis;
  }
  set_front(outcome, goal.aims(), std::move(points), {});
  return outcome;
}

bool is_a_front(std::span<const FrontPoint> points, const Goal& goal) {
  Points costs;
  for (const FrontPoint& point : points) costs.push_back(oriented(point.values, goal.aims()));
  return nondominated(costs).size() == points.size();
}

}  // namespace shoplab
