#include "shoplab/analysis/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

std::vector<Series> series_for(const Sample& sample) {
  std::vector<Series> series;
  for (const std::string& label : sample.methods())
    series.push_back({label, static_cast<int>(series.size())});
  return series;
}

}  // namespace

Figure profile_figure(const Sample& sample, std::optional<double> up_to) {
  const bool is_highest = sample.measure().better == Better::higher;
  Columns ratios = sample.values();
  std::vector<double> finite;
  for (std::int64_t instance = 0; instance < sample.instances(); ++instance) {
    double best = ratios.front()[instance];
    for (const std::vector<double>& column : ratios)
      best = is_highest ? std::max(best, column[instance]) : std::min(best, column[instance]);
    for (std::vector<double>& column : ratios) {
      double& value = column[instance];
      const auto [low, high] = std::minmax({value, best});
      value = tied(value, best) ? 1
              : best < 0        ? 1 + (high - low) / -best
              : low > 0         ? high / low
                                : HUGE_VAL;
      if (std::isfinite(value)) finite.push_back(value);
    }
  }
  std::ranges::sort(finite);
  const double widest = up_to.value_or(1 + std::max(1.05 * (quantile(finite, 0.99) - 1), 0.001));

  Figure figure{
      .kind = FigureKind::profile,
      .title = "Performance profiles",
      .caption = fmt::format("The share of {} on which a method's {} is within a factor of the "
                             "best method's. Higher is better.",
                             counted(sample.instances(), "instance"), sample.subject()),
      .x_label = "factor of the best",
      .y_label = "instances, %",
      .columns = {"factor", "percent"},
      .series = series_for(sample),
      .numbers = {{"x_max", widest}}};
  constexpr int steps = 400;
  for (Series& series : figure.series) {
    std::vector<double>& sorted = ratios[series.method.value_or(0)];
    std::ranges::sort(sorted);
    for (int step = 0; step <= steps; ++step) {
      const double factor = std::lerp(1.0, widest, static_cast<double>(step) / steps);
      const auto within = std::ranges::upper_bound(sorted, factor) - sorted.begin();
      series.points.push_back(
          {factor, 100.0 * static_cast<double>(within) / static_cast<double>(sorted.size())});
    }
  }
  return figure;
}

Figure box_figure(const Sample& sample) {
  constexpr std::size_t most_outliers = 60;
  Figure figure{
      .kind = FigureKind::box,
      .title = "Box plots",
      .caption = fmt::format("Quartiles over {}. Whiskers reach the last value within 1.5 boxes; "
                             "dots are a sample of those beyond, with the extremes.",
                             counted(sample.instances(), "instance")),
      .x_label = sample.subject(),
      .categories = sample.methods(),
      .columns = {"row", "median", "q1", "q3", "low", "high", "dot"},
      .series = series_for(sample)};
  for (int method = 0; method < std::ssize(figure.series); ++method) {
    std::vector<double> values = sample.values()[method];
    std::ranges::sort(values);
    const double q1 = quantile(values, 0.25);
    const double q3 = quantile(values, 0.75);
    const auto low = std::ranges::lower_bound(values, q1 - 1.5 * (q3 - q1));
    const auto high = std::ranges::upper_bound(values, q3 + 1.5 * (q3 - q1));
    const std::vector<double> box{method + 1.0,       quantile(values, 0.5),  q1, q3,
                                  std::min(*low, q1), std::max(high[-1], q3), NAN};
    auto& points = figure.series[method].points = {box};
    values.erase(low, high);
    const std::size_t dots = std::min(values.size(), most_outliers);
    for (std::size_t dot = 0; dot < dots; ++dot) {
      points.emplace_back(box).back() =
          values[dots > 1 ? dot * (values.size() - 1) / (dots - 1) : 0];
    }
  }
  return figure;
}

Figure ranks_figure(const Sample& sample, double level) {
  Figure figure{.kind = FigureKind::ranks,
                .title = "Critical differences",
                .x_label = "mean rank",
                .columns = {"row", "rank", "to"}};
  if (sample.methods().size() < 2) {
    figure.caption = "There is no figure, since it needs two methods at least.";
    return figure;
  }
  const Friedman test = friedman(sample.oriented_values(), level);
  const auto rank = [&](const Series& series) {
    return test.mean_ranks[series.method.value_or(0)];
  };
  figure.series = series_for(sample);
  sort_stably(figure.series, {}, rank);
  Series bars{"not told apart"};
  std::size_t reached = 0;
  for (std::size_t first = 0; first < figure.series.size(); ++first) {
    Series& series = figure.series[first];
    figure.categories.push_back(series.label);
    series.points = {{static_cast<double>(first + 1), rank(series), rank(series)}};
    std::size_t last = first;
    while (last + 1 < figure.series.size() &&
           rank(figure.series[last + 1]) - rank(series) < test.critical_difference)
      ++last;
    if (last > first && last > reached)
      bars.points.push_back(
          {static_cast<double>(bars.points.size() + 1), rank(series), rank(figure.series[last])});
    reached = last;
  }
  figure.caption = fmt::format(
      "Mean ranks by {} over {}; 1 is the best. {} closer than Nemenyi's critical difference at "
      "the {} level, CD = {:.3g}.",
      sample.subject(), counted(sample.instances(), "instance"),
      bars.points.empty() ? "No two methods are" : "A bar joins methods that are",
      percent_text(level), test.critical_difference);
  figure.numbers = {{"cd", test.critical_difference}, {"bars", std::ssize(bars.points)}};
  figure.series.push_back(std::move(bars));
  return figure;
}

Figure tradeoff_figure(const Sample& x, const Sample& y, bool log_x) {
  Figure figure{
      .kind = FigureKind::tradeoff,
      .title = log_x ? "Quality against time" : "Trade-off",
      .caption = fmt::format("Each method's means over {}.", counted(y.instances(), "instance")),
      .x_label = x.measure().heading,
      .y_label = y.measure().heading,
      .columns = {"x", "y"},
      .series = series_for(y)};
  std::vector<std::vector<double>> points;
  for (int method = 0; method < std::ssize(figure.series); ++method) {
    figure.series[method].points = {
        points.emplace_back(std::vector{x.mean(method), y.mean(method)})};
  }
  std::ranges::sort(points, {}, [&](const auto& point) {
    return std::pair(x.measure().oriented(point[0]), y.measure().oriented(point[1]));
  });
  Series front{"front"};
  for (const std::vector<double>& point : points) {
    if (front.points.empty() ||
        y.measure().oriented(point[1]) < y.measure().oriented(front.points.back()[1]))
      front.points.push_back(point);
  }
  if (front.points.size() > 1)
    figure.caption += " The line joins those that no other beats in both.";
  figure.series.push_back(std::move(front));
  const auto [least, most] = std::minmax({points.front()[0], points.back()[0]});
  figure.look.x.log = log_x && is_wide(least, most);
  return figure;
}

}  // namespace shoplab
