#pragma once

#include <optional>
#include <string>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/run_key.hpp"
#include "shoplab/store/sqlite.hpp"

namespace shoplab {

/// Tells which runs a database has.
class RunIndex {
 public:
  explicit RunIndex(const Connection& db);

  /// 0, which no row has, for a content key that the database does not know.
  std::int64_t source_id(const std::string& key);
  std::int64_t configuration_id(const std::string& key);

  Status status(const RunKey& key);

 private:
  Statement find_source_;
  Statement find_configuration_;
  Statement find_run_;
};

}  // namespace shoplab
