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

  /// Asks for the figures. A Gantt chart needs the catalog to make its instance again.
  const Catalog* figures = nullptr;

  /// Its `report` and `claims` take the place of the experiment's own.
  std::optional<TextFile> spec{};
};

/// Works from the database alone, and from one state of it even while a study writes to it.
Report analyse(const std::string& database, const std::string& experiment,
               const AnalysisOptions& options = {});

}  // namespace shoplab
