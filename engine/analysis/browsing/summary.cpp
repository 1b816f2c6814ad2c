#include "shoplab/analysis/browsing/run_list.hpp"
#include "shoplab/analysis/fronts/assessment.hpp"
#include "shoplab/analysis/labels.hpp"
#include "shoplab/analysis/observations/pass.hpp"
#include "shoplab/analysis/question.hpp"
#include "shoplab/analysis/tables/table_builder.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/spec/report/directions.hpp"

namespace shoplab {
namespace {

std::optional<double> if_known(double number) {
  return std::isnan(number) ? std::nullopt : std::optional(number);
}

/// The usual tables ask of a run only its value, its time and its indicators.
void add_instances(RunsPass& pass, const RunList& list, const Words& factors) {
  const Words& indicators = list.indicators.columns;
  const auto result = [&](const std::string& sql, const RunList::Run& run,
                          const std::vector<Value>* assessed) {
    const auto column = std::ranges::find(indicators, sql);
    if (assessed != nullptr && column != indicators.end())
      return as_number((*assessed)[column - indicators.begin()]);
    return if_known(sql == "cpu_seconds" ? run.cpu_seconds : run.value);
  };
  const std::vector<Value>* next_front = list.indicators.rows.data();
  InstanceRuns current;
  for (const RunList::Instance& instance : list.instances) {
    for (const std::string& factor : factors)
      current.levels.set(factor, list.level(instance, factor));
    current.best_known = list.classes[instance.instance_class].best_known;
    current.runs.clear();
    current.results.clear();
    for (const RunList::Run& run : list.runs_of(instance)) {
      current.runs.push_back(
          {run.method, if_known(run.value), current.results.size(), run.status, run.varies});
      const auto* assessed =
          !indicators.empty() && run.status == Status::ok ? next_front++ : nullptr;
      for (const Placed& expression : pass.expressions().all())
        current.results.push_back(result(expression.text, run, assessed));
    }
    pass.add(current);
    ++current.index;
  }
}

}  // namespace

Report summary_of(const RunList& list) {
  const StoredExperiment& stored = list.experiment;
  Report report = report_on(stored);
  Words finished;
  for (std::size_t method = 0; method < stored.methods.size(); ++method) {
    for (std::size_t status = 0; const std::int64_t runs : list.counts[method]) {
      const auto kind = static_cast<Status>(status++);
      if (runs > 0 && kind == Status::ok) finished.push_back(stored.methods[method]);
      if (runs > 0 && kind != Status::ok)
        report.shortfalls.push_back({stored.methods[method], kind, runs});
    }
  }

  ReportSpec spec{.lists_tests = true, .lists_figures = true};
  add_defaults(spec, stored);
  for (Measure* measure : spec.measures()) *measure = as_of_indicator(*measure).value_or(*measure);
  if (!stored.aims.empty())
    report.cautions = {yardstick_note(read_report_spec(parse_yaml(stored.spec)).yardstick, stored)};
  settle_directions(spec, stored.objective, stored.maximises);
  RunsPass pass(entrants_of(report, std::move(finished), stored.maximises));
  std::vector<const Observations*> observed;
  for (const TableSpec& table : spec.tables)
    observed.push_back(&pass.observe(table.scope, table.show, table.by, false));
  add_instances(pass, list, names_of(stored.axes));
  report.tables.resize(spec.tables.size());
  in_parallel(spec.tables.size(), [&](std::size_t index) {
    report.tables[index] =
        build_table(spec.tables[index], {&observed[index], 1}, stored.settings, {});
    mark_labels(std::get<Comparison>(report.tables[index].content), report);
  });
  return report;
}

}  // namespace shoplab
