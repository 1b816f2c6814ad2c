// A report in each of the formats for a file. That for a terminal is in text_report.hpp.

#pragma once

#include <optional>
#include <span>
#include <string>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// GitHub's Markdown, with the verdicts first. `figure_folder` is where the figures' SVG files are,
/// seen from the page.
std::string markdown_report(const Report& report,
                            const std::optional<std::string>& figure_folder = std::nullopt);

/// One file that needs no network and runs no script: verdicts, figures, tables, tests, the spec
/// and the provenance.
std::string html_report(const Report& report);

/// A page that leads to NAME.html for each report.
std::string html_index(std::span<const Report> reports);

/// An article for pdflatex, with all of the report. `figure_folder` is where the figures' PDF files
/// are, seen from the article.
std::string latex_report(const Report& report, const std::optional<std::string>& figure_folder);

/// One long table with a line for each number: `table,row,method,column,value,published`. Nothing
/// is rounded.
std::string csv_report(const Report& report);

/// RFC 4180, with "\n". Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_line(std::span<const Value> cells);

/// For programs: nothing is rounded.
std::string json_report(const Report& report);

/// An object with a member for each column. A name that is there twice gets a number.
std::string json_row(std::span<const std::string> columns, std::span<const Value> cells);

}  // namespace shoplab
