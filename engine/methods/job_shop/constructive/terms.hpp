#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace shoplab {

/// What a formula or a policy knows of a candidate. All times are the stated ones.
enum class RuleTerm : std::uint8_t {
  pt,
  npt,
  setup,
  wkr,
  nor,
  wiq,
  niq,
  winq,
  ninq,
  now,
  r,
  dd,
  w,
  sl,
  tis,
  owt,
  // These are 0 in a shop without Resources.
  fetch,
  trip,
  delay,
};

/// In the order of RuleTerm.
inline constexpr std::array<std::string_view, 19> rule_term_names{
    "PT", "NPT", "SETUP", "WKR", "NOR", "WIQ", "NIQ",   "WINQ", "NINQ", "NOW",
    "R",  "DD",  "W",     "SL",  "TIS", "OWT", "FETCH", "TRIP", "DELAY"};

/// The first so many are a policy's `features`.
inline constexpr std::size_t feature_terms = 16;

}  // namespace shoplab
