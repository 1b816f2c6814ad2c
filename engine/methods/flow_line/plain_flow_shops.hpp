#pragma once

#include "shoplab/catalog/handles.hpp"

namespace shoplab {

/// What the classic heuristics take: permutation flow shops with no other feature. Those that have
/// no objective of their own give the same order under any.
inline Handles plain_flow_shops(Objectives objectives = objectives_of_jobs) {
  return {.flow_lines = Features{Feature::permutation},
          .job_shops = std::nullopt,
          .objectives = objectives};
}

}  // namespace shoplab
