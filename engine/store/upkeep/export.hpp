#pragma once

#include <optional>
#include <string>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// Writes a new database, in one file, with this experiment's plan and runs and nothing else. A
/// `blind` one has no host and no folder of the author's; it takes the texts of the spec.
void export_database(const std::string& database, const std::string& experiment,
                     const std::string& file, const std::optional<Words>& blind);

}  // namespace shoplab
