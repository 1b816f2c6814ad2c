#include "shoplab/analysis/statistics/assumptions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/statistics/distributions.hpp"

namespace shoplab {
namespace {

/// From the constant up.
double polynomial(std::initializer_list<double> coefficients, double x) {
  return std::accumulate(std::rbegin(coefficients), std::rend(coefficients), 0.0,
                         [&](double sum, double coefficient) { return sum * x + coefficient; });
}

/// Of the sorted values: normal scores, with those at the ends corrected.
std::vector<double> shapiro_weights(std::size_t count) {
  if (count == 3) return {-std::numbers::sqrt2 / 2, 0, std::numbers::sqrt2 / 2};
  const auto n = static_cast<double>(count);
  std::vector<double> weights(count);
  for (std::size_t i = 0; i < count; ++i)
    weights[i] = normal_quantile((static_cast<double>(i) + 0.625) / (n + 0.25));
  double squares = std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0);
  const double u = 1 / std::sqrt(n);
  std::vector<double> ends{polynomial({weights[count - 1] / std::sqrt(squares), 0.221157, -0.147981,
                                       -2.071190, 4.434685, -2.706056},
                                      u)};
  if (count > 5)
    ends.push_back(polynomial({weights[count - 2] / std::sqrt(squares), 0.042981, -0.293762,
                               -1.752461, 5.682633, -3.582633},
                              u));
  double left = 1;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    squares -= 2 * weights[i] * weights[i];
    left -= 2 * ends[i] * ends[i];
  }
  for (double& weight : weights) weight *= std::sqrt(left / squares);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    weights[i] = -ends[i];
    weights[count - 1 - i] = ends[i];
  }
  return weights;
}

double shapiro_p(double w, double n) {
  if (w >= 1) return 1;
  if (n == 3) return std::max(0.0, 6 / std::numbers::pi * std::asin(std::sqrt(w)) - 2);
  const double y = std::log(1 - w);
  if (n > 11)
    return normal_tail((y - polynomial({-1.5861, -0.31082, -0.083751, 0.0038915}, std::log(n))) /
                       std::exp(polynomial({-0.4803, -0.082676, 0.0030302}, std::log(n))));
  const double gamma = polynomial({-2.273, 0.459}, n);
  if (y >= gamma) return 0;
  return normal_tail(
      (-std::log(gamma - y) - polynomial({0.544, -0.39978, 0.025054, -0.0006714}, n)) /
      std::exp(polynomial({1.3822, -0.77857, 0.062767, -0.0020322}, n)));
}

}  // namespace

std::optional<Normality> shapiro_wilk(const std::vector<double>& values) {
  constexpr std::size_t most = 5000;
  std::vector<double> sorted(std::min(values.size(), most));
  for (std::size_t i = 0; i < sorted.size(); ++i)
    sorted[i] = values[i * values.size() / sorted.size()];
  std::ranges::sort(sorted);
  if (sorted.size() < 3 || sorted.front() == sorted.back()) return std::nullopt;
  const std::vector<double> weights = shapiro_weights(sorted.size());
  const auto n = static_cast<double>(sorted.size());
  const double slope = std::inner_product(weights.begin(), weights.end(), sorted.begin(), 0.0);
  const double w =
      std::min(1.0, std::pow(slope / moments_of(sorted).sd().value_or(1), 2) / (n - 1));
  return Normality{w, shapiro_p(w, n)};
}

std::optional<FTest> brown_forsythe(const Columns& groups) {
  Moments all;
  Variation within;
  for (const std::vector<double>& group : groups) {
    if (group.size() < 3) continue;
    const double median = median_of(group);
    Moments own;
    for (const double value : group) {
      own.add(std::abs(value - median));
      all.add(std::abs(value - median));
    }
    const auto df = static_cast<double>(own.count() - 1);
    within = {within.df + df, within.squares + df * std::pow(own.sd().value_or(0), 2)};
  }
  if (all.count() == 0) return std::nullopt;
  const auto df = static_cast<double>(all.count() - 1);
  return f_test(
      {df - within.df, std::max(0.0, df * std::pow(all.sd().value_or(0), 2) - within.squares)},
      within);
}

}  // namespace shoplab
