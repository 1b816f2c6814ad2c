#pragma once

// Reports for programs: nothing is rounded.

#include <span>
#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

std::string json_report(const Report& report);

/// One long table with a line for each number: `table,row,method,column,value,published`.
std::string csv_report(const Report& report);

/// RFC 4180, with "\n". Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_line(std::span<const Value> cells);

/// An object with a member for each column. A name that is there twice gets a number.
std::string json_row(std::span<const std::string> columns, std::span<const Value> cells);

}  // namespace shoplab
