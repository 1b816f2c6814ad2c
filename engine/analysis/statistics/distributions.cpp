#include "shoplab/analysis/statistics/distributions.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace shoplab {
namespace {

namespace math = boost::math;

/// Double precision is ample, and several times as fast as Boost's default of long double.
using Policy = math::policies::policy<math::policies::promote_double<false>>;
using Normal = math::normal_distribution<double, Policy>;

// Boost has no studentized range. Both of its integrals have smooth integrands that vanish at
// either end, and for those the trapezoidal rule converges geometrically.

/// The chance that the range of `count` standard normal values is above `width`.
double normal_range_tail(double width, int count) {
  constexpr double step = 0.125;
  constexpr int steps = 68;
  double below = 0;
  for (int i = -steps; i <= steps; ++i) {
    const double highest = i * step;
    below += pdf(Normal(), highest) *
             std::pow(normal_tail(highest - width) - normal_tail(highest), count - 1);
  }
  return std::clamp(1 - count * step * below, 0.0, 1.0);
}

}  // namespace

double normal_tail(double x) { return cdf(complement(Normal(), x)); }

double chi_squared_tail(double x, double df) {
  return cdf(complement(math::chi_squared_distribution<double, Policy>(df), x));
}

double f_tail(double x, double df_above, double df_below) {
  return cdf(complement(math::fisher_f_distribution<double, Policy>(df_above, df_below), x));
}

double range_tail(double x, int means, double df) {
  if (std::isinf(df)) return normal_range_tail(x, means);
  // Over u, the logarithm of the estimated standard deviation, whose density has its peak at 0.
  const double step = std::min(0.05, 0.35 / std::sqrt(df));
  double tail = 0;
  double total = 0;
  for (const int direction : {1, -1}) {
    for (int i = direction > 0 ? 0 : -1;; i += direction) {
      const double u = i * step;
      const double density = std::exp(df * (u - std::expm1(2 * u) / 2));
      if (density < 1e-13) break;
      tail += density * normal_range_tail(x * std::exp(u), means);
      total += density;
    }
  }
  return tail / total;
}

double student_t_limit(double chance, double df) {
  return quantile(math::students_t_distribution<double, Policy>(df), 1 - chance / 2);
}

double normal_quantile(double chance) { return quantile(Normal(), chance); }

double variance_of_extreme(int count) {
  constexpr double step = 0.125;
  constexpr int steps = 68;
  double mean = 0;
  double square = 0;
  for (int i = -steps; i <= steps; ++i) {
    const double x = i * step;
    const double chance = step * count * pdf(Normal(), x) * std::pow(normal_tail(x), count - 1);
    mean += chance * x;
    square += chance * x * x;
  }
  return square - mean * mean;
}

double range_limit(double chance, int means, double df) {
  std::uintmax_t most_steps = 100;
  const auto [low, high] = math::tools::bracket_and_solve_root(
      [&](double x) { return chance - range_tail(x, means, df); }, 3.0, 1.5, true,
      math::tools::eps_tolerance<double>(34), most_steps);
  return (low + high) / 2;
}

}  // namespace shoplab
