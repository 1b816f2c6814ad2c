#pragma once

#include <optional>
#include <string>

#include "shoplab/analysis/report.hpp"
#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

struct AnalysisOptions {
  /// Without them a report is the same on every machine: it leaves out each part, and each
  /// claim's value, whose SQL names a `_seconds` column.
  bool timings = true;

  /// With the provenance, and with highlights among any figures.
  bool for_a_page = false;

  bool figures = false;

  /// Its `report` and `claims` take the place of the experiment's own.
  std::optional<TextFile> spec{};
};

/// Works from the database alone, and from one state of it even while a study writes to it.
/// The catalog makes instances again, for Gantt charts and for SQL about schedules.
Report analyse(const std::string& database, const Catalog& catalog, const std::string& experiment,
               const AnalysisOptions& options = {});

}  // namespace shoplab
