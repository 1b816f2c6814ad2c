#include "shoplab/report/markdown_report.hpp"

#include <fmt/core.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/grid.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(trim(text))) {
    if (c == '<' || c == '>' || c == '&') {
      result += c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;";
      continue;
    }
    if (contains(std::string_view("\\`*_[]|$~#"), c)) result += '\\';
    result += c;
  }
  return result;
}

/// At the start of a line, more marks have a meaning: lists and rules.
std::string paragraph(std::string_view text) {
  std::string line = escaped(text);
  const auto mark = line.find_first_not_of("0123456789");
  if (mark != std::string::npos && contains(std::string_view(mark == 0 ? "-+=" : ".)"), line[mark]))
    line.insert(mark, 1, '\\');
  return line + '\n';
}

std::string grid_markdown(const Grid& grid) {
  const auto line = [](const std::vector<std::string>& cells) {
    std::string text = "|";
    for (const std::string& cell : cells) text += fmt::format(" {} |", escaped(cell));
    return text + '\n';
  };
  std::string text =
      grid.caption.empty() ? "\n" : fmt::format("\n**{}**\n\n", escaped(grid.caption));
  text += line(grid.headings) + '|';
  for (const bool numeric : grid.numeric) text += numeric ? " ---: |" : " --- |";
  text += '\n';
  for (const auto& row : grid.rows) text += line(row);
  return text;
}

std::string claims_markdown(const Report& report) {
  Grid grid{.headings = {"verdict", "claim", "measured", "expected"},
            .numeric = {false, false, true, true}};
  for (const auto& [spec, measured, verdict] : report.claims) {
    grid.rows.push_back({std::string(name_of(verdict)),
                         statement(spec) + (spec.note.empty() ? "" : ". " + spec.note),
                         number_text(measured), expectation(spec)});
  }
  return fmt::format("\n## Claims: {}\n{}", verdict_counts(report), grid_markdown(grid));
}

}  // namespace

std::string markdown_report(const Report& report) {
  std::string text = fmt::format("# {}\n\n", escaped(report.experiment));
  if (!report.description.empty()) text += paragraph(report.description) + '\n';
  text += paragraph(overview(report));
  if (!report.shortfalls.empty()) text += '\n';
  for (const std::string& line : shortfall_lines(report)) text += "- " + paragraph(line);
  if (!report.claims.empty()) text += claims_markdown(report);
  for (const Table& table : report.tables) {
    text += fmt::format("\n## {}\n", escaped(table.title));
    for (const std::string& note : table.notes) text += '\n' + paragraph(note);
    for (const Grid& grid : grids_of(table)) text += grid_markdown(grid);
  }
  return text;
}

}  // namespace shoplab
