#pragma once

#include <cstdint>
#include <span>

#include "shoplab/core/rng.hpp"
#include "shoplab/core/value.hpp"
#include "shoplab/model/types.hpp"

namespace shoplab {

/// The generator of Taillard (1993): x <- 16807 x mod (2^31 - 1).
class TaillardRng {
 public:
  static constexpr std::uint64_t multiplier = 16'807;
  static constexpr std::uint64_t modulus = 2'147'483'647;

  explicit TaillardRng(Seed seed) : state_(static_cast<std::uint64_t>(seed)) {}

  /// low + floor(x / modulus * (high - low + 1)), computed exactly.
  int uniform(std::int64_t low, std::int64_t high) {
    state_ = state_ * multiplier % modulus;
    const auto count = static_cast<std::uint64_t>(high - low + 1);
    return static_cast<int>(low + static_cast<std::int64_t>(state_ * count / modulus));
  }
  int uniform(Range range) { return uniform(range.low, range.high); }

  /// The same values as one call of uniform() for each element, many at a time.
  void fill(std::span<Duration> values, Range range);

 private:
  std::uint64_t state_;
};

}  // namespace shoplab
