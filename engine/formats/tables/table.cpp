// A permutation flow shop from a spreadsheet: a row for each job, and a column for each machine.

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/formats/layout.hpp"
#include "shoplab/formats/number.hpp"
#include "shoplab/formats/tables/table_doubts.hpp"
#include "shoplab/formats/tables/table_words.hpp"

namespace shoplab {
namespace {

NamedInstance read_jobs(const TextFile& file, const Delimited& table, Frame frame, Draft draft) {
  const Words headings =
      frame.header ? table.rows.front().cells : Words(table.rows.front().cells.size());
  const int first = frame.names ? 1 : 0;
  const int due = static_cast<int>(
      std::find_if(headings.begin() + first, headings.end(), heads_due_dates) - headings.begin());
  const auto read_job = [&](const Words& cells, Job job) {
    if (std::all_of(cells.begin() + first, cells.end(), std::mem_fn(&std::string::empty)))
      throw InputError("this row has no times; if it is a remark, remove it or start it with #");
    for (int column = first; column < std::ssize(cells); ++column) {
      if (cells[column].empty())
        throw InputError(fmt::format("{} is empty{}",
                                     frame.header
                                         ? "the cell under " + in_quotes(headings[column])
                                         : fmt::format("time {} of this row", column - first + 1),
                                     column == due ? "" : "; write 0 for no time"));
      const Datum datum = column == due ? Datum::due : Datum::time;
      const DatumDefinition& kind = definition_of(datum);
      draft.add(datum,
                whole_number(plain_number(cells[column], table.separator), kind.one, 0, kind.most),
                job, column);
    }
  };
  Job jobs = 0;
  for (const Delimited::Row& row : std::span(table.rows).subspan(frame.header ? 1 : 0))
    located({file.path, row.line}, [&] { read_job(row.cells, jobs++); });
  Words machines(headings.begin() + first, headings.end());
  std::erase_if(machines, heads_due_dates);
  const Location where{file.path, table.rows.front().line};
  located(where, [&] {
    draft.add(Datum::jobs, jobs);
    draft.add(Datum::machines, std::ssize(machines));
  });
  NamedInstance result = assemble(std::move(draft), where);
  if (frame.names) result.job_names = table.column(0, frame.header ? 1 : 0);
  if (frame.header) result.machine_names = std::move(machines);
  return result;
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

Layout table_layout(std::string name, std::string in_words, Frame frame) {
  const auto read = [frame](const Request& request) {
    return read_table(request, read_sheet(request), frame);
  };
  return {std::move(name),
          "csv",
          std::move(in_words),
          read,
          frame.header && frame.names ? write_table : nullptr,
          frame};
}

}  // namespace

Sheet read_sheet(const Request& request) {
  // With room for titles, names and remarks.
  Delimited table =
      read_delimited(request.file, {2 * limits::jobs, limits::operations + 20 * limits::jobs});
  if (table.rows.empty()) return {};
  const int line = table.rows.front().line;
  const Axis rows = request.rows.value_or(
      request.guessing && has_jobs_across(table) ? Axis::machines : Axis::jobs);
  if (rows == Axis::machines) {
    std::vector<Delimited::Row> columns;
    for (std::size_t column = 0; column < table.rows.front().cells.size(); ++column)
      columns.push_back({line, table.column(column, 0)});
    table.rows = std::move(columns);
    if (std::string& corner = table.rows.front().cells.front();
        heads_machines(corner.substr(0, corner.find_first_of("/\\"))))
      corner = "job";
  }
  return {std::move(table), rows, line};
}

std::vector<NamedInstance> read_table(const Request& request, Sheet sheet, Frame frame) {
  const auto& [file, guessing, rows] = request;
  Delimited& table = sheet.table;
  if (table.rows.empty()) return {};
  if (guessing) refuse_rows_of_operations(file, table);
  if (frame.header) set_remarks_aside(file, table);
  if (table.rows.front().cells.size() < 2 && (guessing || frame.names)) return {};
  if (guessing && !is_plausible(table, frame)) return {};
  if (guessing) refuse_other_shapes(file, table, frame);
  refuse_other_numbers(file, table, frame);
  Draft draft{.evidence = {.rows = sheet.rows,
                           .strength = frame.header || frame.names ? Evidence::Strength::likely
                                                                   : Evidence::Strength::guessed,
                           .has_sizes = false}};
  Lines lines(file);
  Prose titles = pass_prose(lines, sheet.first_line);
  if (lines.number() < sheet.first_line && !lines.at_end())
    lines.fail("this row of numbers is no part of the table below it");
  titles.hand_over(draft);
  NamedInstance found = read_jobs(file, table, frame, std::move(draft));
  if (guessing) refuse_sums(file, table, std::get<FlowLine>(found.instance));
  return {std::move(found)};
}

std::vector<Layout> table_layouts() {
  return {
      table_layout("table-plain", "CSV or TSV, a row for each job, and nothing but times", {}),
      table_layout("table-header", "CSV or TSV, a row for each job, under a header row",
                   {.header = true}),
      table_layout("table-names", "CSV or TSV, a row for each job, which opens with its name",
                   {.names = true}),
      table_layout("table-full", "CSV or TSV, a row for each job, with a header row and job names",
                   {.header = true, .names = true}),
  };
}

}  // namespace shoplab
