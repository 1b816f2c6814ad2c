#include "shoplab/analysis/statistics/anova.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "shoplab/analysis/statistics/distributions.hpp"

namespace shoplab {
namespace {

double squares_of(const std::vector<double>& values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

Basis basis_of_all(const std::vector<Partition>& factors, std::size_t items) {
  std::vector<const Partition*> all;
  for (const Partition& factor : factors) all.push_back(&factor);
  return {all, items};
}

/// With this factor last, after those that do not contain it. Of two that are the same, the earlier
/// has the effect.
Basis basis_for(const std::vector<Partition>& factors, std::size_t own, bool first_stands_alone) {
  std::vector<const Partition*> order;
  const bool is_alone = first_stands_alone && own == 0;
  for (std::size_t other = 0; other < factors.size() && !is_alone; ++other) {
    const bool contains_it = determines(factors[other], factors[own]) &&
                             (other >= own || !determines(factors[own], factors[other]));
    if (!contains_it || (first_stands_alone && other == 0)) order.push_back(&factors[other]);
  }
  order.push_back(&factors[own]);
  return {order, factors[own].size()};
}

/// Without the rounding that would stand for an error where there is none.
std::vector<double> clean_residuals(const Basis& basis, const std::vector<double>& values) {
  std::vector<double> rest = basis.residuals(values);
  if (squares_of(rest) < 1e-12 * squares_of(values)) std::ranges::fill(rest, 0);
  return rest;
}

/// For each column that the basis's last factor adds, every method's weight.
Columns weights_across(const Basis& of_instances, const Columns& deviations) {
  Columns across;
  for (const std::vector<double>& of_method : deviations) {
    const std::vector<double> weights = of_instances.last_weights(of_method);
    across.resize(weights.size());
    for (std::size_t column = 0; column < weights.size(); ++column)
      across[column].push_back(weights[column]);
  }
  return across;
}

/// `across` is for the constant, and then for each factor of the instances.
template <class Explain>
Anova::Effect effect_of(const std::vector<Columns>& across, const Explain& explain) {
  std::vector<Variation> sums;
  for (const Columns& columns : across) {
    Variation& sum = sums.emplace_back();
    for (const std::vector<double>& column : columns) {
      const Variation part = explain(column);
      sum = {sum.df + part.df, sum.squares + part.squares};
    }
  }
  return {sums.front(), {sums.begin() + 1, sums.end()}};
}

}  // namespace

std::optional<FTest> f_test(Variation effect, Variation error) {
  if (effect.df == 0 || error.df == 0 || error.squares == 0) return std::nullopt;
  const double f = effect.mean_square() / error.mean_square();
  return FTest{f, f_tail(f, effect.df, error.df)};
}

Anova anova(const Columns& values, const std::vector<Partition>& levels,
            const std::vector<Partition>& terms, bool first_is_family) {
  const std::size_t instances = values.front().size();
  const auto methods = static_cast<double>(values.size());
  std::vector<double> means(instances);
  for (const std::vector<double>& column : values)
    std::ranges::transform(means, column, means.begin(), std::plus());
  for (double& mean : means) mean /= methods;
  Columns deviations = values;
  for (std::vector<double>& column : deviations)
    std::ranges::transform(column, means, column.begin(),
                           [](double a, double b) { return tied(a, b) ? 0 : a - b; });
  const double grand_mean =
      std::reduce(means.begin(), means.end()) / static_cast<double>(instances);
  for (double& mean : means) mean = tied(mean, grand_mean) ? 0 : mean - grand_mean;

  const Basis all = basis_of_all(levels, instances);
  const auto freedom = static_cast<double>(instances - all.rank());
  Anova result{.within = {freedom * (methods - 1)}, .of_instances = clean_residuals(all, means)};
  result.between = {freedom, methods * squares_of(result.of_instances)};
  for (const std::vector<double>& column : deviations)
    result.within.squares +=
        squares_of(result.of_methods.emplace_back(clean_residuals(all, column)));

  std::vector<Columns> across{weights_across(Basis({}, instances), deviations)};
  for (std::size_t factor = 0; factor < levels.size(); ++factor) {
    const Basis basis = basis_for(levels, factor, false);
    const std::vector<double> weights = basis.last_weights(means);
    result.factors.push_back({static_cast<double>(weights.size()), methods * squares_of(weights)});
    across.push_back(weights_across(basis, deviations));
  }
  for (std::size_t term = 0; term < terms.size(); ++term) {
    const Basis basis = basis_for(terms, term, first_is_family);
    result.terms.push_back(effect_of(across, [&](const std::vector<double>& column) {
      const std::vector<double> weights = basis.last_weights(column);
      return Variation{static_cast<double>(weights.size()), squares_of(weights)};
    }));
  }
  const Basis of_terms = basis_of_all(terms, values.size());
  result.method = effect_of(across, [&](const std::vector<double>& column) {
    return Variation{methods - static_cast<double>(of_terms.rank()),
                     squares_of(clean_residuals(of_terms, column))};
  });
  return result;
}

double tukey_half_width(double q, Variation error, double values) {
  return q * std::sqrt(error.mean_square() / values) / 2;
}

}  // namespace shoplab
