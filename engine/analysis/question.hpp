#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/spec/report/report_spec.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// What a report is to tell of a stored experiment, with nothing left to a default.
struct Question {
  ReportSpec spec{};
  std::vector<MethodSetting> methods{};  ///< with any LaTeX labels of the other spec
  std::vector<std::string> cautions{};   ///< on what the spec says
};

/// From the experiment's own spec, or else from the `report` and `claims` of another, which is then
/// checked against what is stored. Nothing of either spec is started, and no other file is read.
Question question_for(const Connection& db, const StoredExperiment& experiment,
                      const std::optional<TextFile>& other);

/// Gives a report whatever its spec leaves open: tables, tests and figures if it lists none of the
/// kind, and the quantity and the factors of those that do not name theirs.
void add_defaults(ReportSpec& spec, const StoredExperiment& experiment);

}  // namespace shoplab
