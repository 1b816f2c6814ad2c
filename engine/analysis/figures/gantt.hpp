#pragma once

#include <optional>

#include "shoplab/analysis/figures/figure.hpp"
#include "shoplab/model/state/breakdown.hpp"

namespace shoplab {

/// A feasible schedule with its setups, idle gaps, due dates and any outage.
Figure gantt_figure(const Instance& instance, const Schedule& schedule,
                    const std::optional<Outage>& outage);

}  // namespace shoplab
