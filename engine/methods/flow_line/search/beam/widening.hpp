#pragma once

#include <algorithm>
#include <cmath>

#include "shoplab/catalog/search.hpp"
#include "shoplab/model/flow_line.hpp"

namespace shoplab {

/// Calls `beam(width)` with ever greater widths, for as long as that returns true. Under a budget
/// in seconds, the last ends when this share of them is spent; under one in iterations, it is this
/// share of them wide.
template <class Beam>
void widen_beams(const FlowLine& line, double share, Search& search, const Beam& beam) {
  constexpr double growth = 4;
  const Budget& budget = search.budget();
  const double memory_limit = 1e8 / (14.0 * line.jobs() + 64.0 * line.stages());
  const std::int64_t iterations = std::min(budget.iterations.value_or(INT64_MAX),
                                           budget.iterations_without_gain.value_or(INT64_MAX));
  const double widest = std::min(memory_limit, share * static_cast<double>(iterations));
  for (double width = 1; width <= widest;) {
    const double before = search.seconds();
    if (!beam(static_cast<int>(width))) break;
    double factor = growth;
    if (budget.seconds) {
      const double affordable =
          (share * *budget.seconds - search.seconds()) / (search.seconds() - before + 1e-6);
      factor = affordable < growth * (1 + growth) ? affordable : growth;
    }
    const double next = std::floor(std::min(width * factor, widest));
    if (next < 1.5 * width) break;
    width = next;
  }
}

}  // namespace shoplab
