#pragma once

#include <map>
#include <string>
#include <vector>

#include "shoplab/runner/shard.hpp"
#include "shoplab/store/runs/run_key.hpp"
#include "shoplab/store/runs/stored_answers.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// The runs of a plan that a database does not have yet.
struct Backlog {
  std::vector<PlannedRun> runs{};  ///< in the plan's order, and each only once
  std::int64_t stored = 0;
  std::int64_t stored_failures = 0;
  std::int64_t left_out = 0;  ///< ok runs that only the earlier plan of this name had

  /// The database's ids of the plan's spec, classes and configurations.
  std::int64_t spec_id = 0;
  std::vector<std::int64_t> source_ids{};
  std::vector<std::int64_t> configuration_ids{};

  /// The stored static plans that the scenarios among these runs hit.
  std::map<RunKey, std::string> static_plans{};

  /// The stored answers that need only be measured by the plan's checker.
  std::map<RunKey, StoredAnswer> answers{};

  /// `configuration` is the run's own, or its static one.
  RunKey key_of(const Plan& plan, const PlannedRun& run, int configuration) const;
};

/// With `retry`, a stored run that is not ok counts as missing.
Backlog find_backlog(const Connection& db, const Plan& plan, bool retry);

/// The same, after storing the plan in place of any earlier one of its name.
Backlog record_plan(const Connection& db, const Plan& plan, bool retry);

/// A rough share of the work, in seconds, for the time left.
double estimated_cost(const Plan& plan, const PlannedRun& run);

}  // namespace shoplab
