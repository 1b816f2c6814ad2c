#include "shoplab/analysis/defaults.hpp"

namespace shoplab {

std::vector<TableSpec> default_tables(const StoredExperiment& experiment) {
  constexpr int most_levels = 40;
  const bool compares = experiment.methods.size() > 1;
  std::vector<std::string> overall{"mean_value"};
  if (compares) overall.insert(overall.end(), {"mean_rpd", "success_rate"});
  if (experiment.has_best_known) overall.emplace_back("mean_rpd_best_known");
  overall.emplace_back("mean_cpu_seconds");

  std::vector<TableSpec> tables{{.title = "All instances"}};
  for (const std::string& name : overall) tables.front().show.push_back(measure_named(name));

  // Tardiness is often 0 at best, which leaves a relative deviation undefined.
  std::string by_factor =
      compares && experiment.objective != "total_tardiness" ? "mean_rpd" : "mean_value";
  if (experiment.has_best_known) by_factor = "mean_rpd_best_known";
  for (const auto& [factor, levels] : experiment.axes) {
    if (as_number(levels) > most_levels) continue;
    tables.push_back(
        {.title = "By " + factor, .by = {{factor}}, .show = {measure_named(by_factor)}});
  }
  return tables;
}

}  // namespace shoplab
