#include "shoplab/report/text_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "shoplab/core/text.hpp"
#include "shoplab/report/wording.hpp"

namespace shoplab {
namespace {

std::string body_text(const std::vector<std::string>& notes, const std::vector<Grid>& grids) {
  std::string text;
  for (const std::string& note : notes) text += wrapped(note, 0);
  for (const Grid& grid : grids) {
    text += grid.caption.empty() ? "\n" : fmt::format("\n{}:\n", printable(grid.caption));
    text += grid_text(grid);
  }
  return text;
}

std::string text_heading(std::string_view title, char rule) {
  return fmt::format("{}\n{}\n", printable(title), std::string(width_of(title), rule));
}

/// The line over the headings. It widens a column where it needs to.
std::string spans_text(const Grid& grid, std::vector<std::size_t>& widths) {
  std::string line;
  for (const auto& [text, first, end] : grid.spans()) {
    std::size_t room = 2 * (end - first - 1);
    for (std::size_t column = first; column < end; ++column) room += widths[column];
    const std::size_t spare = room - std::min(room, width_of(text));
    widths[first] += width_of(text) + spare - room;
    const auto fill = [&, is_ruled = !text.empty()](std::size_t count, bool is_left) {
      const std::string rule(count - std::min<std::size_t>(count, 1), is_ruled ? '-' : ' ');
      return count == 0 ? "" : is_left ? rule + ' ' : ' ' + rule;
    };
    line += fill(spare / 2, true) + printable(text) + fill(spare - spare / 2, false) + "  ";
  }
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

std::string claim_text(const Claim& claim) {
  constexpr int indent = 12;
  std::string text = wrapped(statement(claim.spec), indent);
  text.replace(0, name_of(claim.verdict).size(), name_of(claim.verdict));
  text += wrapped((claim.is_borderline ? "borderline: " : "") + evidence(claim), indent + 2);
  return note_on(claim).empty() ? text : text + wrapped(note_on(claim), indent + 2);
}

}  // namespace

std::string wrapped(std::string_view text, int indent) {
  constexpr std::size_t width = 100;
  const std::string words = printable(text);
  const std::string margin(indent, ' ');
  std::string lines;
  std::string line;
  for (const std::string_view word : split(words, ' ')) {
    if (word.empty()) continue;
    if (!line.empty() && indent + width_of(line) + 1 + width_of(word) > width) {
      lines.append(margin).append(std::exchange(line, {})).push_back('\n');
    }
    line.append(line.empty() ? "" : " ").append(word);
  }
  return lines + margin + line + '\n';
}

std::string grid_text(const Grid& grid) {
  std::vector<std::size_t> widths;
  for (std::size_t column = 0; column < grid.headings.size(); ++column) {
    std::size_t width = width_of(grid.headings[column]);
    for (const auto& row : grid.rows) width = std::max(width, width_of(row[column]));
    widths.push_back(width);
  }
  std::string text = grid.over.empty() ? "" : spans_text(grid, widths);
  std::vector<std::string> rules;
  for (const std::size_t width : widths) rules.emplace_back(width, '-');
  const auto add_line = [&](const std::vector<std::string>& cells) {
    std::string line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::string padding(widths[column] - width_of(cells[column]), ' ');
      line += grid.numeric[column] ? padding + printable(cells[column])
                                   : printable(cells[column]) + padding;
      line += "  ";
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
  };
  add_line(grid.headings);
  add_line(rules);
  std::ranges::for_each(grid.rows, add_line);
  return text;
}

std::string text_report(const Report& report) {
  std::string text = text_heading(report.experiment, '=');
  if (!report.description.empty()) text += wrapped(report.description, 0);
  text += wrapped(overview(report), 0);
  for (const std::string& line : shortfall_lines(report)) text += wrapped(line, 2);

  for (const Table& table : report.tables) {
    text += '\n' + text_heading(table.title, '-') + body_text(notes_of(table), grids_of(table));
  }
  for (const TestResult& test : report.tests) {
    text += '\n' + text_heading(test.title, '-') + wrapped(test.finding, 0) +
            body_text(test.notes, grids_of(test));
  }
  // On a terminal, what comes last is what stays in view.
  if (const std::string verdict = verdict_line(report); !verdict.empty())
    text += '\n' + text_heading(verdict, '-');
  for (const Claim& claim : report.claims) text += claim_text(claim);
  return text;
}

}  // namespace shoplab
