// A permutation flow shop from a spreadsheet: a row for each job, and a column for each machine.

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "shoplab/core/text.hpp"
#include "shoplab/formats/delimited.hpp"
#include "shoplab/formats/layouts/header.hpp"
#include "shoplab/formats/layouts/layout.hpp"
#include "shoplab/formats/layouts/table_frame.hpp"
#include "shoplab/formats/number.hpp"

namespace shoplab {
namespace {

using Cells = std::vector<std::string>;

std::vector<NamedInstance> read_table(const TextFile& file, bool guessing, Frame frame) {
  if (guessing && !has_separator(file)) return {};
  // With room for titles, names and remarks.
  Delimited table =
      read_delimited(file, {2 * limits::jobs, limits::operations + 20 * limits::jobs});
  if (table.rows.empty()) return {};
  if (frame.header) set_remarks_aside(file, table);
  const Cells& first = table.rows.front().cells;
  if (guessing && (first.size() < 2 || !is_plausible(table, frame))) return {};
  if (first.size() < 2 && frame.names) return {};
  refuse_other_tables(file, table, frame);

  const auto is_due = [&](std::size_t column) {
    return frame.header && heads_due_dates(first[column]);
  };
  FlowLine::Data data{.permutation = true};
  Cells names;
  for (const Delimited::Row& row : std::span(table.rows).subspan(frame.header ? 1 : 0)) {
    ++data.jobs;
    if (frame.names) names.push_back(row.cells.front());
    located({file.path, row.line}, [&] {
      for (std::size_t column = frame.names ? 1 : 0; column < first.size(); ++column) {
        if (row.cells[column].empty()) {
          throw InputError(fmt::format("{} is empty; write 0 for no time",
                                       frame.header
                                           ? "the cell under " + in_quotes(first[column])
                                           : fmt::format("cell {} of this row", column + 1)));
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
