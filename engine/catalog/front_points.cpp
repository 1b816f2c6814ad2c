#include "shoplab/catalog/front_points.hpp"

#include <fmt/format.h>

#include <cmath>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab {
namespace {

void take_metrics(Outcome& outcome, const Record& metrics) {
  outcome.fractions = {};
  if (!outcome.metrics) return;
  outcome.metrics = Metrics();
  for (const auto& [name, objective] : all_objectives) {
    const Value& value = metrics[name];
    if (std::holds_alternative<double>(value)) outcome.fractions.set(name, value);
    if (const auto number = exact_number(value))
      set_metric(*outcome.metrics, objective, static_cast<Time>(*number));
  }
}

void keep_best(Record& best, const Field& field, bool maximises) {
  const auto own = exact_number(field.value);
  const auto other = exact_number(best[field.name]);
  if (!best.has(field.name) || (maximises ? own > other : own < other))
    best.set(field.name, field.value);
}

}  // namespace

FrontPoint point_of(const Outcome& outcome, std::span<const Aim> aims, const Record& of_checker,
                    int jobs) {
  FrontPoint point{.extras = of_checker};
  for (const auto& [name, objective] : all_objectives) {
    const auto cost = outcome.metrics && !is_mean(objective)
                          ? metric_of(*outcome.metrics, objective)
                          : std::nullopt;
    if (cost)
      point.metrics.set(name, outcome.fractions.has(name) ? outcome.fractions[name] : Value(*cost));
  }
  for (const Aim& aim : aims) {
    const auto value = as_number(aim.objective ? point.metrics[name_of(total_of(*aim.objective))]
                                               : of_checker[aim.name]);
    if (!value || !std::isfinite(*value))
      throw RunFailure(
          Status::failed,
          aim.objective
              ? fmt::format("the {} reaches {}; scale the weights down", aim.name, limits::cost)
              : fmt::format("the checker gives no number {}, an objective; it gives {}",
                            in_quotes(aim.name), printable(to_text(of_checker))));
    point.values.push_back(*value / (aim.objective && is_mean(*aim.objective) ? jobs : 1));
  }
  return point;
}

FrontPoint quoted_point(std::vector<double> values, std::span<const Aim> aims, int jobs) {
  FrontPoint point{std::move(values)};
  for (const double* value = point.values.data(); const Aim& aim : aims) {
    if (aim.objective)
      point.metrics.set(name_of(total_of(*aim.objective)),
                        *value * (is_mean(*aim.objective) ? jobs : 1));
    if (!aim.objective) point.extras.set(aim.name, *value);
    ++value;
  }
  return point;
}

void set_front(Outcome& outcome, std::span<const Aim> aims, std::vector<FrontPoint> points,
               std::span<const std::string> schedules) {
  Record least;
  Record best_extras;
  for (const FrontPoint& point : points) {
    for (const Field& metric : point.metrics) keep_best(least, metric, false);
    for (const Field& metric : point.extras) {
      const Aim* aim = find_named(aims, metric.name);
      keep_best(best_extras, metric, aim != nullptr && aim->maximises);
    }
  }
  take_metrics(outcome, least);
  if (!outcome.metrics) outcome.fractions = least;
  outcome.extras.set_all(best_extras);
  outcome.value = outcome.lower_bound = std::nullopt;
  outcome.trace.clear();
  outcome.unjudged.reset();
  outcome.schedule = schedules.empty() ? "" : pack_list(schedules);
  outcome.front = std::move(points);
}

Outcome outcome_at(const Outcome& outcome, std::size_t point) {
  if (point >= outcome.front.size())
    throw InputError("this run's front has only " + counted(std::ssize(outcome.front), "point"));
  const auto schedules = unpack_list(outcome.schedule);
  if (!schedules || schedules->size() != outcome.front.size())
    throw std::runtime_error("the stored bytes are damaged");
  Outcome one{.status = outcome.status,
              .metrics = outcome.metrics,
              .extras = outcome.front[point].extras,
              .schedule = std::string((*schedules)[point])};
  take_metrics(one, outcome.front[point].metrics);
  return one;
}

Configuration for_one_answer(Configuration configuration) {
  configuration.goal = configuration.goal.single();
  return configuration;
}

}  // namespace shoplab
