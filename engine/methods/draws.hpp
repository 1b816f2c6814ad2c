#pragma once

#include <span>
#include <utility>

#include "shoplab/core/rng.hpp"

namespace shoplab {

// Random choices that several methods make. Their results depend on every draw here.

/// One of 0 ... count - 1 other than `position`.
inline int other_position(int position, int count, Rng& rng) {
  return (position + 1 + rng.below(count - 1)) % count;
}

/// Swaps one of the items from `place` on into that place. From 0 up, this draws a sample.
inline void draw_into_place(std::span<int> items, int place, Rng& rng) {
  std::swap(items[place], items[place + rng.below(std::ssize(items) - place)]);
}

inline void shuffle(std::span<int> items, Rng& rng) {
  for (int i = 1; i < std::ssize(items); ++i) std::swap(items[i], items[rng.below(i + 1)]);
}

}  // namespace shoplab
