#include "shoplab/report/latex/latex_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/latex/latex_text.hpp"

namespace shoplab {
namespace {

using Spans = std::vector<Grid::Span>;

constexpr std::string_view size_heading = "n × m";

/// A longer cell of several words is set as a paragraph, with about so many letters in a line.
constexpr std::size_t longest_line = 48;
constexpr std::size_t line_of_prose = 24;

/// A long heading breaks into lines, so that its column stays about as wide as its numbers.
Words lines_of_heading(const Grid& grid, std::size_t column) {
  const std::string& text = grid.headings[column];
  const std::size_t line_length = grid.over.empty() ? 16 : 9;
  Words lines(1);
  for (const std::string_view word : split(text, ' ')) {
    if (!lines.back().empty() && lines.back().size() + word.size() >= line_length &&
        word.size() > 1)
      lines.emplace_back();
    lines.back().append(" ").append(word);
  }
  return lines;
}

bool is_prose(const std::string& cell) {
  return cell.size() > longest_line &&
         std::ranges::all_of(split(cell, ' '),
                             [](std::string_view word) { return word.size() < line_of_prose - 6; });
}

/// In points, in the smallest type of a plain article, and rather too much than too little.
double width_in_print(std::string_view text) {
  double width = 0;
  for (const unsigned char c : text) {
    if ((c & 0xC0) == 0x80) continue;
    width += contains(std::string_view(" .,:il"), static_cast<char>(c)) ? 2.5
             : std::isupper(c) != 0 || c == 'm' || c == 'w'             ? 5.6
                                                                        : 3.9;
  }
  return width;
}

double width_of_span(const Grid& grid, const Grid::Span& span) {
  constexpr double gap = 2;
  constexpr double of_prose = 100;
  double sum = 0;
  for (std::size_t column = span.first; column < span.end; ++column) {
    double width = 0;
    for (const std::string& line : lines_of_heading(grid, column))
      width = std::max(width, width_in_print(trim(line)));
    for (const Words& row : grid.rows)
      width = std::max(width, is_prose(row[column]) ? of_prose : width_in_print(row[column]));
    sum += width + gap;
  }
  return std::max(sum, width_in_print(span.text) + gap);
}

/// The columns of each tabular. Those that name the rows come in all.
std::vector<Spans> split_columns(const Grid& grid) {
  constexpr double page = 345;
  const Spans spans = grid.spans();
  double room = page;
  Spans names;
  for (auto span = spans.begin(); span != spans.end() && !grid.numeric[span->first] &&
                                  room - width_of_span(grid, *span) > page / 3;
       ++span)
    room -= width_of_span(grid, names.emplace_back(*span));
  double left = 0;
  for (const Grid::Span& span : std::span(spans).subspan(names.size()))
    left += width_of_span(grid, span);
  const double even = left / std::max(std::ceil(left / room), 1.0);

  std::vector<Spans> parts{names};
  double used = 0;
  for (const Grid::Span& span : std::span(spans).subspan(names.size())) {
    const double width = width_of_span(grid, span);
    if (used > 0 && (used > even - 1 || used + width > room)) {
      parts.push_back(names);
      used = 0;
    }
    parts.back().push_back(span);
    used += width;
  }
  return parts;
}

/// The row after the last of each tabular. They are about equally long.
std::vector<std::size_t> split_rows(const Grid& grid) {
  constexpr std::size_t most_lines = 41;
  std::vector<std::size_t> lines;
  for (const Words& row : grid.rows) {
    std::size_t& most = lines.emplace_back(1);
    for (const std::string& cell : row)
      most = std::max(most, is_prose(cell) ? 1 + cell.size() / line_of_prose : 1);
  }
  const std::size_t all = std::reduce(lines.begin(), lines.end());
  const std::size_t parts = (all + most_lines - 1) / most_lines;
  std::vector<std::size_t> ends;
  std::size_t done = 0;
  for (std::size_t row = 0; row + 1 < lines.size(); ++row) {
    done += lines[row];
    if (done >= all * (ends.size() + 1) / parts) ends.push_back(row + 1);
  }
  ends.push_back(lines.size());
  return ends;
}

}  // namespace

LatexGrids::LatexGrids(const Report& report)
    : own_{{std::string(size_heading), R"($n \times m$)"}} {
  for (const Table& table : report.tables) {
    const auto* comparison = std::get_if<Comparison>(&table.content);
    for (const Measure& measure :
         comparison != nullptr ? std::span(comparison->measures) : std::span<const Measure>()) {
      if (!measure.latex.empty()) own_[measure.heading] = measure.latex;
    }
  }
  for (const MethodSetting& method : report.settings) {
    if (method.latex.empty()) continue;
    std::string& label = own_[method.label] = method.latex;
    for (const auto& [name, level] : method.levels)
      label = replace_all(label, fmt::format("{{{}}}", name),
                          fmt::format("{{{}}}", latex_text(to_text(level))));
  }
}

std::string LatexGrids::text(const std::string& plain) const {
  const auto own = own_.find(plain);
  // The braces keep a bracket or a star from being taken for an option of the line break before it.
  if (own != own_.end() && (own->second.starts_with('[') || own->second.starts_with('*')))
    return '{' + own->second + '}';
  return own != own_.end() ? own->second : latex_text(plain);
}

std::string LatexGrids::heading(const Grid& grid, std::size_t column) const {
  const std::string& plain = grid.headings[column];
  Words lines = lines_of_heading(grid, column);
  if (lines.size() == 1 || own_.contains(plain)) return text(plain);
  for (std::string& line : lines) line = latex_text(line);
  return fmt::format("\\begin{{tabular}}[b]{{@{{}}{}@{{}}}}{}\\end{{tabular}}",
                     grid.numeric[column] ? 'r' : 'l', join(lines, " \\\\ "));
}

std::string LatexGrids::cell(const Grid& grid, std::size_t row, std::size_t column) const {
  const std::string& plain = grid.rows[row][column];
  if (is_prose(plain))
    return fmt::format(R"(\parbox[t]{{{}em}}{{\raggedright {}\strut}})", line_of_prose * 3 / 5,
                       latex_text(plain));
  if (!grid.numeric[column]) return text(plain);
  const std::string number =
      replace_all(latex_text(plain), "-", plain == "-" ? "--" : "\\textminus{}");
  return grid.is_best(row, column) ? fmt::format("\\textbf{{{}}}", number) : number;
}

std::string LatexGrids::head(const Grid& grid, const Spans& spans) const {
  std::string alignment;
  std::string rules;
  Words over;
  Words headings;
  for (const auto& [words, first, end] : spans) {
    if (!words.empty())
      rules += fmt::format("\\cmidrule(lr){{{}-{}}}", headings.size() + 1,
                           headings.size() + end - first);
    over.push_back(words.empty() ? ""
                                 : fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", end - first,
                                               text(std::string(words))));
    for (std::size_t column = first; column < end; ++column) {
      alignment += grid.numeric[column] ? 'r' : 'l';
      headings.push_back(heading(grid, column));
    }
  }
  return fmt::format("\\begin{{tabular}}[b]{{{}}}\n\\toprule\n{}{} \\\\\n\\midrule\n", alignment,
                     rules.empty() ? "" : fmt::format("{} \\\\\n{}\n", join(over, " & "), rules),
                     join(headings, " & "));
}

