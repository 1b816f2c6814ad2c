// A permutation flow shop from a spreadsheet: a row for each job, and a column for each machine.

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <span>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/delimited.hpp"
#include "shoplab/formats/layouts/header.hpp"
#include "shoplab/formats/layouts/layout.hpp"
#include "shoplab/formats/number.hpp"

namespace shoplab {
namespace {

using Cells = std::vector<std::string>;

/// What stands around the times.
struct Frame {
  bool header = false;  ///< the first row names the machines
  bool names = false;   ///< the first column names the jobs
};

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

/// Whether a person could have meant the table with this frame.
bool is_plausible(const Delimited& table, Frame frame) {
  // Fewer numbers than this count up by chance too often to be taken for labels.
  constexpr std::size_t least_counted = 3;
  const Cells& first = table.rows.front().cells;
  const auto headings = std::span(first).subspan(1);
  Cells column;
  for (const auto& row : std::span(table.rows).subspan(frame.header ? 1 : 0)) {
    column.push_back(row.cells.front());
  }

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
    if (is_total(headings[column]) || starts_with_any(headings[column], {"release", "weight"})) {
      throw InputError({file.path, line}, fmt::format("the column {} is not a machine; remove it",
                                                      in_quotes(headings[column])));
    }
  }
  if (frame.names && is_total(table.rows.back().cells.front())) {
    throw InputError({file.path, table.rows.back().line},
                     "this total is not a job; remove the row");
  }
}

std::vector<NamedInstance> read_table(const TextFile& file, bool guessing, Frame frame) {
  const Delimited table = read_delimited(file);
  if (table.rows.empty()) return {};
  const Cells& first = table.rows.front().cells;
  if (guessing && (first.size() < 2 || !is_plausible(table, frame))) return {};
  if (first.size() < 2 && frame.names) return {};
  refuse_other_tables(file, table, frame);

  const auto is_due = [&](std::size_t column) {
    return frame.header && starts_with_any(first[column], {"due", "deadline"});
  };
  FlowLine::Data data{.permutation = true};
  Cells names;
  for (const Delimited::Row& row : std::span(table.rows).subspan(frame.header ? 1 : 0)) {
    ++data.jobs;
    if (frame.names) names.push_back(row.cells.front());
    located({file.path, row.line}, [&] {
      for (std::size_t column = frame.names ? 1 : 0; column < first.size(); ++column) {
        if (row.cells[column].empty()) {
          throw InputError(
              fmt::format("cell {} of this row is empty; write 0 for no time", column + 1));
        }
        const std::string cell = plain_number(row.cells[column], table.separator);
        if (is_due(column)) {
          data.due_dates.push_back(whole_number(cell, "a due date", 0, limits::date));
        } else {
          data.processing.push_back(
              static_cast<Duration>(whole_number(cell, "a time", 0, limits::duration)));
        }
      }
    });
  }
  data.machines.assign(data.processing.size() / std::max(data.jobs, 1), 1);
  NamedInstance result = Header{{file.path, table.rows.front().line}}.instance(std::move(data));
  result.job_names = std::move(names);
  return {std::move(result)};
}

std::optional<std::string> write_table(const Instance& instance) {
  const FlowLine* line = as_permutation_shop(instance);
  if (line == nullptr) return std::nullopt;
  std::string text = "job";
  for (Stage stage = 0; stage < line->stages(); ++stage) text += fmt::format(",M{}", stage + 1);
  text += line->has_due_dates() ? ",due\n" : "\n";
  for (Job job = 0; job < line->jobs(); ++job) {
    text += fmt::format("J{}", job + 1);
    for (const Duration time : line->processing(job)) text += fmt::format(",{}", time);
    text += line->has_due_dates() ? fmt::format(",{}\n", line->due_date(job)) : "\n";
  }
  return text;
}

auto table_reader(Frame frame) {
  return [frame](const TextFile& file, bool guessing) { return read_table(file, guessing, frame); };
}

}  // namespace

std::vector<Layout> table_layouts() {
  return {
      {"table-plain", "csv", "CSV or TSV, a row for each job, and nothing but times",
       table_reader({})},
      {"table-header", "csv", "CSV or TSV, a row for each job, under a header row",
       table_reader({.header = true})},
      {"table-names", "csv", "CSV or TSV, a row for each job, which opens with its name",
       table_reader({.names = true})},
      {"table-full", "csv", "CSV or TSV, a row for each job, with a header row and job names",
       table_reader({.header = true, .names = true}), write_table},
  };
}

}  // namespace shoplab
