#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace shoplab {

/// A factor's level for each of some items, counted from 0.
using Partition = std::vector<int>;

/// Whether the level of the first tells that of the second.
bool determines(const Partition& fine, const Partition& coarse);

/// A constant and an indicator for each level of some factors, made orthonormal in that order. That
/// is the Cholesky factor of their table of counts, so its cost does not grow with the items.
class Basis {
 public:
  /// It refers to the factors.
  Basis(std::vector<const Partition*> factors, std::size_t items);

  /// How many columns add something to those before them.
  std::size_t rank() const;

  /// The values' products with what the last factor adds, or with the constant if there is none.
  std::vector<double> last_weights(std::span<const double> values) const;

  /// What all the columns leave of the values.
  std::vector<double> residuals(std::span<const double> values) const;

 private:
  template <class Visit>
  void for_each_column(std::size_t item, const Visit& visit) const {
    visit(0);
    for (std::size_t factor = 0; factor < first_.size(); ++factor)
      visit(first_[factor] + (*factors_[factor])[item]);
  }

  std::vector<double> weights(std::span<const double> values) const;

  /// Turns products with the first `count` columns into products with the orthonormal ones.
  void substitute(std::vector<double>& products, std::size_t count) const;

  std::vector<const Partition*> factors_;
  std::vector<std::size_t> first_;  ///< each factor's first column
  std::vector<std::vector<double>>
      cholesky_;  ///< with 0 on the diagonal for a column that adds nothing
};

}  // namespace shoplab
