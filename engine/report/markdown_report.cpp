#include "shoplab/report/documents.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

std::string markdown_text(std::string_view text) {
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
std::string markdown_paragraph(std::string_view text) {
  std::string line = markdown_text(text);
  const auto mark = line.find_first_not_of("0123456789");
  if (mark != std::string::npos && contains(std::string_view(mark == 0 ? "-+=" : ".)"), line[mark]))
    line.insert(mark, 1, '\\');
  return line + '\n';
}

std::string grid_markdown(const Grid& grid) {
  std::string text =
      grid.caption.empty() ? "\n|" : fmt::format("\n*{}*\n\n|", markdown_text(grid.caption));
  for (const auto& [over, first, end] : grid.spans()) {
    for (std::size_t column = first; column < end; ++column)
      text += fmt::format(" {}{}{} |", markdown_text(over), over.empty() ? "" : ": ",
                          markdown_text(grid.headings[column]));
  }
  text += "\n|";
  for (const bool numeric : grid.numeric) text += numeric ? " ---: |" : " --- |";
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    text += "\n|";
    for (std::size_t column = 0; column < grid.headings.size(); ++column) {
      text += fmt::format(" {0}{1}{0} |", grid.is_best(row, column) ? "**" : "",
                          markdown_text(grid.rows[row][column]));
    }
  }
  return text + '\n';
}

std::string section(const std::string& title, const std::vector<std::string>& paragraphs,
                    const std::vector<Grid>& grids) {
  std::string text = fmt::format("\n## {}\n", markdown_text(title));
  for (const std::string& words : paragraphs) text += '\n' + markdown_paragraph(words);
  for (const Grid& grid : grids) text += grid_markdown(grid);
  return text;
}

}  // namespace

std::string markdown_report(const Report& report, const std::optional<std::string>& figure_folder) {
  std::string text = fmt::format("# {}\n\n", markdown_text(report.experiment));
  if (!report.description.empty()) text += markdown_paragraph(report.description) + '\n';
  text += markdown_paragraph(overview(report));
  if (!shortfall_lines(report).empty()) text += '\n';
  for (const std::string& line : shortfall_lines(report)) text += "- " + markdown_paragraph(line);
  if (const std::string verdict = verdict_line(report); !verdict.empty())
    text += section(verdict, {}, {});
  if (!report.claims.empty()) text += grid_markdown(claims_grid(report));
  for (const Table& table : report.tables)
    text += section(table.title, notes_of(table), grids_of(table));
  for (const TestResult& test : report.tests) {
    std::vector<std::string> paragraphs = test.notes;
    paragraphs.insert(paragraphs.begin(), test.finding);
    text += section(test.title, paragraphs, grids_of(test));
  }
  if (!figure_folder || report.figures.empty()) return text;
  if (!has_gnuplot()) return text + section("Figures", {std::string(gnuplot_advice)}, {});
  for (std::size_t index = 0; index < report.figures.size(); ++index) {
    const Figure& figure = report.figures[index];
    text += section(figure.title, {figure.caption}, {});
    if (figure.series.empty()) continue;
    text += fmt::format("\n![{}]({}/{}.svg)\n", markdown_text(figure.title), *figure_folder,
                        figure_name(figure, index));
  }
  return text;
}

}  // namespace shoplab
