#include "shoplab/formats/layouts/table_frame.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <span>

#include "shoplab/core/error.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using Cells = std::vector<std::string>;

/// Fewer numbers than this count up by chance too often to be taken for labels.
constexpr std::size_t least_counted = 3;

bool is_text(const std::string& cell) {
  return !cell.empty() && !parse_real(replace_all(cell, ",", "."));
}

bool mostly_text(std::span<const std::string> cells) {
  return 2 * std::ranges::count_if(cells, is_text) > std::ssize(cells);
}

/// 1, 2, 3 ... or 0, 1, 2 ...
bool counts_up(std::span<const std::string> cells) {
  const auto first = cells.empty() ? std::nullopt : parse_integer(cells.front());
  if (first != 0 && first != 1) return false;
  std::int64_t next = first.value_or(0);
  return std::ranges::all_of(cells,
                             [&](const auto& cell) { return parse_integer(cell) == next++; });
}

bool starts_with_any(const std::string& cell, std::initializer_list<std::string_view> words) {
  const std::string text = lower_case(cell);
  return std::ranges::any_of(words, [&](std::string_view word) { return text.starts_with(word); });
}

bool heads_jobs(const std::string& cell) {
  static const Cells titles{"",           "#",      "id",      "no",       "no.",    "nr",
                            "n",          "j",      "i",       "name",     "index",  "job",
                            "jobs",       "job id", "job_id",  "job name", "job no", "job no.",
                            "job number", "task",   "tasks",   "order",    "item",   "part",
                            "product",    "tarefa", "tarefas", "tarea",    "auftrag"};
  return contains(titles, lower_case(cell)) || starts_with_any(cell, {"job/", "job\\", "job /"});
}

Cells column_of(std::span<const Delimited::Row> rows, std::size_t column) {
  Cells cells;
  for (const Delimited::Row& row : rows) cells.push_back(row.cells[column]);
  return cells;
}

/// A single letter may as well name a machine.
bool surely_heads_jobs(const std::string& cell) { return cell.size() > 1 && heads_jobs(cell); }

/// Not what stands where a time is missing or mistyped: "n/a", "-", "#REF!", "about 12".
bool is_remark(const std::string& cell) {
  static const Cells missing{"n/a", "n.a.", "na", "nan", "inf", "null", "none", "tbd"};
  const auto is_letter = [](unsigned char c) {
    return std::isalpha(c) != 0 || (c >= 0xC3 && c < 0xEF && c != 0xE2);
  };
  return std::ranges::count_if(cell, is_letter) > 1 &&
         cell.find_first_of("#0123456789") == std::string::npos &&
         !contains(missing, lower_case(cell));
}

bool holds_no_times(const Delimited& table, std::size_t column) {
  static const Cells titles{"note",   "notes",   "comment",     "comments",
                            "remark", "remarks", "description", "customer"};
  const std::string& heading = table.rows.front().cells[column];
  if (surely_heads_jobs(heading) || contains(titles, lower_case(heading))) return true;
  Cells cells = column_of(std::span(table.rows).subspan(1), column);
  std::erase(cells, "");
  return !cells.empty() && std::ranges::all_of(cells, is_remark);
}

}  // namespace

void set_remarks_aside(const TextFile& file, Delimited& table) {
  if (table.rows.size() < 2 || !mostly_text(table.rows.front().cells)) return;
  const Cells headings = table.rows.front().cells;
  const Cells leftmost = column_of(std::span(table.rows).subspan(1), 0);
  const bool has_names = heads_jobs(headings.front()) || mostly_text(leftmost);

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
  std::size_t names = has_names ? 0 : end;
  while (!has_names && names < headings.size() &&
         (counts_up(leftmost) || !surely_heads_jobs(headings[names])))
    ++names;
  for (Delimited::Row& row : table.rows) {
    Cells kept;
    if (names < headings.size()) kept.push_back(std::move(row.cells[names]));
    std::ranges::move(std::span(row.cells).subspan(first, end - first), std::back_inserter(kept));
    row.cells = std::move(kept);
  }
}

bool is_plausible(const Delimited& table, Frame frame) {
  const Cells& first = table.rows.front().cells;
  const auto headings = std::span(first).subspan(1);
  const Cells column = column_of(std::span(table.rows).subspan(frame.header ? 1 : 0), 0);

  const bool titled = heads_jobs(first.front());
  const bool has_header = mostly_text(headings) || (titled && counts_up(headings));
  const bool may_have_header = first.size() >= least_counted && counts_up(first) && !frame.names;
  if (frame.header != has_header && !(frame.header && may_have_header)) return false;

  const bool has_names = mostly_text(column) || (frame.header && titled);
  const bool may_have_names = column.size() >= least_counted && counts_up(column);
  return frame.names == has_names || (frame.names && may_have_names);
}

void refuse_other_tables(const TextFile& file, const Delimited& table, Frame frame) {
  const auto is_total = [](const std::string& cell) {
    return starts_with_any(cell, {"total", "soma"}) || lower_case(cell) == "sum";
  };
  const auto& [line, headings] = table.rows.front();
  if (frame.header && frame.names && starts_with_any(headings[1], {"j1", "job"}) &&
      (table.rows.size() < 2 || starts_with_any(table.rows[1].cells[0], {"m", "stage"}))) {
    throw InputError({file.path, line},
                     "the jobs are in columns; transpose the table to give each job a row");
  }
  for (std::size_t column = frame.names ? 1 : 0; frame.header && column < headings.size();
       ++column) {
    if (is_total(headings[column]) ||
        starts_with_any(headings[column],
                        {"release", "weight", "priority", "quantity", "qty", "average"})) {
      throw InputError({file.path, line}, fmt::format("the column {} is not a machine; remove it",
                                                      in_quotes(headings[column])));
    }
  }
  if (frame.names && is_total(table.rows.back().cells.front())) {
    throw InputError({file.path, table.rows.back().line},
                     "this total is not a job; remove the row");
  }
}

bool heads_due_dates(const std::string& heading) {
  return starts_with_any(heading, {"due", "deadline"});
}

}  // namespace shoplab
