#pragma once

#include <vector>

#include "shoplab/spec/report_spec.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// For a spec that lists none: the methods overall, and by each factor that varies.
std::vector<TableSpec> default_tables(const StoredExperiment& experiment);

}  // namespace shoplab
