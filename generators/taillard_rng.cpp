// The state k steps ahead is 16807^k x mod (2^31 - 1). So a block of lanes can hold consecutive
// states, and one multiplication moves them all a block ahead.

#include "shoplab/generators/taillard_rng.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shoplab/generators/taillard_rng.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shoplab::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR
std::size_t fill_blocks(std::span<Duration> /*values*/, Range /*range*/, std::uint64_t& /*state*/) {
  return 0;
}
#else
using Tag = hn::CappedTag<std::uint32_t, 16>;
using Vector = hn::Vec<Tag>;

/// A product x y as high * 2^31 + low. Since 2^31 is the modulus plus one, the product is also
/// high * modulus + (high + low), and high + low is below twice the modulus.
struct Product {
  Vector high;
  Vector remainder;  ///< high + low
};

/// `twice_y` is 2 y, which puts the boundary between high and low at a lane's edge.
HWY_INLINE Product multiply(Vector x, Vector twice_y) {
  const Tag tag;
  const Vector even = hn::BitCast(tag, hn::MulEven(x, twice_y));
  const Vector odd = hn::BitCast(tag, hn::MulEven(hn::DupOdd(x), twice_y));
  const Vector high = hn::OddEven(odd, hn::DupOdd(even));
  const Vector low = hn::ShiftRight<1>(hn::OddEven(hn::DupEven(odd), even));
  return {high, hn::Add(high, low)};
}

/// Fills whole blocks from the start of `values`, and returns how many values that was.
std::size_t fill_blocks(std::span<Duration> values, Range range, std::uint64_t& state) {
  constexpr std::uint64_t modulus = TaillardRng::modulus;
  constexpr std::size_t chains = 4;  // independent vectors, to hide the multiplier's latency
  const Tag tag;
  const hn::RebindToSigned<Tag> signed_tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t block = chains * lanes;
  const std::size_t filled = values.size() / block * block;
  if (filled == 0) return 0;

  HWY_ALIGN std::array<std::uint32_t, chains * 16> states{};
  std::uint64_t leap = 1;
  for (std::size_t i = 0; i < block; ++i) {
    leap = leap * TaillardRng::multiplier % modulus;
    states[i] = static_cast<std::uint32_t>(state * leap % modulus);
  }

  const Vector moduli = hn::Set(tag, std::uint32_t{modulus});
  const Vector twice_leap = hn::Set(tag, static_cast<std::uint32_t>(2 * leap));
  const Vector twice_count =
      hn::Set(tag, static_cast<std::uint32_t>(2 * (range.high - range.low + 1)));
  const Vector lowest = hn::Set(tag, static_cast<std::uint32_t>(range.low));
  for (std::size_t first = 0; first < filled; first += block) {
    state = states[block - 1];
    for (std::size_t offset = 0; offset < block; offset += lanes) {
      const Vector x = hn::Load(tag, &states[offset]);
      // The modulus is prime and divides neither factor, so no remainder equals it: the remainder
      // has passed it exactly when its top bit is set.
      const Product scaled = multiply(x, twice_count);
      const Vector draw = hn::Add(scaled.high, hn::ShiftRight<31>(scaled.remainder));
      hn::StoreU(hn::BitCast(signed_tag, hn::Add(draw, lowest)), signed_tag,
                 &values[first + offset]);
      const Vector next = multiply(x, twice_leap).remainder;
      hn::Store(hn::Min(next, hn::Sub(next, moduli)), tag, &states[offset]);
    }
  }
  return filled;
}
#endif

}  // namespace shoplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shoplab {

HWY_EXPORT(fill_blocks);

void TaillardRng::fill(std::span<Duration> values, Range range) {
  const std::size_t filled = HWY_DYNAMIC_DISPATCH(fill_blocks)(values, range, state_);
  for (Duration& value : values.subspan(filled)) value = uniform(range);
}

}  // namespace shoplab
#endif
