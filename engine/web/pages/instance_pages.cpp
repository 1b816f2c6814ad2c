// The list of an experiment's instances, and each one's page.

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sql_files.hpp"
#include "shoplab/web/pages/page.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

/// Its row of the view `instances`.
Record row_of(Statement& view, const RunList& list, const RunList::Instance& instance) {
  Record row;
  const auto index = static_cast<std::int64_t>(&instance - list.instances.data());
  if (!view.with(list.experiment.id, index).step()) return row;
  for (int column = 0; const std::string& name : view.column_names())
    row.set(name, view.value(column++));
  return row;
}

Statement view_by_place(const Visit& visit) {
  return visit.db().prepare(store_sql("instances") + "WHERE e.id = ? AND i.instance = ?");
}

std::string pair_form(const RunList& list, std::span<const Selection::Entry> entries) {
  Choices runs;
  for (const auto& [run, quantity] : entries) {
    if (run->status == Status::ok &&
        !contains(list.experiment.unchecked, list.experiment.methods[run->method]))
      runs.emplace_back(id_text(run->id), fmt::format("{}, replicate {}: {}",
                                                      marked_label(list.experiment, run->method),
                                                      run->replicate, number_text(run->value)));
  }
  if (runs.size() < 2 || list.experiment.is_raw) return "";
  return element("h2", "Two schedules side by side") +
         form_html(address_in(list.experiment.name, "/pair"), {"experiment"},
                   choice_field("one run", "a", runs, runs.front().first) +
                       choice_field("another", "b", runs, runs.back().first),
                   "Show");
}

}  // namespace

Page instances_page(Visit& visit) {
  const Address& address = visit.address();
  const auto list = visit.runs(address["experiment"]);
  const std::vector<int> chosen = select_instances(*list, filter_in(address));
  const Paging paging(address, chosen.size());
  const std::span shown =
      std::span(chosen).subspan(paging.first, std::min(Paging::rows, chosen.size() - paging.first));

  Words factors{"instance", "jobs", "machines"};
  for (const Field& axis : list->experiment.axes) add_once(factors, axis.name);
  Rows rows{factors};
  rows.columns.insert(rows.columns.end(), {"problem", "best", "by", "worst"});
  if (list->experiment.some_have_best_known) rows.columns.emplace_back("best known");
  Statement view = view_by_place(visit);
  for (const int index : shown) {
    const RunList::Instance& instance = list->instances[index];
    const RunList::Run* best = list->best_run(instance);
    std::vector<Value>& row = rows.rows.emplace_back();
    for (const std::string& factor : factors) row.push_back(list->level(instance, factor));
    row.insert(row.end(),
               {row_of(view, *list, instance)["problem"], best != nullptr ? instance.best : Value(),
                best != nullptr ? marked_label(list->experiment, best->method) : Value(),
                best != nullptr ? instance.worst : Value()});
    if (list->experiment.some_have_best_known)
      row.push_back(or_null(list->classes[instance.instance_class].best_known));
  }
  const auto of_cell = [&](std::size_t row, std::size_t column) {
    return column == 0 ? address_of(*list, list->instances[shown[row]]).url() : "";
  };
  return {"Instances", list->experiment.name,
          form_html(address, {"experiment"},
                    level_fields(*list, address) +
                        text_field("name has", "instance", address["instance"]),
                    "Filter") +
              paging.html(address, "instance") +
              grid_html(grid_of(rows, true), {.of_cell = of_cell, .folds = false})};
}

Page instance_page(Visit& visit) {
  const Address& address = visit.address();
  const auto list = visit.runs(address["experiment"]);
  const RunList::Instance* instance = list->find_instance(address["name"]);
  if (instance == nullptr)
    throw InputError(
        fmt::format("{} has no instance {}", list->experiment.name, in_quotes(address["name"])));
  Statement view = view_by_place(visit);
  Record facts = row_of(view, *list, *instance);
  facts.set_all({{"experiment", Value()}, {"instance", Value()}, {"factors", Value()}});
  facts.set_all(list->classes[instance->instance_class].factors);

  const Selection selection(*list, {.levels = {{"instance", instance->name}}}, {});
  const Paging paging(address, selection.size());
  const auto entries =
      selection.sorted(RunColumn::value, list->experiment.maximises, paging.first, Paging::rows);
  std::vector<RunColumn> columns = usual_columns(list->experiment);
  std::erase(columns, RunColumn::instance);
  const auto ask = [&](const std::string& text, std::string_view select) {
    return std::pair(text, Address{"/sql",
                                   {{"q", fmt::format("{} WHERE instance_key = '{}'", select,
                                                      to_text(facts["instance_key"]))}}}
                               .url());
  };
  const std::array links{
      ask("Its jobs", "SELECT * FROM instance_jobs"),
      ask("Its times", "SELECT * FROM instance_operations"),
      ask("Its runs in all experiments",
          "SELECT run_id, experiment, method, replicate, objective, value FROM results")};
  return {instance->name, list->experiment.name,
          facts_html(facts) +
              links_html(std::span(links).last(list->experiment.is_raw ? 1 : links.size())) +
              element("h2", "Every method's result") + paging.html(address, "run") +
              runs_html(*list, selection, entries, columns, nullptr) + pair_form(*list, entries)};
}

}  // namespace shoplab
