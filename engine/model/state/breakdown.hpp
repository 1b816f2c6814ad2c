#pragma once

#include <optional>

#include "shoplab/model/timeline.hpp"

namespace shoplab {

/// A machine of a flow line is down from one instant until another, or for good.
struct Outage {
  Machine machine = 0;
  Time from = 0;
  std::optional<Time> until{};
};

/// A plan at the moment of an outage.
struct Cut {
  /// The operations that are no longer open to choice. Finished ones stay, and so do those that are
  /// under way on another machine, if only with their setup. In a permutation flow shop, jobs that
  /// have entered the line keep their order, so their other operations are here too.
  Schedule fixed;

  /// What is left: a new static problem with releases, ready times and each machine's last job.
  Timeline rest;

  /// The job whose operation or setup was lost, and starts again in full.
  std::optional<Job> interrupted{};
};

/// The plan must be feasible. A setup is taken to end as its operation starts.
Cut cut_plan(const Instance& line, const Schedule& plan, const Outage& outage);

}  // namespace shoplab
