#pragma once

#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/report_spec.hpp"

namespace shoplab {

/// Throws InputError for a factor or a method that the plan does not have, and for SQL that cannot
/// run, so that a typing error shows before a study and not after it.
void check_report(const ReportSpec& report, const Plan& plan);

}  // namespace shoplab
