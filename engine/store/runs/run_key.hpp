#pragma once

#include <compare>
#include <cstdint>

#include "shoplab/core/rng.hpp"

namespace shoplab {

/// Where one database keeps a run.
struct RunKey {
  std::int64_t source_id = 0;
  int number = 0;
  std::int64_t configuration_id = 0;
  Seed seed = 0;
  auto operator<=>(const RunKey&) const = default;
};

}  // namespace shoplab
