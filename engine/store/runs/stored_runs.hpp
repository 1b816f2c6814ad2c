#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "shoplab/catalog/identity.hpp"
#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/runs/run_writer.hpp"
#include "shoplab/store/session.hpp"

namespace shoplab {

/// A run with all that is needed to check it or to compute it again. Parameters are as JSON has
/// them, so resolve() must give them their types.
struct StoredRun {
  std::string id{};
  Source source{};
  int number = 0;
  Configuration configuration{};
  Seed seed = no_seed;
  Outcome outcome{};       ///< without the trace
  bool is_quoted = false;  ///< see Solution::quoted
  Provenance provenance{};
  std::string started_at{};
  std::string spec_path{};
};

Source stored_source(const Connection& db, std::int64_t id);

/// Reads each source and configuration only when it changes. A run is valid until the next.
class RunReader {
 public:
  explicit RunReader(const Connection& db) : db_(&db) {}

  /// From a row of stored-runs.sql.
  const StoredRun& read_run(const Statement& row);
  /// Null for one that is pending.
  const StoredRun* at(const RunKey& key);

 private:
  const Connection* db_;
  StoredRun run_;
  std::optional<std::int64_t> source_id_;
  std::map<std::int64_t, Configuration> configurations_;
  std::optional<Statement> by_key_;
};

/// A run's id or an instance's key as the views show it, and back.
std::string id_text(std::int64_t id);
std::optional<std::int64_t> id_in(std::string_view text);

/// The run whose id starts with `id`. Throws InputError unless there is exactly one.
StoredRun find_run(const Connection& db, std::string_view id);

/// The experiment, instance, method and replicate of each place in a plan that the run fills.
Rows places_of(const Connection& db, const std::string& run_id);

/// The iteration, the seconds and the cost of each gain; a mean is there as its total.
Rows trace_of(const Connection& db, const StoredRun& run);

/// Visits the ok runs of one experiment, or all that the database has. The runs of an instance come
/// together.
void for_each_ok_run(const Connection& db, const std::optional<std::string>& experiment,
                     const std::function<void(const StoredRun&)>& visit);

/// What SQLite finds wrong with the file, and rows that refer to rows that are not there.
std::vector<std::string> structural_faults(const Connection& db);

}  // namespace shoplab
