#pragma once

#include <optional>
#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// An article for pdflatex, with all of the report. `figure_folder` is where the figures' PDF files
/// are, seen from the article.
std::string latex_report(const Report& report, const std::optional<std::string>& figure_folder);

}  // namespace shoplab
