#pragma once

/// For programs: nothing is rounded.
#include <span>
#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

std::string json_report(const Report& report);

/// An object with a member for each column. A name that is there twice gets a number.
std::string json_row(std::span<const std::string> columns, std::span<const Value> cells);

}  // namespace shoplab
