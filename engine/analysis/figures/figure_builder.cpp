#include "shoplab/analysis/figures/figure_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "shoplab/analysis/figures/front_figures.hpp"
#include "shoplab/analysis/figures/gantt.hpp"
#include "shoplab/analysis/figures/wip.hpp"
#include "shoplab/analysis/fronts/assessment.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/restored_run.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

Figure nothing(FigureKind kind, std::string_view why) {
  return {.kind = kind,
          .title = "No figure",
          .caption = fmt::format("There is no figure, since {}.", why)};
}

/// `query` has a place for the condition that a run is in the spec's scope.
Rows runs_in_scope(const FigureSpec& spec, const FigureSources& sources, const std::string& query) {
  std::string methods;
  for (const MethodSetting& method : spec.scope.methods_among(sources.methods))
    methods +=
        fmt::format("{}'{}'", methods.empty() ? "" : ", ", replace_all(method.label, "'", "''"));
  const Placed where = spec.scope.where.value_or(Placed{"1"});
  const std::string condition = fmt::format("({}\n) AND method IN ({})", where.text, methods);
  return located(where.where, [&] {
    return sources.sql.prepare(fmt::format(fmt::runtime(query), condition)).all_rows();
  });
}

Figure stored_wip(const FigureSpec& spec, const FigureSources& sources) {
  const Rows runs = runs_in_scope(spec, sources, store_sql("wip-runs"));
  if (runs.rows.empty()) return nothing(FigureKind::wip, "no instance is finished");
  try {
    Figure figure = wip_figure(runs, open_for_reading(sources.database), sources.catalog);
    std::ranges::sort(figure.series, {}, [&](const Series& series) {
      return std::ranges::find(sources.methods, series.label, &MethodSetting::label);
    });
    return figure;
  } catch (const InputError& error) {
    return nothing(FigureKind::wip, error.what());
  }
}

/// On the first instance of those on which most methods of the scope have a front.
Figure stored_fronts(const FigureSpec& spec, const FigureSources& sources) {
  const Rows points = runs_in_scope(spec, sources, store_sql("figure-fronts"));
  if (points.rows.empty()) return nothing(spec.kind, "no run that is ok fits");
  const std::vector<Aim>& aims = sources.experiment.aims;
  std::vector<MethodFronts> methods;
  for (const MethodSetting& method : spec.scope.methods_among(sources.methods)) {
    MethodFronts own{method.label};
    Value replicate;
    for (const std::vector<Value>& row : points.rows) {
      if (to_text(row[1]) != method.label) continue;
      if (std::exchange(replicate, row[2]) != row[2]) own.replicates.emplace_back();
      own.replicates.back().push_back(costs_in(to_text(row[3]), aims));
    }
    if (!own.replicates.empty()) methods.push_back(std::move(own));
  }
  const auto place = [&](std::size_t axis) -> std::size_t {
    return &named(aims, spec.plane[axis].text, "objective") - aims.data();
  };
  Figure figure = (spec.kind == FigureKind::front ? front_figure : attainment_figure)(
      methods, aims, {place(0), place(1)});
  figure.caption = fmt::format("On {}. {}", to_text(points.rows.front()[0]), figure.caption);
  return figure;
}

/// Of a shop that runs for long, the limits of the axis choose what is drawn at all.
std::optional<Range> window_of(const RestoredRun& run, const AxisSpec& axis) {
  const std::optional<Range> usual = usual_window(run);
  if (!rules_of(run.instance).changes() || (!axis.min && !axis.max)) return usual;
  const auto instant = [](double time) { return static_cast<Time>(std::clamp(time, 0.0, 1e15)); };
  const Time low = instant(axis.min.value_or(0));
  const Time high = axis.max ? instant(*axis.max)
                    : usual  ? low + usual->high - usual->low
                             : run.metrics.makespan;
  return Range{low, std::max(high, low + 1)};
}

/// The best run on the smallest instance, among those that the spec leaves.
Figure stored_gantt(const FigureSpec& spec, const FigureSources& sources) {
  const Rows found = runs_in_scope(
      spec, sources,
      fmt::format(
          "SELECT run_id, method, instance, objective, value, clairvoyant FROM results WHERE "
          "checked AND {{}} ORDER BY jobs * machines, instance, clairvoyant, value {}, method, "
          "replicate LIMIT 1",
          sources.experiment.maximises ? "DESC" : "ASC"));
  if (found.rows.empty()) return nothing(FigureKind::gantt, "no run that is ok fits");
  const std::vector<Value>& run = found.rows.front();
  try {
    const RestoredRun restored =
        restore(find_run(open_for_reading(sources.database), to_text(run[0])), sources.catalog);
    Figure figure = gantt_figure(restored, window_of(restored, spec.look.x));
    const std::string result =
        is_null(run[4]) ? "at the first point of its front"
                        : fmt::format("with {} {:.10g}", replace_all(to_text(run[3]), "_", " "),
                                      as_number(run[4]).value_or(0));
    figure.caption = fmt::format("{}{} on {}, {}. {}", to_text(run[1]),
                                 as_number(run[5]) == 1 ? ", which is clairvoyant," : "",
                                 to_text(run[2]), result, figure.caption);
    return figure;
  } catch (const InputError& error) {
    return nothing(FigureKind::gantt, error.what());
  }
}

