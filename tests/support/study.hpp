#pragma once

#include <string>

#include "shoplab/analysis/report.hpp"
#include "shoplab/runner/runner.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {

/// A database of its own, and a catalog with these methods besides the built-in ones:
///
///     in-order   the jobs as they are numbered; `rotate` moves that many to the end
///     shuffle    a stochastic search through random sequences
///     faulty     `fault: throw|infeasible|refuse` on instances with more than `above` jobs
class Study {
 public:
  Study();

  Plan load(const std::string& spec) const;
  RunSummary run(const std::string& spec, RunOptions options = {}) const;

  /// The rows as "a|b\nc|d".
  std::string query(const std::string& sql) const;
  Report report(const std::string& name = "study") const;

  Scratch scratch;
  std::string database = scratch.path("results.sqlite");
  Catalog catalog;
  StopFlag stop;
};

std::string query_text(const std::string& database, const std::string& sql);

/// Every column of `results` but the times, for the whole database.
std::string rows_without_times(const std::string& database);

}  // namespace shoplab::test
