#pragma once

#include <map>
#include <span>

#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/progress/tally.hpp"
#include "shoplab/store/runs/run_writer.hpp"

namespace shoplab {

/// Computes a backlog's runs on one instance, and hands them to the writer.
class InstanceWork {
 public:
  /// For the backlog's answers: the session that stands for the one that found each, by its start.
  using Sessions = std::map<std::pair<std::string, Provenance>, std::int64_t>;

  InstanceWork(const Plan& plan, const Backlog& backlog, RunWriter& writer, const StopFlag& stop,
               RunTally& tally, Sessions sessions)
      : plan_(&plan),
        backlog_(&backlog),
        writer_(&writer),
        stop_(&stop),
        tally_(&tally),
        sessions_(std::move(sessions)) {}

  /// `runs` is a part of the backlog's.
  void compute(const Catalog& catalog, std::span<const PlannedRun> runs) const;

 private:
  using Group = std::vector<const PlannedRun*>;

  std::vector<Group> groups_of(std::span<const PlannedRun> runs) const;
  void compute(const Subject& subject, const Group& group) const;
  /// From a stored answer if one serves, and otherwise by `search`. It is stored.
  template <class Solve>
  Outcome settle(const Subject& subject, const PlannedRun& run, int configuration,
                 const std::string& static_plan, const Solve& search) const;
  void store(const PlannedRun& run, int configuration, Outcome outcome,
             std::optional<std::int64_t> session_id = {}) const;

  const Plan* plan_;
  const Backlog* backlog_;
  RunWriter* writer_;
  const StopFlag* stop_;
  RunTally* tally_;
  Sessions sessions_;
};

}  // namespace shoplab
