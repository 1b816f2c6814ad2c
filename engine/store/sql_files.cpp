#include "shoplab/store/sql_files.hpp"

#include <fmt/format.h>
#include <array>

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> store_sql();
}

namespace {

/// A checker's metric keeps a name that shoplab took later.
std::string metric_of_point(Objective objective) {
  const auto place =
      std::ranges::find(stored_metrics(), total_of(objective)) - stored_metrics().begin();
  std::string own = fmt::format("json_extract(t.value, '$[1][{}]'){}", place,
                                is_mean(objective) ? " * 1.0 / i.jobs" : "");
  if (objective < Objective::idle_gap) return own;
  return fmt::format("coalesce(json_extract(t.value, '$[2].{}'), {})", name_of(objective), own);
}

/// What each placeholder of the files stands for.
std::vector<std::pair<std::string, std::string>> placeholders() {
  Words metrics;
  Words means;
  // The columns of each release stay in their places.
  std::array<std::string, 2> results;
  std::array<std::string, 2> scores;
  std::string notations;
  std::string of_points;
  for (const Objective objective : stored_metrics()) metrics.emplace_back(name_of(objective));
  for (const auto& [name, objective] : all_objectives) {
    if (is_mean(objective)) means.push_back(fmt::format("'{}'", name));
    notations += fmt::format("WHEN '{}' THEN '{}' ", name, definition_of(objective).notation);
    of_points += fmt::format(",\n  {} AS {}", metric_of_point(objective), name);
    if (later_place(objective) < 0) continue;
    const std::size_t release = objective < Objective::total_workload ? 0 : 1;
    std::string column = fmt::format("r.{}{}", name_of(total_of(objective)),
                                     is_mean(objective) ? " * 1.0 / i.jobs" : "");
    // SQL that gives a checker's metric this name as an alias would else find a column of nulls.
    if (release == 1)
      column =
          fmt::format("coalesce(iif(g.checker IS NULL, NULL, json_extract(r.extras, '$.{}')), {})",
                      name, column);
    results[release] += fmt::format(",\n  {} AS {}", column, name);
    scores[release] += fmt::format(", r.{}", name);
  }
  return {{"@outcome",
           "status, stop_reason, value, lower_bound, extras, cpu_seconds, wall_seconds, "
           "over_budget, startup_seconds, environment, front, @metrics"},
          {"@plans",
           "@instances\n"
           "CROSS JOIN planned_runs AS p ON p.experiment_id = e.id AND p.instance = i.instance"},
          {"@instances",
           "experiments AS e\n"
           "CROSS JOIN planned_instances AS i ON i.experiment_id = e.id\n"
           "CROSS JOIN planned_classes AS c ON c.experiment_id = e.id AND c.class = i.class"},
          // Unlike a join, this costs nothing where it is not asked for.
          {"@instance_key",
           "(SELECT printf('%016x', key) FROM instance_contents"
           " WHERE (source_id, number) = (c.source_id, i.number))"},
          {"@notations", notations},
          {"@of_points", of_points},
          {"@metrics", join(metrics, ", ")},
          {"@means", join(means, ", ")},
          {"@later_results", results[0]},
          {"@later_scores", scores[0]},
          {"@latest_results", results[1]},
          {"@latest_scores", scores[1]}};
}

}  // namespace

std::string store_sql(std::string_view name) {
  static const auto parts = placeholders();
  std::string sql(named(embedded::store_sql(), name, "SQL file").text);
  for (const auto& [placeholder, part] : parts) sql = replace_all(sql, placeholder, part);
  return sql;
}

const std::vector<Objective>& stored_metrics() {
  static const std::vector<Objective> stored = [] {
    std::vector<Objective> all;
    for (const auto& [name, objective] : all_objectives) {
      if (!is_mean(objective)) all.push_back(objective);
    }
    return all;
  }();
  return stored;
}

}  // namespace shoplab
