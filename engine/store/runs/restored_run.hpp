#pragma once

#include <memory>
#include <optional>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/runs/stored_runs.hpp"

namespace shoplab {

/// A feasible schedule, with all that it takes to show it.
struct RestoredRun {
  Instance instance;
  Schedule schedule;
  Metrics metrics{};
  std::optional<Outage> outage{};
  std::shared_ptr<const Realisation> future{};  ///< of a shop that changes
  int scenario = 0;
  int point = 0;
};

/// An ok outcome with its instance, in one of its scenarios and at one point of its front.
/// `futures` is the instance's future_stream. Throws if its schedule is damaged, and InputError if
/// it has no such scenario or point.
RestoredRun restore(Instance instance, std::uint64_t futures, const Configuration& configuration,
                    const Outcome& outcome, int scenario = 0, int point = 0);

/// The same for a stored run. Throws InputError if this build cannot make its instance.
RestoredRun restore(const StoredRun& run, const Catalog& catalog, int scenario = 0, int point = 0);

}  // namespace shoplab
