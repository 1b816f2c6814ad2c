// The one method whose results move from release to release: it is whichever solver is best.

#include <algorithm>
#include <array>
#include <memory>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/methods/any_shop/encoding.hpp"
#include "shoplab/methods/any_shop/fronts/pareto_annealing.hpp"
#include "shoplab/methods/floor.hpp"
#include "shoplab/methods/flow_line/search/ig/list_ig.hpp"
#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

bool always(const Problem& /*problem*/) { return true; }

struct Preference {
  std::string_view solver;
  /// Where it takes more problems than it is best at.
  bool (*suits)(const Problem&) = always;
  Floor::Neh neh = Floor::Neh::included;
  /// Where another solver is often better, it goes first, with a part of a budget in seconds.
  std::string_view opener{};
};

/// With fewer jobs, `ig` gets stuck before its time is up.
bool is_large_hybrid_makespan(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  return line != nullptr && problem.objective == Objective::makespan && line->jobs() > 30 &&
         features_beyond(*line, list_ig_features).empty();
}

/// Permutation shops on which the local search of `ig` beats annealing.
bool suits_descent(const Problem& problem) {
  const FlowLine* line = as_permutation_shop(problem.instance);
  if (line == nullptr) return false;
  const ObjectiveDefinition& goal = definition_of(problem.objective);
  if (line->rules().factories > 1) return goal.term == Term::is_tardy;
  return goal.is_makespan() &&
         (line->rules().flow == Flow::no_idle ||
          features_beyond(*line, {Feature::permutation}) == Features{Feature::releases});
}

bool suits_beam(const Problem& problem) {
  const FlowLine* line = as_permutation_shop(problem.instance);
  return line != nullptr && !needs_small_steps(*line, problem.objective);
}

/// Lines on which the order of the jobs is nearly all that matters.
bool suits_orders(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  const ObjectiveDefinition& goal = definition_of(problem.objective);
  return line != nullptr && goal.tally != Tally::maximum && !goal.needs_due_dates() &&
         features_beyond(*line, {Feature::passing, Feature::unrelated_machines}).empty();
}

/// The other solvers never wait, or find no slope in a count or in the greatest tardiness. They
/// make up for that only with their kernels for factories and no-wait.
bool suits_two_levels(const Problem& problem) {
  const ObjectiveDefinition& goal = definition_of(problem.objective);
  if (goal.term == Term::deviation) return true;
  const FlowLine* line = as_permutation_shop(problem.instance);
  if (line == nullptr || goal.is_makespan() || line->rules().factories > 1) return false;
  const Flow flow = line->rules().flow;
  return goal.term == Term::is_tardy || flow == Flow::no_idle || flow == Flow::blocking ||
         (flow == Flow::buffered && goal.tally == Tally::maximum);
}

bool is_sum_of_tardiness(const Problem& problem) {
  const ObjectiveDefinition& goal = definition_of(problem.objective);
  return goal.term == Term::tardiness && goal.tally != Tally::maximum;
}

bool is_tardiness_with_setups(const Problem& problem) {
  const FlowLine* line = as_permutation_shop(problem.instance);
  return line != nullptr && is_sum_of_tardiness(problem) && line->has_setups() &&
         line->rules().flow == Flow::buffered && line->rules().factories == 1;
}

bool is_tardiness_on_one_stage(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  return line != nullptr && is_sum_of_tardiness(problem) && line->stages() == 1 &&
         !line->permutation();
}

bool is_job_shop_tardiness(const Problem& problem) {
  return std::holds_alternative<JobShop>(problem.instance) && is_sum_of_tardiness(problem);
}

constexpr Floor::Neh own_neh = Floor::Neh::left_to_the_solver;

/// The first that suits a problem and takes it is the one.
constexpr auto preferences = std::to_array<Preference>({
    {"task-sa"},
    {"two-level", suits_two_levels},
    {.solver = "two-level", .suits = is_tardiness_with_setups, .opener = "beam"},
    {.solver = "two-level", .suits = is_tardiness_on_one_stage, .opener = "ig"},
    {.solver = "two-level", .suits = is_job_shop_tardiness, .opener = "tabu"},
    {"eax"},
    {"ig", suits_descent, own_neh},
    {"beam", suits_beam, own_neh},
    {"ruin-recreate",
     [](const Problem& problem) { return as_permutation_shop(problem.instance) != nullptr; },
     own_neh},
    {"balance"},
    {"passing", always, own_neh},
    {"two-way-wide", always, own_neh},
    {"two-way", always, own_neh},
    {"ig", is_large_hybrid_makespan, own_neh, "two-level"},
    {"ig", suits_orders, own_neh},
    {"ts-fluid"},
    {"ts-pr"},
    {"conflict-search"},
    {"two-level"},
    {"ig", always, own_neh},
});

/// With the solver's own defaults.
Problem problem_for(const Problem& problem, const Record& params, const Answer* known = nullptr) {
  return {.instance = problem.instance,
          .objective = problem.objective,
          .params = params,
          .seed = problem.seed,
          .resumed = problem.resumed,
          .known = known};
}

/// Tells whether it has improved on the start.
bool open_with(const Method& opener, const Problem& problem, Floor::Found& start, Rng& rng,
               Search& search) {
  const std::optional<double> seconds = search.budget().seconds;
  const Record params = resolve(opener.parameters, {});
  const Problem own = problem_for(problem, params, &start.answer);
  if (!seconds || search.budget().iterations || search.out_of_time() || opener.refusal(own))
    return false;
  Search part = search.aside(0.35 * (*seconds - search.seconds()));
  Answer answer = opener.solve(own, rng, part).answer;
  const Time cost =
      schedule_cost(problem.instance, schedule_of(problem.instance, answer), problem.objective);
  if (cost >= start.cost) return false;
  start = {std::move(answer), cost, opener.name};
  return true;
}

