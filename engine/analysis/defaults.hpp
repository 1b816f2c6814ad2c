#pragma once

#include "shoplab/spec/report/report_spec.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// Gives a report whatever its spec leaves open: tables, tests and figures if it lists none of the
/// kind, and the quantity and the factors of those that do not name theirs.
void add_defaults(ReportSpec& spec, const StoredExperiment& experiment);

}  // namespace shoplab
