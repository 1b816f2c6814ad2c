#pragma once

#include <numeric>
#include <vector>

namespace shoplab {

/// 0, 1, 2 and so on.
template <class Index>
std::vector<Index> first_indices(std::size_t count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace shoplab
