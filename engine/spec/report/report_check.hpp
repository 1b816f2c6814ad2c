#pragma once

#include <string>
#include <vector>

#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

/// What a report can refer to, of a plan or of a stored experiment.
struct Reportable {
  std::vector<MethodSetting> methods{};
  std::vector<std::vector<Budget>> budgets{};  ///< all that each method has
  std::vector<std::string> factors{};          ///< of the instances
  std::string objective{};
  bool maximises = false;
  bool has_checker = false;
  std::vector<Aim> aims{};
};

/// Throws InputError for a factor or a method that the study does not have, and for SQL that cannot
/// run, so that a typing error shows before a study and not after it.
void check_report(ReportSpec report, const Reportable& study);
void check_report(ReportSpec report, const Plan& plan);

}  // namespace shoplab
