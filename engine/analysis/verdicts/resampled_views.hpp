#pragma once

#include <span>
#include <string>
#include <vector>

#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// The replicates of a given instance, of all the methods that have so many there. Those share
/// their seeds, and so are drawn together.
struct ReplicateSet {
  int instance = 0;
  int count = 0;
  int first = 0;  ///< its place among the replicates of all sets
};

/// In memory, those views and columns of an experiment that the text of some queries mentions.
struct CopiedViews {
  CopiedViews(UserSql& source, std::string_view queries, std::span<const InstanceKind> instances);

  Connection db = Connection::in_memory();
  std::int64_t rows = 0;               ///< of the largest view
  std::vector<std::string> refills{};  ///< the SQL that puts a draw into the views
  std::vector<ReplicateSet> sets{};
  bool has_lone_runs = false;  ///< on given instances, that vary and have no second replicate

  int replicates() const { return sets.empty() ? 0 : sets.back().first + sets.back().count; }
};

/// Another study that might have been.
struct Draw {
  std::vector<int> instances{};  ///< ascending; a repeat gets a name of its own
  /// For each replicate of each set, the one that stands in its place. None leaves them all.
  std::vector<int> replicates{};
  bool has_lone_runs = true;
};

/// A database of its own, whose views hold one draw at a time.
class ResampledViews {
 public:
  explicit ResampledViews(const CopiedViews& copied);

  void fill(const Draw& draw);

  UserSql& sql() { return sql_; }

 private:
  const CopiedViews* copied_;
  UserSql sql_;
  Statement add_drawn_;
  Statement add_picked_;
  std::vector<Statement> refills_;
};

}  // namespace shoplab
