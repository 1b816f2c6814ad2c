#pragma once

#include <optional>

#include "shoplab/catalog/method.hpp"
#include "shoplab/model/state/breakdown.hpp"

namespace shoplab {

// The breakdown scenario: a method makes a static plan, a machine fails while the plan runs, and
// the same method schedules what is left. A scenario is a Record of these parameters.

const Parameters& breakdown_parameters();

/// Every parameter with its value or its default. Throws InputError.
Record resolve_breakdown(const Record& given);

/// Why this breakdown cannot happen in the instance, or cannot be overcome there.
Refusal breakdown_refusal(const Record& breakdown, const Instance& instance);

/// Shares of the makespan are rounded down.
Outage outage_of(const Record& breakdown, const FlowLine& line, Time static_makespan);

/// The static plan of a run with a breakdown, and the outage that hits it.
struct HitPlan {
  Schedule schedule;
  Time makespan = 0;
  Outage outage{};
};

HitPlan hit_plan(const Instance& line, const Record& breakdown, const std::string& packed_plan);

}  // namespace shoplab