class Solvers {
 public:
  explicit Solvers(const Catalog& catalog)
      : floor_(catalog), ig_(named(catalog.methods, "ig", "method")) {
    for (const Preference& preference : preferences) {
      const Method& method = named(catalog.methods, preference.solver, "method");
      Solver& solver = solvers_.emplace_back(method, resolve(method.parameters, {}), preference);
      if (!preference.opener.empty())
        solver.opener = named(catalog.methods, preference.opener, "method");
    }
  }

  Refusal refusal(const Problem& problem) const {
    if (!problem.aims.empty()) return Encoding::refusal(problem);
    return choose(problem) != nullptr ? Refusal() : AsJobShop::refusal(problem);
  }

  Solution solve(const Problem& problem, Rng& rng, Search& search) const {
    if (!problem.aims.empty())
      return anneal_front(problem, starts_for(problem, rng, search), rng, search);
    const Solver& solver = *choose(problem);
    if (problem.resumed != nullptr) return solver.solve(problem, nullptr, rng, search);

    Floor::Found floor = floor_.best(problem, search, solver.preference.neh);
    std::vector<Gain> gains{{.seconds = search.seconds(), .cost = floor.cost}};
    if (solver.opener && open_with(*solver.opener, problem, floor, rng, search))
      gains.push_back({.seconds = search.seconds(), .cost = floor.cost});
    std::optional<Solution> solution;
    if (!search.out_of_time()) solution = solver.solve(problem, &floor.answer, rng, search);
    if (!solution) solution = {.answer = floor.answer, .extras = {{"solver", floor.name}}};
    if (floor.cost < schedule_cost(problem.instance,
                                   schedule_of(problem.instance, solution->answer),
                                   problem.objective))
      solution->answer = std::move(floor.answer);
    solution->extras.set("start", floor.name);
    std::ranges::copy_if(search.gains(), std::back_inserter(gains),
                         [&](const Gain& gain) { return gain.cost < floor.cost; });
    search.report_trace(std::move(gains));
    return *std::move(solution);
  }

 private:
  struct Solver {
    Method method;
    Record params;
    Preference preference;
    std::optional<Method> opener{};

    Solution solve(const Problem& problem, const Answer* known, Rng& rng, Search& search) const {
      Solution solution = method.solve(problem_for(problem, params, known), rng, search);
      solution.extras.set("solver", method.name);
      return solution;
    }
  };

  /// The first phase of the search for a front: the best solver for each objective of the jobs, and
  /// on a flow line `ig` with some weights of the idle gap.
  std::vector<Answer> starts_for(const Problem& problem, Rng& rng, const Search& search) const {
    constexpr double of_the_budget = 0.3;
    std::vector<std::function<Solution(Search&)>> steps;
    const std::vector<Objective> aims = problem.objectives();
    for (const Objective objective : aims) {
      const Problem alone{problem.instance, objective, problem.params, problem.seed};
      if (objectives_of_jobs.has(objective) && choose(alone) != nullptr)
        steps.emplace_back([this, alone, &rng](Search& part) { return solve(alone, rng, part); });
    }
    const auto of_jobs =
        std::ranges::find_if(aims, [](Objective aim) { return objectives_of_jobs.has(aim); });
    const Objective beside = of_jobs != aims.end() ? *of_jobs : Objective::makespan;
    for (const double weight : {0.03, 0.2, 5.0}) {
      const Record params = resolve(ig_.parameters, {{"gap_weight", weight}});
      if ((contains(aims, Objective::idle_gap) || contains(aims, Objective::energy)) &&
          !ig_.refusal({problem.instance, beside, params}))
        steps.emplace_back([&, params](Search& part) {
          return ig_.solve({problem.instance, beside, params}, rng, part);
        });
    }
    std::vector<Answer> starts;
    for (const auto& step : steps) {
      if (!starts.empty() && search.seconds() > search.budget().seconds.value_or(HUGE_VAL) / 2)
        break;
      Search part = search.share(of_the_budget / static_cast<double>(steps.size()));
      starts.push_back(step(part).answer);
    }
    return starts;
  }

  const Solver* choose(const Problem& problem) const {
    for (const Solver& solver : solvers_) {
      if (solver.preference.suits(problem) &&
          (problem.resumed == nullptr || solver.method.reschedules) &&
          !solver.method.refusal(problem_for(problem, solver.params)))
        return &solver;
    }
    return nullptr;
  }

  Floor floor_;
  Method ig_;
  std::vector<Solver> solvers_;
};

}  // namespace

[[gnu::cold]] void add_reference(Catalog& catalog) {
  const auto solvers = std::make_shared<const Solvers>(catalog);
  catalog.methods.push_back(as_solver({
      .name = "reference",
      .summary = "The best solver that this release has for the instance and the objective, from "
                 "the best cheap construction; "
                 "extras.solver and extras.start name them. For several objectives it searches for "
                 "the front.",
      .revision = 2,
      .reschedules = true,
      .refuses = [solvers](const Problem& problem) { return solvers->refusal(problem); },
      .solve = [solvers](const Problem& problem, Rng& rng,
                         Search& search) { return solvers->solve(problem, rng, search); },
      .handles = {timed_features | resource_features,
                  timed_features | resource_features,
                  {},
                  objectives_of_jobs},
      .fronts = Method::Fronts::of_shoplab,
  }));
}

}  // namespace shoplab
