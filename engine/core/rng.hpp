#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace shoplab {

/// From 1 to `max_seed`: valid for Taillard's generator, and exact in JSON, R and a C `int`.
using Seed = std::int32_t;
inline constexpr Seed max_seed = 2'147'483'646;

/// The random numbers of methods: xoshiro256++ (Blackman and Vigna, 2021) seeded by SplitMix64.
/// The distributions are defined here because those of the standard library differ by vendor.
class Rng {
 public:
  explicit Rng(std::uint64_t seed) {
    for (std::uint64_t& word : state_) {
      word = seed += 0x9e3779b97f4a7c15;
      word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
      word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
      word ^= word >> 31;
    }
  }

  std::uint64_t next() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  /// One of 0 ... count - 1. The bias is below count / 2^64.
  int below(std::int64_t count) {
    __extension__ using Product = unsigned __int128;
    return static_cast<int>((Product{next()} * static_cast<std::uint64_t>(count)) >> 64);
  }

  /// One of low ... high.
  int between(int low, int high) { return low + below(std::int64_t{high} - low + 1); }

  /// A real in [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace shoplab
