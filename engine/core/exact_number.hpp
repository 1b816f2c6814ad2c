#pragma once

#include <cmath>
#include <limits>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// Holds any double and any whole number of 64 bits, where a double rounds those above 2^53.
using ExactNumber = long double;
static_assert(std::numeric_limits<ExactNumber>::digits >= 63);

inline std::optional<ExactNumber> exact_number(const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return *whole;
  return as_number(value);
}

/// A real, unless it is a whole number with more digits than a real is printed with.
inline Value exact_value(const std::optional<ExactNumber>& number) {
  if (!number) return {};
  if (std::abs(*number) >= 1e15L && std::abs(*number) < 0x1p63L && *number == std::trunc(*number))
    return static_cast<std::int64_t>(*number);
  return static_cast<double>(*number);
}

}  // namespace shoplab
