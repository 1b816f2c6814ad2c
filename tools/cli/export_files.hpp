#pragma once

#include <string>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Writes spec.yaml, runs.csv and traces.csv, and as JSON each instance and each checked schedule.
/// `db` has this experiment alone.
void export_files(const Connection& db, const Catalog& catalog, const std::string& experiment,
                  const std::string& folder);

}  // namespace shoplab
