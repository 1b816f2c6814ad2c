#include "shoplab/analysis/statistics/ranks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <numeric>

#include "shoplab/analysis/statistics/distributions.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

/// Shared ranks end in .5 at worst, so twice a rank is whole.
int doubled(double rank) { return static_cast<int>(std::lround(2 * rank)); }

std::vector<std::size_t> ascending(std::span<const double> values) {
  std::vector<std::size_t> order = first_indices<std::size_t>(values.size());
  std::ranges::sort(order, {}, [&](std::size_t i) { return values[i]; });
  return order;
}

/// Deals out one instance's ranks after the other, and keeps the chance of each set of rank sums.
std::optional<double> exact_friedman(const std::vector<std::vector<int>>& instances,
                                     const std::vector<int>& observed) {
  std::int64_t steps_left = 1'000'000;
  std::map<std::vector<int>, double> chances{{std::vector<int>(observed.size()), 1.0}};
  for (std::vector<int> ranks : instances) {
    std::ranges::sort(ranks);
    std::map<std::vector<int>, double> next;
    double deals = 0;
    do {
      ++deals;
      steps_left -= std::ssize(chances);
      if (steps_left < 0) return std::nullopt;
      for (const auto& [before, chance] : chances) {
        std::vector<int> sums = before;
        std::ranges::transform(sums, ranks, sums.begin(), std::plus());
        std::ranges::sort(sums);  // the statistic does not ask whose sum is whose
        next[sums] += chance;
      }
    } while (std::ranges::next_permutation(ranks).found);
    for (auto& [sums, chance] : next) chance /= deals;
    chances = std::move(next);
  }
  const auto squares = [](const std::vector<int>& sums) {
    return std::inner_product(sums.begin(), sums.end(), sums.begin(), 0);
  };
  double p = 0;
  for (const auto& [sums, chance] : chances) p += squares(sums) >= squares(observed) ? chance : 0;
  return std::min(p, 1.0);
}

double exact_wilcoxon(const std::vector<double>& ranks, double smaller_sum) {
  std::vector<double> chances(doubled(smaller_sum) + 1);
  chances[0] = 1;
  for (const double rank : ranks) {
    for (auto sum = std::ssize(chances) - 1; sum >= 0; --sum) {
      chances[sum] = (chances[sum] + (sum >= doubled(rank) ? chances[sum - doubled(rank)] : 0)) / 2;
    }
  }
  return 2 * std::reduce(chances.begin(), chances.end());
}

}  // namespace

bool tied(double a, double b) {
  return std::abs(a - b) <= 1e-12 * std::min(std::abs(a), std::abs(b));
}

std::vector<double> ranks_of(std::span<const double> values) {
  const std::vector<std::size_t> order = ascending(values);
  std::vector<double> ranks(values.size());
  for (std::size_t first = 0, end = 1; first < order.size(); first = end++) {
    while (end < order.size() && tied(values[order[first]], values[order[end]])) ++end;
    for (std::size_t i = first; i < end; ++i)
      ranks[order[i]] = static_cast<double>(first + end + 1) / 2;
  }
  return ranks;
}

Friedman friedman(const Columns& values, double level) {
  const std::size_t methods = values.size();
  const auto k = static_cast<double>(methods);
  const auto n = static_cast<double>(values.front().size());
  const bool small = n <= 20 && k <= 8;
  std::vector<double> sums(methods);
  std::vector<double> row(methods);
  std::vector<std::vector<int>> doubled_ranks;
  double spread = 0;
  for (std::size_t instance = 0; instance < values.front().size(); ++instance) {
    std::ranges::transform(values, row.begin(),
                           [&](const auto& column) { return column[instance]; });
    const std::vector<double> ranks = ranks_of(row);
    std::ranges::transform(sums, ranks, sums.begin(), std::plus());
    for (const double rank : ranks) spread += std::pow(rank - (k + 1) / 2, 2);
    if (small) std::ranges::transform(ranks, doubled_ranks.emplace_back(methods).begin(), doubled);
  }

  Friedman result;
  std::vector<int> doubled_sums;
  for (const double sum : sums) {
    result.mean_ranks.push_back(sum / n);
    if (spread > 0) result.chi_squared += (k - 1) * std::pow(sum - n * (k + 1) / 2, 2) / spread;
    if (small) doubled_sums.push_back(doubled(sum));
  }
  result.p_chi_squared = chi_squared_tail(result.chi_squared, k - 1);
  if (small) result.p_exact = exact_friedman(doubled_ranks, doubled_sums);
  result.critical_difference =
      range_limit(level, static_cast<int>(methods), std::numeric_limits<double>::infinity()) *
      std::sqrt(k * (k + 1) / (12 * n));
  return result;
}

Wilcoxon wilcoxon(std::span<const double> a, std::span<const double> b) {
  std::vector<double> sizes;
  std::vector<bool> is_higher;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (tied(a[i], b[i])) continue;
    sizes.push_back(std::abs(a[i] - b[i]));
    is_higher.push_back(a[i] > b[i]);
  }
  Wilcoxon result;
  if (sizes.empty()) return result;

  const std::vector<double> ranks = ranks_of(sizes);
  double total = 0;
  double variance = 0;
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    ++(is_higher[i] ? result.higher : result.lower);
    result.statistic += is_higher[i] ? ranks[i] : 0;
    total += ranks[i];
    variance += ranks[i] * ranks[i] / 4;
  }
  const double smaller = std::min(result.statistic, total - result.statistic);
  result.p =
      std::min(1.0, std::ssize(ranks) <= Wilcoxon::most_exact
                        ? exact_wilcoxon(ranks, smaller)
                        : 2 * normal_tail((total / 2 - smaller - 0.5) / std::sqrt(variance)));
  result.effect = 1 - 2 * result.statistic / total;
  return result;
}

std::vector<double> holm(std::span<const double> p_values) {
  std::vector<double> adjusted(p_values.size());
  double largest = 0;
  auto left = static_cast<double>(p_values.size());
  for (const std::size_t i : ascending(p_values))
    adjusted[i] = largest = std::clamp(left-- * p_values[i], largest, 1.0);
  return adjusted;
}

}  // namespace shoplab
