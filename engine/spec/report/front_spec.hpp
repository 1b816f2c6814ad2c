// What a report says of fronts.

#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "shoplab/catalog/method.hpp"
#include "shoplab/core/rows.hpp"
#include "shoplab/spec/report/measure.hpp"
#include "shoplab/spec/report/scope.hpp"

namespace shoplab {

struct IndicatorName {
  std::string_view name;
  std::string_view words;
  Better better;
  int decimals = 4;
};

/// In a study of fronts, each is a quantity, and a column of `results` and `scores` in the spec's
/// SQL.
inline constexpr auto indicator_names = std::to_array<IndicatorName>({
    {"hypervolume", "hypervolume", Better::higher},
    {"igd_plus", "IGD+", Better::lower},
    {"igd", "IGD", Better::lower},
    {"epsilon", "additive epsilon", Better::lower},
    {"epsilon_mult", "multiplicative epsilon", Better::lower},
    {"coverage", "coverage", Better::higher, 3},
    {"points", "number of points", Better::higher, 1},
});

/// A table for them, with `run_id` first and no row yet; one without columns if there are no aims.
Rows indicator_columns(std::span<const Aim> aims);

/// What the indicators are measured against. Whatever is empty comes from the runs.
struct Yardstick {
  struct Scale {
    Placed objective{};
    double best = 0;
    double worst = 1;
  };

  std::vector<double> reference_point{};  ///< in the objectives' own units
  Location where{};                       ///< of that
  std::vector<Placed> reference_set{};    ///< the methods whose pooled front it is
  bool is_unscaled = false;
  std::vector<Scale> scales{};

  /// Throws InputError if it does not fit these objectives and labels.
  void check(std::span<const Aim> aims, const Words& labels) const;
};

/// From the keys `reference_point`, `reference_set` and `scaling` of a report.
Yardstick read_yardstick(const YamlNode& report);

/// A name that shoplab took later is read as a checker's metric. This gives the measure as one of
/// the indicator, if it names one.
std::optional<Measure> as_of_indicator(const Measure& measure);

}  // namespace shoplab
