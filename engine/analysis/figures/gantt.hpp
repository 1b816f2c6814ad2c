#pragma once

#include <optional>

#include "shoplab/analysis/figures/figure.hpp"
#include "shoplab/store/runs/restored_run.hpp"

namespace shoplab {

/// Where a shop has recorded jobs, the time in which the first thirty of them come.
std::optional<Range> usual_window(const RestoredRun& run);

/// A schedule with its setups, idle gaps, due dates, failures and resources: all of it, or a window
/// of time.
Figure gantt_figure(const RestoredRun& run, const std::optional<Range>& window);

}  // namespace shoplab
