#include "shoplab/analysis/statistics/basis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace shoplab {
namespace {

double dot(const std::vector<double>& a, const std::vector<double>& b, std::size_t count) {
  return std::inner_product(a.data(), a.data() + count, b.data(), 0.0);
}

}  // namespace

bool determines(const Partition& fine, const Partition& coarse) {
  std::vector<int> level_of(std::ranges::max(fine) + 1, -1);
  for (std::size_t item = 0; item < fine.size(); ++item) {
    int& level = level_of[fine[item]];
    if (level >= 0 && level != coarse[item]) return false;
    level = coarse[item];
  }
  return true;
}

Basis::Basis(std::vector<const Partition*> factors, std::size_t items)
    : factors_(std::move(factors)) {
  std::size_t columns = 1;
  for (const Partition* factor : factors_) {
    first_.push_back(columns);
    columns += std::ranges::max(*factor) + 1;
  }
  cholesky_.assign(columns, std::vector<double>(columns));
  for (std::size_t item = 0; item < items; ++item) {
    for_each_column(item, [&](std::size_t row) {
      for_each_column(item, [&](std::size_t column) { ++cholesky_[row][column]; });
    });
  }
  for (std::size_t row = 0; row < columns; ++row) {
    const double count = cholesky_[row][row];
    substitute(cholesky_[row], row);
    const double rest = count - dot(cholesky_[row], cholesky_[row], row);
    cholesky_[row][row] = rest > 1e-9 * count ? std::sqrt(rest) : 0;
  }
}

std::size_t Basis::rank() const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < cholesky_.size(); ++column)
    count += cholesky_[column][column] != 0 ? 1 : 0;
  return count;
}

std::vector<double> Basis::last_weights(std::span<const double> values) const {
  const std::vector<double> all = weights(values);
  std::vector<double> last;
  for (std::size_t column = first_.empty() ? 0 : first_.back(); column < all.size(); ++column) {
    if (cholesky_[column][column] != 0) last.push_back(all[column]);
  }
  return last;
}

std::vector<double> Basis::residuals(std::span<const double> values) const {
  std::vector<double> effects = weights(values);
  for (std::size_t column = effects.size(); column-- > 0;) {
    if (cholesky_[column][column] == 0) continue;
    effects[column] /= cholesky_[column][column];
    for (std::size_t before = 0; before < column; ++before)
      effects[before] -= cholesky_[column][before] * effects[column];
  }
  std::vector<double> rest(values.begin(), values.end());
  for (std::size_t item = 0; item < rest.size(); ++item)
    for_each_column(item, [&](std::size_t column) { rest[item] -= effects[column]; });
  return rest;
}

std::vector<double> Basis::weights(std::span<const double> values) const {
  std::vector<double> products(cholesky_.size());
  for (std::size_t item = 0; item < values.size(); ++item)
    for_each_column(item, [&](std::size_t column) { products[column] += values[item]; });
  substitute(products, products.size());
  return products;
}

void Basis::substitute(std::vector<double>& products, std::size_t count) const {
  for (std::size_t i = 0; i < count; ++i)
    products[i] =
        cholesky_[i][i] == 0 ? 0 : (products[i] - dot(cholesky_[i], products, i)) / cholesky_[i][i];
}

}  // namespace shoplab
