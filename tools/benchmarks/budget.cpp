// How well the searches keep a short budget on 800 jobs and 60 machines or stages, and at the
// limits of size.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>

#include "shoplab/catalog/instances.hpp"
#include "shoplab/cli/cli.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/runner/judging/execute.hpp"

namespace shoplab {
namespace {

constexpr double budget_seconds = 0.2;

Instance drawn(const Catalog& catalog, const std::string& generator, const Record& params,
               const Record& amendments) {
  return make_instance(
      catalog,
      amended_source(generated_source(named(catalog.generators, generator, "generator"), params, 1),
                     amendments, 1),
      1);
}

/// The greatest share of the budget that any search takes under any objective, and which it is.
void budget(benchmark::State& state, const std::string& generator, const Record& params,
            const Record& amendments) {
  const Catalog catalog = builtin_catalog();
  const Instance instance = drawn(catalog, generator, params, amendments);
  const StopFlag never;
  for ([[maybe_unused]] auto iteration : state) {
    double worst = 0;
    for (const auto& [name, objective] : all_objectives) {
      const Subject subject(instance, objective);
      for (const Method& method : catalog.methods) {
        if (!method.budget || method.open_parameters || method.name == "minizinc" ||
            method.name == "cp-sat")
          continue;
        const Outcome outcome =
            execute(method, configure(method, {}, objective, Budget{.seconds = budget_seconds}),
                    subject, 1, never);
        if (is_failure(outcome.status)) state.SkipWithError(outcome.stop_reason.c_str());
        if (outcome.cpu_seconds > worst) state.SetLabel(fmt::format("{}, {}", method.name, name));
        worst = std::max(worst, outcome.cpu_seconds);
      }
    }
    state.counters["share"] = worst / budget_seconds;
  }
}

/// The share of a second that one method takes in a huge shop, and its makespan over that of one
/// random schedule.
void huge(benchmark::State& state, const std::string& name, const std::string& generator,
          const Record& params, const Record& amendments) {
  const Catalog catalog = builtin_catalog();
  const Instance instance = drawn(catalog, generator, params, amendments);
  const Subject subject(instance, Objective::makespan);
  const StopFlag never;
  const auto run = [&](std::string_view method_name, const Budget& budget) {
    const Method& method = named(catalog.methods, method_name, "method");
    return execute(method, configure(method, {}, Objective::makespan, budget), subject, 1, never);
  };
  const Outcome random = run("sa", {.iterations = 1, .seconds = 1});
  for ([[maybe_unused]] auto iteration : state) {
    const Outcome outcome = run(name, {.seconds = 1});
    if (outcome.status != Status::ok) state.SkipWithError(outcome.stop_reason.c_str());
    state.counters["share"] = outcome.cpu_seconds;
    state.counters["of_random"] =
        static_cast<double>(outcome.value.value_or(0) / random.value.value_or(1));
  }
}

Record sized(int jobs, int machines) { return {{"jobs", jobs}, {"machines", machines}}; }
Record with(const Field& field) { return {field}; }

BENCHMARK_CAPTURE(huge, sa, "sa", "jobshop", sized(10'000, 100), with({"variant", "no-wait"}))
    ->Iterations(1);
BENCHMARK_CAPTURE(huge, ga, "ga", "jobshop", sized(10'000, 100), with({"variant", "no-wait"}))
    ->Iterations(1);
BENCHMARK_CAPTURE(huge, milp, "milp", "jobshop", sized(300, 20), Record())->Iterations(1);
BENCHMARK_CAPTURE(huge, reference_shop, "reference", "jobshop", sized(10'000, 100), Record())
    ->Iterations(1);
BENCHMARK_CAPTURE(huge, reference_open, "reference", "jobshop", sized(300, 300),
                  with({"variant", "open-shop"}))
    ->Iterations(1);
BENCHMARK_CAPTURE(huge, reference_500_factories, "reference", "flowshop", sized(10'000, 2),
                  with({"factories", 500}))
    ->Iterations(1);
BENCHMARK_CAPTURE(huge, reference_10_factories, "reference", "flowshop", sized(2000, 20),
                  with({"factories", 10}))
    ->Iterations(1);

const Record shop_800x60{{"jobs", 800}, {"machines", 60}};
const Record line_800x60{{"jobs", 800}, {"stages", 60}, {"machines_per_stage", "1..4"}};
const Record setups_800x60{{"jobs", 800}, {"machines", 60}, {"setup", "1..99"}};
const Record dated{{"due_factor", 3.0}, {"weights", "1..9"}};
const Record no_wait{{"due_factor", 3.0}, {"variant", "no-wait"}};
const Record non_permutation{{"due_factor", 3.0}, {"variant", "non-permutation"}};
const Record factories{{"due_factor", 3.0}, {"factories", 4}};

BENCHMARK_CAPTURE(budget, flowshop, "flowshop", shop_800x60, dated)->Iterations(1);
BENCHMARK_CAPTURE(budget, setups, "flowshop", setups_800x60, dated)->Iterations(1);
BENCHMARK_CAPTURE(budget, hybrid, "hybrid", line_800x60, dated)->Iterations(1);
BENCHMARK_CAPTURE(budget, flexible, "flexible-jobshop", shop_800x60, dated)->Iterations(1);
BENCHMARK_CAPTURE(budget, factories, "flowshop", shop_800x60, factories)->Iterations(1);
BENCHMARK_CAPTURE(budget, passing, "flowshop", shop_800x60, non_permutation)->Iterations(1);
BENCHMARK_CAPTURE(budget, no_wait_line, "flowshop", shop_800x60, no_wait)->Iterations(1);
BENCHMARK_CAPTURE(budget, no_wait_shop, "jobshop", shop_800x60, no_wait)->Iterations(1);

}  // namespace
}  // namespace shoplab
