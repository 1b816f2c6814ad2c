#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "shoplab/model/types.hpp"

namespace shoplab {

struct Metrics {
  Time makespan = 0;
  Time total_flowtime = 0;                ///< completion less release, over all jobs
  std::optional<Time> total_tardiness{};  ///< where there are due dates

  /// The time that machines wait between their first and last job. A setup is not waiting.
  Time idle_gap = 0;

  bool operator==(const Metrics&) const = default;
};

enum class Objective : std::uint8_t { makespan, total_flowtime, mean_flowtime, total_tardiness };

struct NamedObjective {
  std::string_view name;
  Objective objective;
};

inline constexpr std::array<NamedObjective, 4> objectives{{
    {"makespan", Objective::makespan},
    {"total_flowtime", Objective::total_flowtime},
    {"mean_flowtime", Objective::mean_flowtime},
    {"total_tardiness", Objective::total_tardiness},
}};

constexpr std::string_view name_of(Objective objective) {
  return objectives[static_cast<std::size_t>(objective)].name;
}

/// The objective as a whole number: the mean flow time is handled as its total.
constexpr Time cost_of(const Metrics& metrics, Objective objective) {
  if (objective == Objective::makespan) return metrics.makespan;
  if (objective == Objective::total_tardiness) return metrics.total_tardiness.value_or(0);
  return metrics.total_flowtime;
}

/// A cost in the objective's own unit.
constexpr double value_of(Time cost, Objective objective, int jobs) {
  return static_cast<double>(cost) / (objective == Objective::mean_flowtime ? jobs : 1);
}

}  // namespace shoplab
