#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/runs/stored_runs.hpp"

namespace shoplab {

struct Verification {
  static constexpr std::size_t most_listed = 20;

  std::int64_t checked = 0;
  std::int64_t faults = 0;
  std::vector<std::string> first_faults{};
  std::vector<std::string> warnings{};  ///< faults of what was published, and not of the runs
  std::map<std::string, std::int64_t>
      unchecked{};  ///< runs whose instance this build cannot make, by reason
};

/// Checks the file, and each stored schedule and its metrics, of one experiment or of all runs. A
/// user's own checker is started only `with_checkers`.
Verification verify(const Connection& db, const Catalog& catalog,
                    const std::optional<std::string>& experiment, bool with_checkers = false);

/// Computes a stored run again with this build's method.
Outcome replay(const StoredRun& run, const Catalog& catalog, const StopFlag& stop);

struct Cause {
  std::string text;
  bool is_fault = true;
};

/// Why the replay of a run differs from it.
Cause likely_cause(const Method& method, const StoredRun& stored, const Outcome& fresh);

/// How a fresh outcome differs from a stored one in status, value and metrics, a line for each.
std::vector<std::string> differences(const Outcome& stored, const Outcome& fresh);

}  // namespace shoplab
