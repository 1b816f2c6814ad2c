#include "shoplab/analysis/figures/front_figures.hpp"
#include "shoplab/analysis/question.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/spec/methods/method_layout.hpp"

namespace shoplab {
namespace {

bool compares(const StoredExperiment& experiment) { return experiment.methods.size() > 1; }

bool of_due_dates(const StoredExperiment& experiment) {
  if (!experiment.checker.empty() && find_named(later_metrics, experiment.objective) != nullptr)
    return false;  // the name is the checker's
  const ObjectiveDefinition* known = find_named(all_definitions, experiment.objective);
  return known != nullptr && known->needs_due_dates();
}

/// A quantity that is alike on small and large instances. Tardiness is often 0 at best, which
/// leaves a relative deviation undefined, so it takes the index between the best and the worst.
std::string usual_measure(const StoredExperiment& experiment) {
  if (!experiment.aims.empty()) return "mean_hypervolume";
  const bool tardiness = of_due_dates(experiment);
  if (experiment.all_have_best_known && !tardiness) return "mean_rpd_best_known";
  if (!compares(experiment)) return "mean_value";
  return tardiness ? "mean_rdi" : "mean_rpd";
}

std::vector<Placed> usual_factors(const StoredExperiment& experiment) {
  constexpr int most_levels = 40;
  std::vector<Placed> factors;
  for (const auto& [factor, levels] : experiment.axes) {
    if (as_number(levels) <= most_levels) factors.push_back({factor});
  }
  return factors;
}

/// Those of the methods. One that only tells them apart, as in a list of weights, adds nothing.
std::vector<Placed> grid_factors(const StoredExperiment& experiment) {
  const Words names = method_factor_names(experiment.settings);
  const bool one_family =
      std::ranges::all_of(experiment.settings, [&](const MethodSetting& method) {
        return method.family == experiment.settings.front().family;
      });
  std::vector<Placed> factors;
  for (const std::string& name : names) {
    if (names.size() > 1 || !one_family) factors.push_back({name});
  }
  return factors;
}

std::vector<Placed> all_factors(const StoredExperiment& experiment) {
  std::vector<Placed> factors = usual_factors(experiment);
  for (const Placed& factor : grid_factors(experiment)) factors.push_back(factor);
  return factors;
}

/// The interactions of the factors that vary together in some block.
std::vector<FigureSpec> interaction_figures(const StoredExperiment& experiment) {
  constexpr std::size_t most_figures = 10;
  const std::vector<Placed> factors = grid_factors(experiment);
  std::vector<FigureSpec> figures;
  for (auto a = factors.begin(); a != factors.end(); ++a) {
    for (auto b = a + 1; b != factors.end() && figures.size() < most_figures; ++b) {
      const auto has_both = [&](const MethodSetting& method) {
        return method.levels.has(a->text) && method.levels.has(b->text);
      };
      if (std::ranges::any_of(experiment.settings, has_both))
        figures.push_back({.kind = FigureKind::means, .by = {*a, *b}});
    }
  }
  return figures;
}

std::vector<TableSpec> default_tables(const StoredExperiment& experiment) {
  std::vector<std::string> overall{"mean_value"};
  if (compares(experiment))
    overall.insert(overall.end(),
                   {of_due_dates(experiment) ? "mean_rdi" : "mean_rpd", "success_rate"});
  if (experiment.some_have_best_known) overall.emplace_back("mean_rpd_best_known");
  if (!experiment.aims.empty())
    overall = {"mean_hypervolume", "mean_igd_plus", "mean_epsilon", "mean_coverage", "mean_points"};
  overall.emplace_back("mean_cpu_seconds");

  std::vector<TableSpec> tables{{.title = "All instances"}};
  for (const std::string& name : overall) tables.front().show.push_back(measure_named(name));
  const auto add = [&](std::vector<Placed> by) {
    tables.push_back({.title = "By " + in_words(texts_of(by)),
                      .by = std::move(by),
                      .show = {measure_named(usual_measure(experiment))}});
  };
  // A column for each method of a large grid would be too many.
  constexpr std::size_t most_columns = 12;
  const std::vector<Placed> of_grid = grid_factors(experiment);
  const bool pools = !of_grid.empty() && experiment.methods.size() > most_columns;
  for (const Placed& factor : usual_factors(experiment))
    add(pools ? std::vector{factor, of_grid.front()} : std::vector{factor});
  for (const Placed& factor : of_grid) add({factor});
  // Shops that change differ far more than methods do, which only pairs of runs can get past.
  if (experiment.changes && experiment.aims.empty() && compares(experiment) &&
      experiment.instances > 1 && !pools) {
    tables.push_back({.title = "Against " + experiment.methods.front(),
                      .by = usual_factors(experiment),
                      .show = {measure_named("mean_value"), measure_named("difference_value"),
                               measure_named("paired_ci_value")},
                      .scope = {.baseline = Placed{experiment.methods.front()}}});
  }
  return tables;
}

std::vector<TestSpec> default_tests(const StoredExperiment& experiment) {
  if (!compares(experiment) || experiment.instances < 2) return {};
  std::vector<TestSpec> tests{{TestKind::friedman}, {TestKind::wilcoxon}};
  if (!all_factors(experiment).empty()) tests.push_back({TestKind::anova});
  return tests;
}

std::vector<FigureSpec> default_figures(const StoredExperiment& experiment) {
  std::vector<FigureSpec> figures;
  const auto add = [&](FigureKind kind, bool wanted) {
    if (wanted) figures.push_back({kind});
  };
  const bool many = experiment.instances > 1;
  const bool has_fronts = !experiment.aims.empty();
  add(FigureKind::front, has_fronts);
  add(FigureKind::attainment,
      has_fronts && experiment.runs > experiment.instances * std::ssize(experiment.methods));
  add(FigureKind::profile, compares(experiment) && many && !has_fronts);
  for (const Placed& factor : usual_factors(experiment))
    figures.push_back({.kind = FigureKind::means, .by = {factor}});
  add(FigureKind::box, many);
  add(FigureKind::ranks, compares(experiment) && many);
  if (compares(experiment))
    figures.push_back({.kind = FigureKind::time, .of = measure_named(usual_measure(experiment))});
  add(FigureKind::convergence, experiment.has_searches && !experiment.changes && !has_fronts);
  add(FigureKind::wip, experiment.has_warmup);
  add(FigureKind::gantt, !experiment.is_raw && !has_fronts);
  for (const std::string& factor : method_factor_names(experiment.settings))
    figures.push_back({.kind = FigureKind::means, .by = {{factor}}});
  for (FigureSpec& figure : interaction_figures(experiment)) figures.push_back(std::move(figure));
  add(FigureKind::time, experiment.axes.has("jobs") || experiment.axes.has("machines"));
  return figures;
}

/// A figure of fronts that names no objectives becomes one for each pair.
std::vector<FigureSpec> with_planes(const std::vector<FigureSpec>& figures,
                                    std::span<const Aim> aims) {
  std::vector<FigureSpec> all;
  for (const FigureSpec& figure : figures) {
    if (!is_of_fronts(figure.kind) || !figure.plane.empty()) {
      all.push_back(figure);
      continue;
    }
    for (const auto [x, y] : all_planes(aims.size()))
      all.emplace_back(figure).plane = {{aims[x].name}, {aims[y].name}};
  }
  return all;
}

void complete(FigureSpec& figure, const Measure& usual, bool has_values) {
  const bool of_values =
      has_values && (figure.kind == FigureKind::profile || figure.kind == FigureKind::convergence);
  const bool of_time = figure.kind == FigureKind::time;
  const Measure time = measure_named("mean_cpu_seconds");
  const Measure& of = figure.of.emplace(figure.of.value_or(of_time     ? time
                                                           : of_values ? measure_named("mean_value")
                                                                       : usual));
  if (of_time && is_timing(of.sql)) figure.by = {{"jobs"}, {"machines"}};
  if (of_time && !is_timing(of.sql)) figure.x = time;
  if (figure.kind != FigureKind::convergence) return;
  figure.by = {{"instance"}};
  // A run that failed has no trace.
  if (figure.scope.missing == Missing::worst) figure.scope.missing = Missing::keep;
}

}  // namespace

void add_defaults(ReportSpec& spec, const StoredExperiment& experiment) {
  if (!spec.lists_tables) spec.tables = default_tables(experiment);
  if (!spec.lists_tests) spec.tests = default_tests(experiment);
  if (!spec.lists_figures) spec.figures = default_figures(experiment);
  spec.figures = with_planes(spec.figures, experiment.aims);

  const Measure usual = measure_named(usual_measure(experiment));
  // A spec that asks for no test has methods that are no rivals.
  if (compares(experiment) && (!spec.lists_tests || !spec.tests.empty()))
    spec.ranking = {.kind = FigureKind::intervals,
                    .scope = {.missing = spec.missing},
                    .of = usual,
                    .level = spec.level};
  for (TableSpec& table : spec.tables)
    table.scope.missing = table.scope.missing.value_or(spec.missing);
  for (TestSpec& test : spec.tests) {
    test.scope.missing = test.scope.missing.value_or(spec.missing);
    test.level = test.level.value_or(spec.level);
    test.of = test.of.value_or(usual);
    if (test.kind == TestKind::anova && test.by.empty()) test.by = all_factors(experiment);
  }
  for (FigureSpec& figure : spec.figures) {
    figure.scope.missing = figure.scope.missing.value_or(spec.missing);
    figure.level = figure.level.value_or(spec.level);
    complete(figure, usual, experiment.aims.empty());
  }
}

}  // namespace shoplab
