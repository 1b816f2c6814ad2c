#pragma once

#include <span>

#include "shoplab/analysis/observations/observations.hpp"
#include "shoplab/analysis/report.hpp"
#include "shoplab/analysis/verdicts/design.hpp"

namespace shoplab {

/// A table that compares methods. It takes observations for each of its checkpoints, or else one,
/// which watch its measures and track its factors. `planned` are all of the experiment's methods.
Table build_table(const TableSpec& spec, std::span<const Observations* const> observations,
                  std::span<const MethodSetting> planned, const Design& design);

}  // namespace shoplab
