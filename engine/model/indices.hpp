#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace shoplab {

/// 0, 1, 2 and so on.
template <class Index = int>
std::vector<Index> first_indices(std::size_t count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Those in ascending order of `key`, and of equal ones the lowest first.
std::vector<int> indices_by(std::size_t count, const auto& key) {
  std::vector<int> order = first_indices(count);
  std::ranges::stable_sort(order, {}, key);
  return order;
}

}  // namespace shoplab
