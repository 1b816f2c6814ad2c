#pragma once

// Which way each quantity is better. A spec says so once, and it holds everywhere.

#include <string>
#include <vector>

#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

/// The metrics under the `maximise` of the spec's checker.
std::vector<Placed> maximised_in(const YamlNode& root);

/// Gives each measure the direction of its quantity: that of `maximise`, or else that of another
/// measure's `better`, unless two of those disagree. Throws InputError for a `better` against
/// `maximise`. The result is whether a `better` takes an objective for maximised that is not.
bool settle_directions(ReportSpec& spec, const std::string& objective, bool maximises);

}  // namespace shoplab
