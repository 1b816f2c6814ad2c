#pragma once

// Which way each quantity is better. A spec says so once, and it holds everywhere.

#include <string>
#include <vector>

#include "shoplab/spec/scope.hpp"

namespace shoplab {

/// The metrics under the `maximise` of the spec's checker.
std::vector<Placed> maximised_in(const YamlNode& root);

}  // namespace shoplab
