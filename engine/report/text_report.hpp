#pragma once

#include <string>
#include <string_view>

#include "shoplab/report/grid.hpp"

namespace shoplab {

std::string text_report(const Report& report);

/// Aligned columns under a ruled header.
std::string grid_text(const Grid& grid);

/// The text in lines of at most 100 columns, each after `indent` spaces.
std::string wrapped(std::string_view text, int indent);

}  // namespace shoplab
