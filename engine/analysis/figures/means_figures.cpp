#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "shoplab/analysis/figures/figures.hpp"
#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/statistics/anova.hpp"
#include "shoplab/analysis/statistics/distributions.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

double half_interval(const Moments& values, double chance) {
  return values.sd() ? student_t_limit(chance, static_cast<double>(values.count() - 1)) *
                           values.standard_error()
                     : 0;
}

std::vector<double> interval_point(int level, double mean, double half) {
  return {level + 1.0, mean, mean - half, mean + half};
}

/// What falls on one point of a figure.
struct PointTally {
  Moments instances{};  ///< with the methods averaged
  std::set<std::size_t> methods{};

  double values() const {
    return static_cast<double>(instances.count()) * static_cast<double>(methods.size());
  }
};

using PointTallies = std::map<std::pair<int, int>, PointTally>;  ///< by line and level

PointTallies tallies_of(const Sample& sample, const FactorLevels& axis, const FactorLevels& lines) {
  PointTallies tallies;
  std::map<std::pair<int, int>, std::vector<std::size_t>> members;
  for (std::int64_t instance = 0; instance < sample.instances(); ++instance) {
    for (auto& [point, methods] : members) methods.clear();
    for (std::size_t method = 0; method < sample.methods().size(); ++method) {
      const std::pair point(lines.at(method, instance), axis.at(method, instance));
      if (point.first != FactorLevels::none && point.second != FactorLevels::none)
        members[point].push_back(method);
    }
    for (const auto& [point, methods] : members) {
      if (methods.empty()) continue;
      double sum = 0;
      for (const std::size_t method : methods) sum += sample.values()[method][instance];
      PointTally& tally = tallies[point];
      tally.instances.add(sum / static_cast<double>(methods.size()));
      if (tally.methods.empty()) tally.methods.insert(methods.begin(), methods.end());
    }
  }
  return tallies;
}

/// The studentized range of the settings that the points compare, and their error. Nothing where
/// the instances are too few.
std::optional<std::pair<double, Variation>> tukey_of(const Sample& sample,
                                                     const PointTallies& tallies,
                                                     std::span<const FactorLevels> factors,
                                                     double chance) {
  std::set<std::set<std::size_t>> settings;
  Columns values;
  for (const auto& [point, tally] : tallies) {
    if (!settings.insert(tally.methods).second) continue;
    for (const std::size_t method : tally.methods) values.push_back(sample.values()[method]);
  }
  if (settings.size() < 2) return std::nullopt;
  std::vector<std::vector<int>> levels;
  for (const FactorLevels& factor : factors) {
    if (!factor.is_of_methods()) levels.push_back(factor.of_instance);
  }
  const Variation error = anova(values, levels).within;
  if (error.df == 0) return std::nullopt;
  return std::pair(range_limit(chance, static_cast<int>(settings.size()), error.df), error);
}

}  // namespace

Figure intervals_figure(const Sample& sample, bool ranked, double level) {
  constexpr std::size_t most_ranked = 15;
  std::vector<int> order = first_indices(sample.methods().size());
  Figure figure{
      .kind = FigureKind::intervals,
      .title = ranked ? "Ranking" : "Means",
      .caption = sample.instances() > 1
                     ? fmt::format("The mean over {}, with its {} interval.",
                                   counted(sample.instances(), "instance"), percent_text(1 - level))
                     : "The value on the one instance.",
      .x_label = sample.subject(),
      .columns = {"level", "mean", "low", "high"}};
  if (ranked) {
    sort_stably(order, {},
                [&](int method) { return sample.measure().oriented(sample.mean(method)); });
    figure.caption +=
        order.size() > most_ranked
            ? fmt::format(" These are the best {} of {} methods.", most_ranked, order.size())
            : " The best is on top.";
    order.resize(std::min(order.size(), most_ranked));
  }
  for (const int method : order) {
    const Moments values = moments_of(sample.values()[method]);
    figure.series.push_back({sample.methods()[method],
                             method,
                             {interval_point(static_cast<int>(figure.series.size()), values.mean(),
                                             half_interval(values, level))}});
    figure.categories.push_back(sample.methods()[method]);
  }
  return figure;
}

