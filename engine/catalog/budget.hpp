#pragma once

#include <cstdint>
#include <optional>

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/core/stopwatch.hpp"

namespace shoplab {

/// When a search stops: at the first of these limits that it meets.
struct Budget {
  std::optional<std::int64_t> iterations{};
  std::optional<std::int64_t> iterations_without_gain{};
  std::optional<double> seconds{};
  BudgetClock clock = BudgetClock::cpu;  ///< of the seconds

  bool operator==(const Budget&) const = default;
};

const Parameters& budget_parameters();

/// Throws InputError.
Budget budget_from(const Record& limits);

/// The limits that are set, and the clock if it is not the usual one.
Record to_record(const Budget& budget);

}  // namespace shoplab
