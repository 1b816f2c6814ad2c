#pragma once

#include <span>
#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// One long table with a line for each number: `table,row,method,column,value,published`. Nothing
/// is rounded.
std::string csv_report(const Report& report);

/// RFC 4180, with "\n". Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_line(std::span<const Value> cells);

}  // namespace shoplab
