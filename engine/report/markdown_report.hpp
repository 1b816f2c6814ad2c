#pragma once

#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// GitHub's Markdown, with the verdicts first.
std::string markdown_report(const Report& report);

}  // namespace shoplab
