#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

struct MergeResult {
  std::int64_t added = 0;
  std::int64_t known = 0;

  /// Runs that are ok in both, with another schedule: id, method, the value here and the value
  /// there.
  Rows conflicts{};

  /// Experiments with another spec in each, and whether the other's was taken.
  std::vector<std::pair<std::string, bool>> rival_plans{};
};

/// Adds another database's runs with their provenance, all at once; a second time adds nothing. An
/// ok run replaces one that is not, and in a conflict the run of `db` stays. Of two plans with one
/// name, the one that was last run stays.
MergeResult merge_into(const Connection& db, const std::string& other);

/// The same, but the other's run stays in a conflict. A run that is not ok never replaces one that
/// is.
MergeResult replace_from(const Connection& db, const std::string& other);

}  // namespace shoplab
