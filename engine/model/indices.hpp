#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <ranges>
#include <vector>

namespace shoplab {

/// 0, 1, 2 and so on.
template <class Index = int>
std::vector<Index> first_indices(std::size_t count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Those in the order that `less` gives, and of equal ones the lowest first. Each use of
/// std::stable_sort takes a third of a second to compile, so all but the hottest share this one.
std::vector<int> stable_order(std::size_t count, const std::function<bool(int, int)>& less);

/// Those in ascending order of `key`.
std::vector<int> indices_by(std::size_t count, const auto& key) {
  return stable_order(count, [&](int a, int b) { return key(a) < key(b); });
}

/// As std::ranges::stable_sort.
template <class Less = std::ranges::less, class Key = std::identity>
void sort_stably(auto& items, Less less = {}, Key key = {}) {
  const auto is_less = [&](int a, int b) {
    return less(std::invoke(key, items[a]), std::invoke(key, items[b]));
  };
  std::vector<std::ranges::range_value_t<decltype(items)>> sorted;
  sorted.reserve(items.size());
  for (const int at : stable_order(items.size(), is_less)) sorted.push_back(std::move(items[at]));
  std::ranges::move(sorted, items.begin());
}

}  // namespace shoplab