Figure means_figure(const Sample& sample, std::span<const FactorLevels> factors, double level) {
  const FactorLevels& axis = factors.front();
  const bool interacts = factors.size() > 1;
  const FactorLevels lines = interacts              ? factors.back()
                             : axis.is_of_methods() ? sample.families()
                                                    : sample.each_method();
  const PointTallies tallies = tallies_of(sample, axis, lines);
  const auto tukey = std::ranges::any_of(factors, &FactorLevels::is_of_methods)
                         ? tukey_of(sample, tallies, factors, level)
                         : std::nullopt;

  Figure figure{.kind = FigureKind::means,
                .title = interacts ? fmt::format("Interaction of {} and {}", axis.name, lines.name)
                                   : "Means by " + axis.name,
                .x_label = axis.name,
                .y_label = sample.subject(),
                .categories = axis.labels,
                .columns = {"level", "mean", "low", "high"}};
  bool has_intervals = false;
  for (const auto& [point, tally] : tallies) {
    const auto [line, place] = point;
    if (figure.series.empty() || figure.series.back().method != line)
      figure.series.push_back(
          {interacts ? fmt::format("{}={}", lines.name, lines.labels[line]) : lines.labels[line],
           line});
    const double half = tukey ? tukey_half_width(tukey->first, tukey->second, tally.values())
                              : half_interval(tally.instances, level);
    has_intervals = has_intervals || half > 0;
    figure.series.back().points.push_back(interval_point(place, tally.instances.mean(), half));
  }
  const std::string instances = counted(sample.instances(), "instance");
  const std::string confidence = percent_text(1 - level);
  figure.caption =
      !has_intervals ? fmt::format("The mean at each level ({} in all).", instances)
      : tukey        ? fmt::format(
                           "The mean over {}, with Tukey's {} interval: on the same instances, two "
                                  "settings differ where theirs do not overlap.",
                           instances, confidence)
              : fmt::format("The mean over the instances, with its {} interval ({} in all).",
                            confidence, instances);
  if (!lines.is_of_methods() && !axis.is_of_methods() && sample.methods().size() > 1)
    figure.caption += fmt::format(" The {} methods are averaged.", sample.methods().size());
  return figure;
}

Figure time_figure(const Sample& sample) {
  const FactorLevels jobs = sample.levels("jobs");
  const FactorLevels machines = sample.levels("machines");
  const bool by_jobs = machines.labels.size() == 1;
  Figure figure{.kind = FigureKind::time,
                .title = "Time against size",
                .caption = fmt::format("The mean at each size ({} in all).",
                                       counted(sample.instances(), "instance")),
                .x_label = by_jobs ? "jobs" : "jobs × machines",
                .y_label = sample.measure().heading,
                .columns = {"size", "time"}};
  const auto number = [](const FactorLevels& factor, std::int64_t instance) {
    return parse_real(factor.labels[factor.of_instance[instance]]).value_or(0);
  };
  if (number(jobs, 0) == 0)
    return {.kind = FigureKind::time,
            .title = "No figure",
            .caption = "There is no figure, since these instances have no size."};
  Moments sizes;
  Moments times;
  for (int method = 0; method < std::ssize(sample.methods()); ++method) {
    std::map<double, Moments> by_size;
    for (std::int64_t instance = 0; instance < sample.instances(); ++instance)
      by_size[number(jobs, instance) * (by_jobs ? 1 : number(machines, instance))].add(
          sample.values()[method][instance]);
    Series& series = figure.series.emplace_back(Series{sample.methods()[method], method});
    for (const auto& [size, values] : by_size) {
      series.points.push_back({size, values.mean()});
      sizes.add(size);
      times.add(values.mean());
    }
  }
  figure.look.x.log = is_wide(sizes.min(), sizes.max());
  figure.look.y.log = is_wide(times.min(), times.max());
  return figure;
}

}  // namespace shoplab
