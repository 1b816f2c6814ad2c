#include <fmt/format.h>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/report/runs/run_view.hpp"

namespace shoplab {

RunView view_of(const StoredRun& run, const Rows& places) {
  RunView view{{{"run_id", run.id}}};
  // A run that several experiments share is named as in the first, and lists the others.
  std::vector<std::string> others;
  for (const std::vector<Value>& place : places.rows) {
    if (view.fields.has("experiment"))
      others.push_back(fmt::format("{} (as {})", to_text(place[0]), to_text(place[2])));
    for (std::size_t column = 0; others.empty() && column < place.size(); ++column)
      view.fields.set(places.columns[column], place[column]);
  }
  view.fields.set_all({{"also_in", others.empty() ? Value() : join(others, ", ")},
                       {"algorithm", run.configuration.method},
                       {"revision", run.configuration.revision},
                       {"seed", run.seed != no_seed ? Value(run.seed) : Value()},
                       {"status", std::string(name_of(run.outcome.status))},
                       {"stop_reason", run.outcome.stop_reason},
                       {"objective", run.configuration.goal.name()},
                       {"value", exact_value(run.outcome.value)},
                       {"lower_bound", exact_value(run.outcome.lower_bound)},
                       {"cpu_seconds", run.outcome.cpu_seconds},
                       {"wall_seconds", run.outcome.wall_seconds},
                       {"over_budget", run.outcome.over_budget ? Value(true) : Value()}});
  Record source{{"generator", run.source.generator.empty() ? "file" : run.source.generator}};
  source.set_all(run.source.params);
  source.set_all({{"number", run.number}, {"due_factor", Value()}});
  source.set_all(run.source.amendments);
  const Provenance& origin = run.provenance;
  view.groups = {{"params", run.configuration.params},
                 {"budget", to_record(run.configuration.budget)},
                 {"checker", run.configuration.checker},
                 {"extras", run.outcome.extras},
                 {"source", source},
                 {"provenance",
                  {{"version", origin.version},
                   {"commit", origin.commit},
                   {"compiler", origin.compiler},
                   {"cpu", origin.cpu},
                   {"threads", origin.threads},
                   {"host", origin.host},
                   {"started_at", run.started_at},
                   {"spec", run.spec_path}}}};
  const Scenario& scenario = run.configuration.scenario;
  for (const ScenarioKind& kind : scenario_kinds()) {
    const bool applies = scenario.kind() == &kind;
    if (!kind.parameters.empty())
      view.groups.insert(view.groups.begin() + 2,
                         {kind.name, applies ? scenario.params() : Record()});
    if (kind.parameters.empty() && applies) view.fields.set(kind.name, true);
  }
  if (run.outcome.front.empty()) return view;
  view.front.columns = names_of(run.configuration.goal.aims());
  view.front.columns.insert(view.front.columns.begin(), "point");
  for (const FrontPoint& point : run.outcome.front) {
    std::vector<Value>& row = view.front.rows.emplace_back(1, std::ssize(view.front.rows) + 1);
    row.insert(row.end(), point.values.begin(), point.values.end());
  }
  return view;
}

void add_schedule(RunView& view, const StoredRun& run, const Catalog& catalog, int scenario,
                  int point, const std::optional<Range>& window) {
  const bool has_points = !run.outcome.front.empty() && !run.is_quoted;
  if (has_points) {
    view.fields.set("point", point + 1);
    std::ranges::find(view.groups, "extras", [](const auto& group) {
      return group.first;
    })->second.set_all(outcome_at(run.outcome, point).extras);
  }
  if (unpack_raw_instance(run.source.content))
    view.raw_answer = has_points ? outcome_at(run.outcome, point).schedule : run.outcome.schedule;
  if (!run.outcome.metrics) return;
  view.schedule = {restore(run, catalog, scenario, point), {}, window};
  const Instance& instance = view.schedule->run.instance;
  view.fields.set("shop", describe(instance));
  if (const auto objective = run.configuration.goal.objective())
    view.fields.set("problem", notation(instance, *objective));
}

}  // namespace shoplab