Figure of_sample(const FigureSpec& spec, const Sample& sample, const Observations& observations,
                 UserSql& sql) {
  if (sample.instances() == 0) return nothing(spec.kind, "no instance is finished");
  if (spec.x)
    return tradeoff_figure(Sample(observations, *spec.x, &sample.measure()), sample,
                           spec.kind == FigureKind::time);
  const double level = spec.level.value_or(usual_level);
  switch (spec.kind) {
    case FigureKind::profile: return profile_figure(sample, spec.up_to);
    case FigureKind::box: return box_figure(sample);
    case FigureKind::ranks: return ranks_figure(sample, level);
    case FigureKind::convergence: return convergence_figure(sample, sql, spec.over);
    case FigureKind::time: return time_figure(sample);
    case FigureKind::intervals: return intervals_figure(sample, true, level);
    default: break;
  }
  std::vector<FactorLevels> factors;
  for (const Placed& factor : spec.by) factors.push_back(sample.levels(factor.text));
  return factors.empty() ? intervals_figure(sample, false, level)
                         : means_figure(sample, factors, level);
}

/// Takes those of an axis's values out that a logarithm cannot show, and says so. A bar that starts
/// there is cut off instead.
void clear_for_logarithm(Figure& figure, bool is_x) {
  const auto [first, end] = figure.columns_along(is_x);
  std::vector<std::pair<double*, std::size_t>> unfit;  // with its column
  double least = HUGE_VAL;
  for (Series& series : figure.series) {
    for (std::vector<double>& point : series.points) {
      for (std::size_t column = first; column < end; ++column) {
        if (point[column] <= 0) unfit.emplace_back(&point[column], column);
        if (point[column] > 0) least = std::min(least, point[column]);
      }
    }
  }
  if (unfit.empty()) return;
  if (std::isinf(least)) {
    (is_x ? figure.look.x : figure.look.y).log = false;
    figure.caption += " The axis is linear, since no value is above 0.";
    return;
  }
  for (const auto& [value, column] : unfit)
    *value = contains(Words{"low", "q1"}, figure.columns[column]) ? least / 2 : NAN;
  figure.caption += " What reaches 0 or less is cut off by the logarithmic axis.";
}

void name_those_beyond_limits(Figure& figure) {
  const auto is_beyond = [&](const std::vector<double>& point) {
    return std::ranges::any_of(std::array{true, false}, [&](bool is_x) {
      const AxisSpec& axis = is_x ? figure.look.x : figure.look.y;
      const double value = point[figure.columns_along(is_x).first];
      return value < axis.min.value_or(value) || value > axis.max.value_or(value);
    });
  };
  Words hidden;
  for (const Series& series : figure.series) {
    if (series.method && !series.points.empty() && std::ranges::all_of(series.points, is_beyond))
      hidden.push_back(series.label);
  }
  if (!hidden.empty())
    figure.caption += fmt::format(" Beyond the limits of the axes: {}.", join(hidden, ", "));
}

void apply_look(Figure& figure, const FigureLook& look) {
  const FigureLook own = std::exchange(figure.look, look);
  figure.x_label = look.x.title.value_or(figure.x_label);
  figure.y_label = look.y.title.value_or(figure.y_label);
  for (const bool is_x : {true, false}) {
    AxisSpec& axis = is_x ? figure.look.x : figure.look.y;
    if (!axis.log)
      axis.log = (is_x ? own.x : own.y).log == true && axis.min.value_or(1) > 0 &&
                 axis.max.value_or(1) > 0;
    if (axis.log == true) clear_for_logarithm(figure, is_x);
  }
}

}  // namespace

Figure build_figure(const FigureSpec& spec, const Observations& observations,
                    const FigureSources& sources) {
  const Sample sample(observations, *spec.of, spec.x ? &*spec.x : nullptr);
  const bool is_gantt = spec.kind == FigureKind::gantt;
  const bool is_wip = spec.kind == FigureKind::wip;
  const bool is_front = is_of_fronts(spec.kind);
  Figure figure = is_gantt   ? stored_gantt(spec, sources)
                  : is_wip   ? stored_wip(spec, sources)
                  : is_front ? stored_fronts(spec, sources)
                             : of_sample(spec, sample, observations, sources.sql);
  if (!spec.title.empty()) figure.title = spec.title;
  apply_look(figure, spec.look);
  if (is_gantt) return figure;
  name_those_beyond_limits(figure);
  for (Series& series : figure.series) {
    const auto method = std::ranges::find(sources.methods, series.label, &MethodSetting::label);
    if (series.method && method != sources.methods.end())
      series.method = static_cast<int>(method - sources.methods.begin());
  }
  if (is_wip || is_front) return figure;
  for (const std::string& note : sample.notes()) figure.caption.append(" ").append(note);
  return figure;
}

}  // namespace shoplab
