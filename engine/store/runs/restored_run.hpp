#pragma once

#include <optional>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/runs/stored_runs.hpp"

namespace shoplab {

struct RestoredRun {
  Instance instance;
  Schedule schedule;
  std::optional<Outage> outage{};
};

/// An ok outcome with its instance. Throws if its schedule is damaged.
RestoredRun restore(Instance instance, const Configuration& configuration, const Outcome& outcome);

/// The same for a stored run. Throws InputError if this build cannot make its instance.
RestoredRun restore(const StoredRun& run, const Catalog& catalog);

}  // namespace shoplab
