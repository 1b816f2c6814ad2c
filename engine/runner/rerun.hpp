#pragma once

#include "shoplab/runner/runner.hpp"

namespace shoplab {

/// Where the new runs of these methods wait, beside the `database`, until all are there.
std::string rerun_database(const std::string& database, const Plan& plan, const Words& methods);

/// Computes the runs of the options' `only` methods again, and then replaces the stored ones all at
/// once. If it is ended before, the same call goes on from there.
RunSummary rerun_plan(const std::string& database, const Catalog& catalog, const Plan& plan,
                      RunOptions options, const StopFlag& stop);

struct WaitingRerun {
  std::string path;
  std::string experiment;
  std::int64_t runs = 0;  ///< that it has so far
};

/// The files of the reruns that are under way, or were ended before all their runs were there.
std::vector<WaitingRerun> waiting_reruns(const std::string& database);
void discard_rerun(const std::string& path);

}  // namespace shoplab
