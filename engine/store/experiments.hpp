#pragma once

#include <string>
#include <vector>

#include "shoplab/core/text_file.hpp"
#include "shoplab/store/user_sql.hpp"

namespace shoplab {

/// An experiment as it was last planned.
struct StoredExperiment {
  std::int64_t id = 0;
  std::string name{};
  std::string objective{};
  TextFile spec{};
  Record axes{};  ///< the factors that vary, each with its number of levels
  std::vector<std::string> methods{};
  std::int64_t instances = 0;
  std::int64_t runs = 0;
  bool has_best_known = false;
};

/// Throws InputError with the nearest name.
StoredExperiment find_experiment(const Connection& db, const std::string& name);

/// For each experiment, how many runs are planned and how many have each status.
Rows experiment_progress(const Connection& db);

/// The columns of `scores`, of which those of `results` are the first.
const std::vector<std::string>& view_columns();

/// Views that a report reads many times are faster as copies.
struct Copies {
  bool results = false;
  bool scores = false;
};

/// A connection for a spec's SQL, on which the public views hold this experiment alone.
UserSql narrow_to(Connection db, const StoredExperiment& experiment, Copies copies);

}  // namespace shoplab
