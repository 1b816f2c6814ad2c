#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "shoplab/catalog/identity.hpp"
#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/runs/run_key.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Tells which runs a database has. It reads those of an instance together, so ask in that order.
class RunIndex {
 public:
  explicit RunIndex(const Connection& db);

  /// 0, which no row has, for a content key that the database does not know.
  std::int64_t source_id(const std::string& key);
  std::int64_t configuration_id(const std::string& key);

  RunKey key_of(const Source& source, const Configuration& configuration, int number, Seed seed) {
    return {source_id(source.key), number, configuration_id(configuration.key), seed};
  }

  Status status(const RunKey& key);

  /// Nothing unless the run is ok.
  std::optional<double> value(const RunKey& key);

  /// Of a run that is ok.
  std::string packed_schedule(const RunKey& key);

 private:
  Statement find_source_;
  Statement find_configuration_;
  Statement find_last_number_;
  Statement find_runs_;
  Statement find_schedule_;
  Statement find_value_;
  std::optional<RunKey> loaded_;
  std::int64_t last_number_ = 0;  ///< of the loaded source's instances that have runs
  std::map<std::pair<std::int64_t, std::int64_t>, Status> statuses_;
};

}  // namespace shoplab
