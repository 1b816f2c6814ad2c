// Runs that differ only in the user's checker have the same search, so one's answer serves the
// other.

#pragma once

#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/judging/judge.hpp"

namespace shoplab {

/// Adds to the backlog the answers that this database has for its runs, under another checker or
/// under none.
void find_earlier_answers(Backlog& backlog, const Plan& plan, const Parameters& of_checker,
                          const Connection& db);

/// Nothing if it takes a new search after all. Throws only Interrupted and MethodStopped.
std::optional<Outcome> measure_again(const Configuration& configuration, const Subject& subject,
                                     const StoredAnswer& answer, const StopFlag& stop);

}  // namespace shoplab
