#include "shoplab/model/indices.hpp"

namespace shoplab {

std::vector<int> stable_order(std::size_t count, const std::function<bool(int, int)>& less) {
  std::vector<int> order = first_indices(count);
  std::ranges::stable_sort(order, std::cref(less));
  return order;
}

}  // namespace shoplab
