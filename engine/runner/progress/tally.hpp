#pragma once

#include <map>
#include <mutex>
#include <set>
#include <span>

#include "shoplab/runner/progress/progress.hpp"
#include "shoplab/runner/progress/stragglers.hpp"
#include "shoplab/runner/runner.hpp"
#include "shoplab/store/runs/run_writer.hpp"

namespace shoplab {

/// Counts runs as they are committed, and tells the user of progress and of the first failures.
class RunTally {
 public:
  RunTally(const Plan& plan, const Backlog& backlog, bool quiet);

  /// Gives how far the backlog is.
  Advance add(std::span<const FinishedRun> batch);

  /// Of a run that stays pending. From any thread.
  void stop(int method, const std::string& reason);

  Stragglers& stragglers() { return stragglers_; }
  RunSummary summary() const { return summary_; }

 private:
  void warn_of(const PlannedRun& run, const Outcome& outcome, Progress& progress);

  std::mutex mutex_;
  const Plan* plan_;
  const Backlog* backlog_;
  Stragglers stragglers_;
  double cost_ = 0;
  double cost_done_ = 0;
  RunSummary summary_;
  std::optional<Progress> progress_;
  std::map<int, std::set<std::string>> warned_;  ///< by method
  std::set<int> traced_;
  std::set<std::string> stop_reasons_;
};

}  // namespace shoplab
