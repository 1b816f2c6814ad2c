#pragma once

#include "shoplab/model/checker.hpp"

namespace shoplab {

struct Outage;

/// Checks all that a flow line did around an outage. The executed schedule is feasible as a whole,
/// so setups hold across the cut and the interrupted operation runs in full. What had begun is as
/// in the plan; nothing else begins before the outage, nor on the failed machine while it is down.
Verdict check_rescheduled(const Instance& line, const Schedule& plan, const Outage& outage,
                          const Schedule& executed);

}  // namespace shoplab
