#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "shoplab/analysis/figures/figures.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

constexpr double steps_per_decade = 40;

/// The sum of the best values of a method's runs, as changes along a logarithmic axis.
struct Curve {
  std::map<int, double> changes{};
  int all_started = INT32_MIN;  ///< from this step on, every run has a value

  double reference = 0;  ///< the sum of the best method's means on the runs' instances
  int runs = 0;
};

int step_of(double x, double least) {
  return static_cast<int>(std::ceil(steps_per_decade * std::log10(std::max(x, least)) - 1e-9));
}

std::map<int, Curve> read_curves(const Sample& sample, UserSql& sql, const std::string& axis) {
  const FactorLevels instances = sample.levels("instance");
  std::map<std::string, double, std::less<>> best;
  for (std::int64_t i = 0; i < sample.instances(); ++i) {
    best[instances.labels[instances.of_instance[i]]] =
        std::ranges::min_element(sample.values(), {}, [&](const auto& column) {
          return sample.measure().oriented(column[i]);
        })->at(i);
  }
  const auto method_of = [&](std::string_view label) {
    return static_cast<int>(std::ranges::find(sample.methods(), label) - sample.methods().begin());
  };
  const double least = axis == "iteration" ? 1 : 1e-6;

  std::map<int, Curve> curves;
  std::tuple<std::string, int, std::int64_t> run;
  double previous = 0;
  for (Statement rows = sql.prepare(
           fmt::format("SELECT instance, method, replicate, {}, value FROM traces", axis));
       rows.step();) {
    const auto reference = best.find(rows.text(0));
    const int method = method_of(rows.text(1));
    if (reference == best.end() || method == std::ssize(sample.methods())) continue;
    Curve& curve = curves[method];
    const int step = step_of(rows.number(3).value_or(0), least);
    if (const std::tuple next{reference->first, method, rows.integer(2)}; next != run) {
      run = next;
      previous = 0;
      curve.all_started = std::max(curve.all_started, step);
      curve.reference += reference->second;
      ++curve.runs;
    }
    const double value = rows.number(4).value_or(0);
    curve.changes[step] += value - previous;
    previous = value;
  }
  return curves;
}

}  // namespace

Figure convergence_figure(const Sample& sample, UserSql& sql, const std::string& axis) {
  const std::map<int, Curve> curves = read_curves(sample, sql, axis);
  Figure figure{.kind = FigureKind::convergence, .title = "Convergence"};
  if (curves.empty()) {
    figure.caption = "There is no figure, since none of these methods is a search.";
    return figure;
  }
  const bool relative = curves.begin()->second.reference > 0;
  figure.caption = fmt::format(
      "The {} of the best values so far over {}{}. A curve starts when all its runs have a first "
      "solution, and ends at the last gain.",
      relative ? "sum" : "mean", counted(sample.instances(), "instance"),
      relative ? ", against that of the best method on each" : "");
  Words left_out;
  for (int method = 0; method < std::ssize(sample.methods()); ++method) {
    if (!curves.contains(method)) left_out.push_back(sample.methods()[method]);
  }
  if (!left_out.empty())
    figure.caption += fmt::format(" Left out, with no trace: {}.", join(left_out, ", "));
  figure.x_label = axis == "iteration" ? "iterations" : "CPU seconds";
  figure.y_label = !relative
                       ? "mean value"
                       : fmt::format("{} the best final value, %",
                                     sample.measure().better == Better::higher ? "below" : "above");
  figure.columns = {axis, "value"};
  figure.look.x.log = true;
  for (const auto& [method, curve] : curves) {
    Series series{sample.methods()[method], method};
    double sum = 0;
    for (const auto& [step, change] : curve.changes) {
      sum += change;
      if (step >= curve.all_started)
        series.points.push_back({std::pow(10, step / steps_per_decade),
                                 relative
                                     ? 100 * sample.measure().oriented(sum / curve.reference - 1)
                                     : sum / curve.runs});
    }
    figure.series.push_back(std::move(series));
  }
  return figure;
}

Figure trace_figure(const Rows& gains, double divisor, const std::string& objective) {
  Series steps{"best so far", 0};
  for (const std::vector<Value>& gain : gains.rows)
    steps.points.push_back(
        {std::max(as_number(gain[1]).value_or(0), 1e-6), as_number(gain[2]).value_or(0) / divisor});
  Figure figure{.kind = FigureKind::convergence,
                .title = "Trace",
                .caption = fmt::format("The search's {}; the last came in iteration {}.",
                                       counted(std::ssize(steps.points), "best value"),
                                       to_text(gains.rows.back()[0])),
                .x_label = "seconds",
                .y_label = replace_all(objective, "_", " "),
                .columns = {"seconds", "value"}};
  figure.look.x.log = is_wide(steps.points.front()[0], steps.points.back()[0]);
  figure.series.push_back(std::move(steps));
  return figure;
}

}  // namespace shoplab