std::vector<std::string> LatexGrids::tabulars(const Grid& grid) const {
  Words all;
  for (const Spans& spans : split_columns(grid)) {
    std::size_t row = 0;
    for (const std::size_t end : split_rows(grid)) {
      std::string& tabular = all.emplace_back(head(grid, spans));
      for (; row < end; ++row) {
        Words cells;
        for (const Grid::Span& span : spans) {
          for (std::size_t column = span.first; column < span.end; ++column)
            cells.push_back(cell(grid, row, column));
        }
        tabular += join(cells, " & ") + " \\\\\n";
      }
      tabular += "\\bottomrule\n\\end{tabular}";
    }
  }
  return all;
}

bool LatexGrids::is_wide(const Grid& grid) {
  constexpr double in_one_column = 185;
  double width = 0;
  for (const Grid::Span& span : grid.spans()) width += width_of_span(grid, span);
  return width > in_one_column;
}

Grid with_size_column(Grid grid) {
  const std::size_t jobs = std::ranges::find(grid.headings, "jobs") - grid.headings.begin();
  const std::size_t next = jobs + 1;
  if (next >= grid.headings.size() || grid.numeric[next] ||
      (grid.headings[next] != "machines" && grid.headings[next] != "stages"))
    return grid;
  const auto drop = [&](auto& cells) {
    cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(next));
  };
  grid.headings[jobs] = size_heading;
  drop(grid.headings);
  drop(grid.numeric);
  if (!grid.over.empty()) drop(grid.over);
  for (Words& row : grid.rows) {
    if (!row[next].empty()) row[jobs] += " × " + row[next];
    drop(row);
  }
  for (const auto& [row, column] : std::exchange(grid.best, {})) grid.best.emplace(row, column - 1);
  return grid;
}

}  // namespace shoplab
