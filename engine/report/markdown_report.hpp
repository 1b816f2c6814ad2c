#pragma once

#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// GitHub's Markdown, with the verdicts first. `figure_folder` is where the figures' SVG files are,
/// seen from the page.
std::string markdown_report(const Report& report,
                            const std::optional<std::string>& figure_folder = std::nullopt);

}  // namespace shoplab
