#include "shoplab/formats/tables/table_frame.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <span>

#include "shoplab/core/error.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/tables/table_words.hpp"

namespace shoplab {
namespace {

/// Fewer numbers than this count up by chance too often to be taken for labels.
constexpr std::size_t least_counted = 3;

bool is_text(const std::string& cell) {
  return !cell.empty() && !parse_real(replace_all(cell, ",", "."));
}

bool mostly_text(std::span<const std::string> cells) {
  return 2 * std::ranges::count_if(cells, is_text) > std::ssize(cells);
}

/// 1, 2, 3 ... or 0, 1, 2 ..., or with `any_start` also 1001, 1002, 1003 ...
bool counts_up(std::span<const std::string> cells, bool any_start = false) {
  const auto first = cells.empty() ? std::nullopt : parse_integer(cells.front());
  if (!first || *first < 0 || *first > (any_start ? INT32_MAX : 1)) return false;
  std::int64_t next = *first;
  return std::ranges::all_of(cells,
                             [&](const auto& cell) { return parse_integer(cell) == next++; });
}

/// In the corner of a table, these are no machines either.
bool may_head_jobs(const std::string& cell) {
  return heads_jobs(cell) || contains(Words{"", "#", "n", "j", "i"}, lower_case(cell));
}

bool holds_no_times(const Delimited& table, std::size_t column) {
  const std::string& heading = table.rows.front().cells[column];
  if (heads_due_dates(heading)) return false;
  if (heads_jobs(heading) || heads_remarks(heading)) return true;
  Words cells = table.column(column, 1);
  std::erase(cells, "");
  return !cells.empty() && std::ranges::all_of(cells, is_remark);
}

}  // namespace

void set_remarks_aside(const TextFile& file, Delimited& table) {
  if (table.rows.size() < 2 || !mostly_text(table.rows.front().cells)) return;
  const Words headings = table.rows.front().cells;
  const Words leftmost = table.column(0, 1);
  const bool has_names = may_head_jobs(headings.front()) || mostly_text(leftmost);

  std::size_t first = has_names ? 1 : 0;
  std::size_t end = headings.size();
  while (first < end && has_names && holds_no_times(table, first)) ++first;
  while (first < end && holds_no_times(table, end - 1)) --end;
  if (first == end) return;
  for (std::size_t column = first + 1; column < end; ++column) {
    if (!holds_no_times(table, column)) continue;
    throw InputError({file.path, table.rows.front().line},
                     fmt::format("the column {} has no times, and stands between columns of "
                                 "numbers; move it to either end, or remove it",
                                 in_quotes(headings[column])));
  }

  // Beside numbers that count up, it stays open which column names the jobs.
  const bool numbered = leftmost.size() >= least_counted && counts_up(leftmost, true);
  const auto right =
      std::find_if(headings.begin() + static_cast<std::ptrdiff_t>(end), headings.end(), heads_jobs);
  const std::size_t names = has_names ? 0 : numbered ? headings.size() : right - headings.begin();

  for (Delimited::Row& row : table.rows) {
    Words kept;
    if (names < headings.size()) kept.push_back(std::move(row.cells[names]));
    std::ranges::move(std::span(row.cells).subspan(first, end - first), std::back_inserter(kept));
    row.cells = std::move(kept);
  }
}

bool has_jobs_across(const Delimited& table) {
  const Words& first = table.rows.front().cells;
  const Words names = table.column(0, names_a_machine(first.front()) ? 0 : 1);
  // Under "machine", a table with a row for each operation has the same name again and again.
  if (first.size() < 2 || names.empty() || std::ranges::any_of(first, heads_jobs)) return false;
  return std::all_of(first.begin() + 1, first.end(), names_a_job) ||
         std::ranges::all_of(names, names_a_machine) ||
         (heads_machines(first.front().substr(0, first.front().find_first_of("/\\"))) &&
          (mostly_text(names) || counts_up(names)));
}

bool is_plausible(const Delimited& table, Frame frame) {
  const Words& first = table.rows.front().cells;
  const auto headings = std::span(first).subspan(1);
  const Words column = table.column(0, frame.header ? 1 : 0);
  const bool titled = may_head_jobs(first.front());

  const bool has_header =
      mostly_text(headings) || heads_jobs(first.front()) || (titled && counts_up(headings));
  // pandas numbers the columns from 0.
  const bool may_have_header =
      frame.names
          ? headings.size() >= least_counted && counts_up(headings) && is_text(first.front())
          : counts_up(first) && (first.size() >= least_counted || first.front() == "0");
  if (frame.header != has_header && !(frame.header && may_have_header)) return false;

  // In "row1=31,7" the first cell is a label and a time.
  const auto has_a_time = [](const std::string& cell) {
    const std::size_t mark = cell.find_last_of(":=|");
    return mark != std::string::npos && cell.find_first_of("0123456789") < mark &&
           parse_real(trim(cell.substr(mark + 1)));
  };
  if (std::ranges::any_of(column, has_a_time) && is_text(column.front()) &&
      !parse_real(column.front().substr(0, 1)))
    return false;
  const bool has_names = mostly_text(column) || (frame.header && titled);
  const bool may_have_names = column.size() >= least_counted && counts_up(column, frame.header);
  return frame.names == has_names || (frame.names && may_have_names);
}

}  // namespace shoplab
