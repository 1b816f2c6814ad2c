#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/store/runs/run_key.hpp"
#include "shoplab/store/session.hpp"

namespace shoplab {

/// A stored run as its search left it, for another checker to measure.
struct StoredAnswer {
  Outcome outcome{};  ///< ok, but without a value and metrics
  /// Before format 4, the extras of a method and the metrics of a checker were not kept apart.
  bool has_mixed_extras = false;
  Provenance provenance{};
  std::string started_at{};
};

class AnswerReader {
 public:
  explicit AnswerReader(const Connection& db);

  /// Nothing unless the run has an answer that no checker chose among others.
  std::optional<StoredAnswer> read(const RunKey& key);

 private:
  Statement run_;
  Statement gains_;
};

/// The parameters of every user's checker that the database knows, as JSON has them; newest first.
std::vector<Record> stored_checkers(const Connection& db);

}  // namespace shoplab
