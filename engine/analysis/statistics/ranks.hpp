#pragma once

#include <optional>
#include <span>
#include <vector>

namespace shoplab {

/// A value for each method on each instance: [method][instance].
using Columns = std::vector<std::vector<double>>;

/// Whether two numbers differ by no more than rounding in their last bits, as means of equal totals
/// can.
bool tied(double a, double b);

/// From 1 for the least. Tied values share the mean of their ranks.
std::vector<double> ranks_of(std::span<const double> values);

struct Friedman {
  std::vector<double> mean_ranks{};
  double chi_squared = 0;  ///< corrected for ties
  double p_chi_squared = 1;

  /// Over all ways to deal each instance's ranks to the methods, where those can be counted.
  std::optional<double> p_exact{};

  double critical_difference = 0;  ///< Nemenyi's

  double p() const { return p_exact.value_or(p_chi_squared); }
};

/// Needs two methods and one instance at least.
Friedman friedman(const Columns& values, double level = 0.05);

/// Wilcoxon's signed-rank test of `a` against `b`, two-sided. Instances where they tie are left
/// out.
struct Wilcoxon {
  static constexpr int most_exact = 50;

  int lower = 0;  ///< instances where `a` is lower
  int higher = 0;
  double statistic = 0;  ///< the sum of the ranks where `a` is higher

  /// Exact, given the ties among the ranks, for up to `most_exact` differences. Beyond that it is
  /// from the normal distribution, with corrections for ties and for continuity.
  double p = 1;

  /// The rank-biserial correlation: 1 if `a` is always lower, -1 if it is always higher.
  double effect = 0;
};

Wilcoxon wilcoxon(std::span<const double> a, std::span<const double> b);

/// Holm's (1979) adjusted p-values, in the order of the given ones.
std::vector<double> holm(std::span<const double> p_values);

}  // namespace shoplab
