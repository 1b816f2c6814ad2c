// What is done to a database as a whole: merging, exporting and forgetting.

#pragma once

#include "shoplab/store/experiments.hpp"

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
/// name, the one that was last run stays. With `replaces`, the other's run stays in a conflict, but
/// one that is not ok never replaces one that is.
MergeResult merge_into(const Connection& db, const std::string& other, bool replaces = false);

/// Writes a new database, in one file, with this experiment's plan and runs and nothing else. A
/// `blind` one has no host and no folder of the author's; it takes the texts of the spec.
void export_database(const std::string& database, const std::string& experiment,
                     const std::string& file, const std::optional<Words>& blind);

/// Takes the hosts and the author's folders out of every text of a database with one experiment.
/// `written` has the texts of its spec, some of which are paths.
void make_blind(const Connection& db, const Words& written);

struct Forgotten {
  std::int64_t runs = 0;
  double cpu_seconds = 0;   ///< that they took
  std::int64_t shared = 0;  ///< runs that stay, since other experiments need them
};

/// What forget() would remove. It changes nothing.
Forgotten would_forget(const Connection& db, const std::string& experiment);

/// Removes an experiment and the runs that no other needs, all at once, and then gives the space
/// back. Throws InputError while a study runs on the database; `host` is ours.
Forgotten forget(const Connection& db, const std::string& experiment, const std::string& host);

}  // namespace shoplab
