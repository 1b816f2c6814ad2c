#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/catalog/search.hpp"
#include "shoplab/core/value.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab {

enum class Status : std::uint8_t { ok, pending, failed, infeasible, timeout, unsupported };

inline constexpr std::array<std::string_view, 6> status_names{
    "ok", "pending", "failed", "infeasible", "timeout", "unsupported"};

constexpr std::string_view name_of(Status status) {
  return status_names[static_cast<std::size_t>(status)];
}

/// A name that is not one of these counts as a failure.
constexpr Status status_named(std::string_view name) {
  for (std::size_t i = 0; i < status_names.size(); ++i) {
    if (status_names[i] == name) return static_cast<Status>(i);
  }
  return Status::failed;
}

/// Something went wrong. A method that does not apply to an instance is no failure.
constexpr bool is_failure(Status status) {
  return status == Status::failed || status == Status::infeasible || status == Status::timeout;
}

/// What is kept of a run. Only an `ok` run has a value, metrics and a schedule.
struct Outcome {
  Status status = Status::failed;
  std::string stop_reason{};  ///< why a search ended, or why the run is not ok
  std::optional<double> value{};
  std::optional<Metrics> metrics{};
  std::optional<double> lower_bound{};
  Record extras{};
  double cpu_seconds = 0;
  double wall_seconds = 0;
  std::string schedule{};     ///< see pack_answer
  std::string static_plan{};  ///< what was planned before a breakdown, packed likewise
  std::vector<Gain> trace{};
};

}  // namespace shoplab
