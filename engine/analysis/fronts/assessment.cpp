#include "shoplab/analysis/fronts/assessment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "shoplab/analysis/fronts/indicators.hpp"
#include "shoplab/catalog/goal.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

constexpr double usual_reference = 1.1;

struct RunFront {
  std::int64_t id = 0;
  bool is_reference = false;
  Points points{};
};
using InstanceFronts = std::vector<RunFront>;

/// For each objective, the cost that becomes 0 and the width that becomes 1.
struct Scaling {
  Point origin;
  Point width;

  Point of(Point point, double shift = 0) const {
    for (std::size_t axis = 0; axis < point.size(); ++axis)
      point[axis] = (point[axis] - origin[axis]) / width[axis] + shift;
    return point;
  }
  Points of(Points points, double shift = 0) const {
    for (Point& point : points) point = of(std::move(point), shift);
    return points;
  }
};

/// Where the reference set has one value of an objective, the width reaches to the furthest of any
/// run.
Scaling scaling_of(const Points& reference, const InstanceFronts& runs, const Yardstick& yardstick,
                   std::span<const Aim> aims) {
  Scaling scaling{Point(aims.size(), 0), Point(aims.size(), 1)};
  for (std::size_t axis = 0; axis < aims.size() && !yardstick.is_unscaled; ++axis) {
    const auto along = [&](const Point& point) { return point[axis]; };
    double best = along(*std::ranges::min_element(reference, {}, along));
    double worst = along(*std::ranges::max_element(reference, {}, along));
    for (const RunFront& run : worst == best ? std::span(runs) : std::span<const RunFront>()) {
      for (const Point& point : run.points)
        worst = std::max(worst, best + std::abs(point[axis] - best));
    }
    for (const Yardstick::Scale& scale : yardstick.scales) {
      if (scale.objective.text == aims[axis].name)
        std::tie(best, worst) =
            std::pair(aims[axis].oriented(scale.best), aims[axis].oriented(scale.worst));
    }
    scaling.origin[axis] = best;
    scaling.width[axis] = worst > best ? worst - best : 1;
  }
  return scaling;
}

double hypervolume_of(const Points& points, const Scaling& scaling, const Yardstick& yardstick,
                      std::span<const Aim> aims) {
  if (yardstick.reference_point.empty())
    return hypervolume(scaling.of(points), Point(aims.size(), usual_reference));
  const Point reference = oriented(yardstick.reference_point, aims);
  return yardstick.scales.empty() ? hypervolume(points, reference)
                                  : hypervolume(scaling.of(points), scaling.of(reference));
}

/// An instance on which the methods of the reference set have no front has no indicators.
std::vector<std::vector<Value>> assess(const InstanceFronts& runs, const Yardstick& yardstick,
                                       std::span<const Aim> aims) {
  Points pooled;
  for (const RunFront& run : runs) {
    if (run.is_reference) pooled.insert(pooled.end(), run.points.begin(), run.points.end());
  }
  std::vector<std::vector<Value>> rows;
  for (const RunFront& run : runs) {
    rows.emplace_back(1 + indicator_names.size()).front() = id_text(run.id);
    rows.back().back() = std::ssize(run.points);
  }
  if (pooled.empty()) return rows;
  pooled = front_of(pooled);
  const Scaling scaling = scaling_of(pooled, runs, yardstick, aims);
  const double above_zero = yardstick.is_unscaled ? 0 : 1;
  const Points reference = scaling.of(pooled);
  const Points positive = scaling.of(pooled, above_zero);
  for (auto row = rows.begin(); const RunFront& run : runs) {
    const Points own = scaling.of(run.points);
    const std::array<Value, 6> indicators{
        hypervolume_of(run.points, scaling, yardstick, aims),
        inverted_distance(own, reference, true),
        inverted_distance(own, reference, false),
        additive_epsilon(own, reference),
        or_null(multiplicative_epsilon(scaling.of(run.points, above_zero), positive)),
        coverage(run.points, pooled)};
    std::ranges::copy(indicators, row++->begin() + 1);
  }
  return rows;
}

}  // namespace

Point costs_in(std::string_view vector, std::span<const Aim> aims) {
  const auto texts = split(vector.substr(1, vector.size() - 2), ',');
  Point costs;
  for (const Aim& aim : aims)
    costs.push_back(aim.oriented(parse_real(texts.at(costs.size())).value_or(0)));
  return costs;
}

Rows assess_fronts(const Connection& db, const StoredExperiment& experiment,
                   const Yardstick& yardstick) {
  constexpr std::size_t instances_at_once = 32;
  Rows all = indicator_columns(experiment.aims);
  if (experiment.aims.empty()) return all;
  std::vector<InstanceFronts> batch;
  const auto assess_batch = [&] {
    std::vector<std::vector<std::vector<Value>>> parts(batch.size());
    in_parallel(batch.size(), [&](std::size_t index) {
      parts[index] = assess(batch[index], yardstick, experiment.aims);
    });
    for (auto& part : parts) std::ranges::move(part, std::back_inserter(all.rows));
    batch.clear();
  };
  const Words reference_set = texts_of(yardstick.reference_set);
  std::array<std::int64_t, 3> last{-1, -1, -1};
  Statement rows = db.prepare(store_sql("front-vectors"));
  for (rows.with(experiment.id); rows.step();) {
    const std::array place{rows.integer(0), rows.integer(1), rows.integer(2)};
    if (place[0] != last[0] && batch.size() == instances_at_once) assess_batch();
    if (place[0] != last[0]) batch.emplace_back();
    if (place != last)
      batch.back().push_back(
          {rows.integer(3),
           reference_set.empty() || contains(reference_set, experiment.methods.at(place[1]))});
    batch.back().back().points.push_back(costs_in(rows.text(4), experiment.aims));
    last = place;
  }
  assess_batch();
  return all;
}

std::string yardstick_note(const Yardstick& yardstick, const StoredExperiment& experiment) {
  const bool is_pooled = yardstick.reference_set.empty();
  std::string note = fmt::format(
      "an instance's reference set is the pooled front of {}. ",
      is_pooled ? "all runs of this experiment" : in_words(texts_of(yardstick.reference_set)));
  Words scales;
  for (const Yardstick::Scale& scale : yardstick.scales)
    scales.push_back(
        fmt::format("{} from {} to {}", scale.objective.text, scale.best, scale.worst));
  note += yardstick.is_unscaled
              ? "No objective is scaled. "
              : fmt::format(
                    "Each objective is scaled from 0 to 1 {}, and from 1 to 2 for the "
                    "multiplicative epsilon. ",
                    scales.empty() ? "over that set (over all runs where that has one value)"
                                   : "as stated (" + join(scales, ", ") + ")");
  note +=
      yardstick.reference_point.empty()
          ? fmt::format("The hypervolume's reference point is {} in each of the {}",
                        usual_reference, experiment.aims.size())
          : fmt::format("The hypervolume's reference point is ({}){}",
                        fmt::join(yardstick.reference_point, ", "),
                        scales.empty() ? ", and it is measured in the objectives' own units" : "");
  if (!is_pooled) return note;
  const bool is_fixed = !yardstick.reference_point.empty() || !scales.empty();
  return note + fmt::format(". So the indicators{} move when a method or a replicate is added",
                            is_fixed ? ", but for the hypervolume," : "");
}

}  // namespace shoplab
