#pragma once

#include <cstdint>
#include <optional>

#include "shoplab/catalog/parameter.hpp"

namespace shoplab {

/// When a search stops: at the first of these limits that it meets.
struct Budget {
  std::optional<std::int64_t> iterations{};
  std::optional<std::int64_t> iterations_without_gain{};
  std::optional<double> seconds{};  ///< of the run's own CPU time

  bool operator==(const Budget&) const = default;
};

const Parameters& budget_parameters();

/// Throws InputError.
Budget budget_from(const Record& limits);

/// The limits that are set.
Record to_record(const Budget& budget);

}  // namespace shoplab
