#pragma once

#include <cstdint>

#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab::plain {

/// NEH as Diniz and Ramos print it, in O(n^3 m): every candidate's completion times in full. It
/// minimises denominator * makespan + numerator * gap in a permutation flow shop without setups.
Sequence gap_neh(const FlowLine& line, std::int64_t numerator, std::int64_t denominator, bool last);

/// The metrics of a whole or partial sequence on any flow line, scheduled stage by stage.
Metrics measure(const FlowLine& line, const Sequence& sequence);

/// NEH on `measure`.
Sequence neh(const FlowLine& line, Objective objective, std::int64_t numerator,
             std::int64_t denominator, bool last);

}  // namespace shoplab::plain
