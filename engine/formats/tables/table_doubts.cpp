#include "shoplab/formats/tables/table_doubts.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/tables/table_words.hpp"

namespace shoplab {
namespace {

/// The last of `count` values is the sum of the others, and not 0.
template <class At>
bool ends_with_sum(int count, const At& at) {
  Time sum = 0;
  for (int i = 0; i + 1 < count; ++i) sum += at(i);
  return sum > 0 && sum == at(count - 1);
}

}  // namespace

void refuse_other_numbers(const TextFile& file, const Delimited& table, Frame frame) {
  const auto& [line, first] = table.rows.front();
  const auto headings = std::span(first).subspan(frame.names ? 1 : 0);
  if (const auto other = std::ranges::find_if(headings, heads_other_numbers);
      frame.header && other != headings.end()) {
    throw InputError(
        {file.path, line},
        fmt::format("the column {} is not a machine; remove it, or rename it if it is one",
                    in_quotes(*other)));
  }
  if (frame.header && std::ranges::count_if(headings, heads_due_dates) > 1)
    throw InputError({file.path, line}, "two columns have due dates; remove one");
  for (const Delimited::Row& row : std::span(table.rows).subspan(frame.header ? 1 : 0)) {
    if (frame.names && names_a_summary(row.cells.front())) {
      throw InputError({file.path, row.line},
                       in_quotes(row.cells.front()) + " is not a job; remove the row");
    }
  }
}

void refuse_other_shapes(const TextFile& file, const Delimited& table, Frame frame) {
  const auto& [line, first] = table.rows.front();
  const auto headings = std::span(first).subspan(frame.names ? 1 : 0);
  if (frame.header && table.rows.size() == 1) return;
  if (first.size() == 2 && parse_integer(first[0]) == std::ssize(table.rows) - 1 &&
      parse_integer(first[1]) == 2)
    throw InputError({file.path, line}, "this row seems to give the numbers of jobs and machines");
  if (frame.header &&
      (heads_instances(first.front()) || std::ranges::any_of(headings, heads_results))) {
    throw InputError({file.path, line},
                     "this is a table of bounds or results, and no instance; give it as "
                     "`best_known`, or leave it out of `files`");
  }
}

void refuse_rows_of_operations(const TextFile& file, const Delimited& table) {
  const auto& [line, headings] = table.rows.front();
  const Words names = table.column(0, 1);
  const bool has_jobs =
      heads_jobs(headings.front()) || (!names.empty() && !parse_real(names.front()));
  if (std::set(names.begin(), names.end()).size() < names.size() &&
      std::ranges::count_if(headings, heads_machines) > (has_jobs ? 0 : 1))
    throw InputError({file.path, line},
                     "this table has a row for each operation; pivot it to a row for each job and "
                     "a column for each machine");
}

void refuse_sums(const TextFile& file, const Delimited& table, const FlowLine& line) {
  // In smaller tables, it happens by chance.
  bool last_row = line.jobs() > 3 && line.stages() > 1;
  bool last_column = line.jobs() > 2 && line.stages() > 2;
  for (Stage stage = 0; last_row && stage < line.stages(); ++stage)
    last_row = ends_with_sum(line.jobs(), [&](Job job) { return line.processing(job, stage); });
  for (Job job = 0; last_column && job < line.jobs(); ++job)
    last_column =
        ends_with_sum(line.stages(), [&](Stage stage) { return line.processing(job, stage); });
  if (!last_row && !last_column) return;
  throw InputError({file.path, last_row ? table.rows.back().line : table.rows.front().line},
                   fmt::format("the last {} is the sum of the others; remove it, or if it is a {}, "
                               "name a layout from `shoplab list formats`",
                               last_row ? "row" : "column of times", last_row ? "job" : "machine"));
}

}  // namespace shoplab
