#pragma once

#include <string>
#include <vector>

#include "shoplab/catalog/budget.hpp"
#include "shoplab/catalog/catalog.hpp"
#include "shoplab/catalog/method_setting.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/store/sqlite/user_sql.hpp"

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
  bool some_have_best_known = false;
  bool all_have_best_known = false;
  bool has_searches = false;
  std::vector<std::string> unchecked{};  ///< the methods that quote their values
  Record checker{};                      ///< the user's own, if there is one
  bool is_raw = false;
  bool maximises = false;
  std::vector<MethodSetting> settings{};   ///< of each of the `methods`
  std::vector<std::string> clairvoyant{};  ///< the methods that were shown the future
  bool changes = false;                    ///< its first shops do, or are planned again and again
  bool has_warmup = false;                 ///< by a generator's parameter
  /// Where there are several. Runs then compare by their hypervolume, so it `maximises`.
  std::vector<Aim> aims{};
};

/// What an instance has in common with those that could have been drawn in its place.
struct InstanceKind {
  std::string name{};
  int instance_class = 0;
  std::pair<int, int> size{};  ///< jobs and machines
  bool is_given = false;       ///< there are none: another study has the very same
};

/// In the order of the plan, which is that of the views.
std::vector<InstanceKind> instance_kinds(const Connection& db, const StoredExperiment& experiment);

/// The names of the instances' factors, with the sizes and `instance`.
std::vector<std::string> stored_factors(const Connection& db, const StoredExperiment& experiment);

/// All that each method has.
std::vector<std::vector<Budget>> stored_budgets(const Connection& db,
                                                const StoredExperiment& experiment);

/// Whether a run has this among its extras.
bool has_extra(const Connection& db, const StoredExperiment& experiment, const std::string& name);
std::vector<std::string> extra_names(const Connection& db, const StoredExperiment& experiment);

std::vector<std::string> experiment_names(const Connection& db);

/// The keys of those that some experiment asks for.
std::vector<std::string> planned_configurations(const Connection& db);

/// A row for each call of `run` that computed some of the experiment's runs.
Rows provenance_of(const Connection& db, const StoredExperiment& experiment);

/// Throws InputError with the nearest name.
StoredExperiment find_experiment(const Connection& db, const std::string& name);

/// For each experiment, how many runs are planned and how many have each status.
Rows experiment_progress(const Connection& db, const std::optional<std::string>& only);

/// A line for each instance with a checked value below its published lower bound.
std::vector<std::string> wrong_bounds(const Connection& db,
                                      const std::optional<std::string>& experiment);

/// The columns of `scores`, of which those of `results` are the first.
const std::vector<std::string>& view_columns();
/// Those whose names a user's checker cannot take.
std::vector<std::string> reserved_columns();

/// Views that a report reads many times are faster as copies.
struct Copies {
  bool results = false;
  bool scores = false;
  bool traces = false;   ///< with an index on the run
  bool unpacks = false;  ///< its SQL reads schedules or instances as rows, and so takes more steps
};

/// A connection for a spec's SQL, on which the public views hold this experiment alone.
/// `derived` has more columns for `results` and `scores`, after a run's id.
UserSql narrow_to(Connection db, const Catalog& catalog, const StoredExperiment& experiment,
                  Copies copies, const Rows& derived = {});

}  // namespace shoplab
