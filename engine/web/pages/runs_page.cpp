#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/web/pages/page.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

std::string column_name(RunColumn column) {
  return std::string(run_columns[static_cast<std::size_t>(column)]);
}

RunColumn sorted_column(const Address& address) {
  if (address["sort"].empty()) return RunColumn::instance;
  const std::string name =
      spelled_as_in(Words(run_columns.begin(), run_columns.end()), address["sort"], "column");
  return static_cast<RunColumn>(std::ranges::find(run_columns, name) - run_columns.begin());
}

Value cell_of(const RunList& list, const Selection& selection, const Selection::Entry& entry,
              RunColumn column) {
  const RunList::Run& run = *entry.run;
  switch (column) {
    case RunColumn::instance: return list.instances[run.instance].name;
    case RunColumn::method: return marked_label(list.experiment, run.method);
    case RunColumn::replicate: return run.replicate;
    case RunColumn::status:
      return fmt::format("{}{}", name_of(run.status), run.over_budget ? ", over budget" : "");
    default: break;
  }
  const double number = selection.number(entry, column);
  return std::isnan(number) ? Value() : number;
}

/// A list may have more than the table's cell that led to it.
std::string gaps_html(const RunList& list, const RunFilter& filter) {
  const auto is_not_ok = [](const RunList::Run& run) { return run.status != Status::ok; };
  if (filter.methods.empty() || list.count(Status::ok) == std::ssize(list.runs)) return "";
  const auto unfinished = std::ranges::count_if(select_instances(list, filter), [&](int instance) {
    return std::ranges::any_of(list.runs_of(list.instances[instance]), is_not_ok);
  });
  if (unfinished == 0) return "";
  return warnings_html({fmt::format(
      "On {} here, some method has a run that is not ok. A table may leave those out, and this "
      "list has them all; runs without a value come last.",
      counted(unfinished, "instance"))});
}

std::string filter_form(const RunList& list, const Address& address) {
  Choices methods{{"", "any"}};
  for (const std::string& label : list.experiment.methods) methods.emplace_back(label, label);
  Choices statuses{{"", "any"}};
  for (const std::string_view status : status_names) statuses.emplace_back(status, status);
  // A cell that pools methods leads here with all of them.
  const Words chosen = address.all("method");
  Words kept{"experiment", "sort", "order"};
  if (chosen.size() > 1) kept.emplace_back("method");
  return (chosen.size() > 1
              ? element("p", fmt::format("Of the methods {}.", in_words(chosen)), "note")
              : "") +
         form_html(
             address, kept,
             (chosen.size() > 1 ? ""
                                : choice_field("method", "method", methods, address["method"])) +
                 choice_field("status", "status", statuses, address["status"]) +
                 level_fields(list, address) +
                 text_field("instance's name has", "instance", address["instance"]) +
                 text_field("SQL condition", "where", address["where"], "makespan > 1000") +
                 text_field("another column", "show", address["show"], "idle_gap"),
             "Filter");
}

}  // namespace

std::vector<RunColumn> usual_columns(const StoredExperiment& experiment) {
  using enum RunColumn;
  if (!experiment.aims.empty()) return {instance, method, replicate, status, value, cpu_seconds};
  std::vector columns{instance, method, replicate, status, value, rpd, rdi, cpu_seconds};
  if (experiment.some_have_best_known) columns.insert(columns.end() - 1, rpd_best_known);
  return columns;
}

std::string runs_html(const RunList& list, const Selection& selection,
                      std::span<const Selection::Entry> entries, std::span<const RunColumn> columns,
                      const Address* sorting) {
  Rows rows{{"run"}};
  for (const RunColumn column : columns) {
    const bool is_sorted = sorting != nullptr && column == sorted_column(*sorting);
    const bool is_asked = sorting != nullptr && column == RunColumn::quantity;
    const bool is_of_front = column == RunColumn::value && !list.experiment.aims.empty();
    rows.columns.push_back((is_asked      ? (*sorting)["show"]
                            : is_of_front ? "hypervolume"
                                          : column_name(column)) +
                           (!is_sorted                      ? ""
                            : (*sorting)["order"] == "desc" ? "\u00a0↓"
                                                            : "\u00a0↑"));
  }
  constexpr std::size_t shown_digits = 8;
  for (const Selection::Entry& entry : entries) {
    std::vector<Value>& row =
        rows.rows.emplace_back(1, id_text(entry.run->id).substr(0, shown_digits));
    for (const RunColumn column : columns) row.push_back(cell_of(list, selection, entry, column));
  }
  const auto of_cell = [&](std::size_t row, std::size_t column) {
    const RunList::Run& run = *entries[row].run;
    if (column == 0 && run.status != Status::pending)
      return address_of_run(id_text(run.id), list.experiment.name).url();
    return column > 0 && columns[column - 1] == RunColumn::instance
               ? address_of(list, list.instances[run.instance]).url()
               : "";
  };
  const auto of_heading = [&](std::size_t place) {
    if (place == 0 || sorting == nullptr) return std::string();
    const RunColumn column = columns[place - 1];
    const bool descends = column == sorted_column(*sorting) ? (*sorting)["order"] != "desc"
                                                            : column >= RunColumn::status;
    return sorting->with("page", "")
        .with("sort", column_name(column))
        .with("order", descends ? "desc" : "asc")
        .url();
  };
  return grid_html(grid_of(rows, true), {of_cell, of_heading, false});
}

Page runs_page(Visit& visit) {
  const Address& address = visit.address();
  const auto list = visit.runs(address["experiment"]);
  Page page{"Runs", list->experiment.name, filter_form(*list, address)};
  try {
    const RunFilter filter = filter_in(address);
    const Selection selection(*list, filter, [&] { return visit.users_sql(*list); });
    std::vector<RunColumn> columns = usual_columns(list->experiment);
    if (!filter.quantity.empty())
      columns.insert(std::ranges::find(columns, RunColumn::value), RunColumn::quantity);
    const Paging paging(address, selection.size());
    const auto entries = selection.sorted(sorted_column(address), address["order"] == "desc",
                                          paging.first, Paging::rows);
    page.html += paging.html(address, "run") + gaps_html(*list, filter) +
                 runs_html(*list, selection, entries, columns, &address);
    if (list->experiment.aims.empty())
      page.html += element(
          "p",
          "rpd is the percentage by which a run misses the best value that any method has on its "
          "instance. rdi is 0 at that best, and 100 at the worst.",
          "note");
  } catch (const InputError& error) {
    page.html += error_html(error.what());
    page.status = 400;
  }
  return page;
}

}  // namespace shoplab
