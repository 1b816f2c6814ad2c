#pragma once

// Files to \input in a paper. Their paths are bare names.

#include <vector>

#include "shoplab/analysis/report.hpp"
#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// One for each grid of the report's tables and tests, named by its title. A grid that is too large
/// for a page is several floats with one number. They need booktabs.
std::vector<TextFile> latex_tables(const Report& report);

/// One for each figure, to lie beside its PDF. They need graphicx.
std::vector<TextFile> latex_figures(const Report& report);

}  // namespace shoplab
