// The one method whose results move from release to release: it is whichever solver is best.

#include <array>
#include <memory>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/methods/flow_line/search/ig/list_ig.hpp"
#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

struct Preference {
  std::string_view solver;
  /// Where it takes more problems than it is best at.
  bool (*suits)(const Problem&) = [](const Problem& /*problem*/) { return true; };
};

bool is_hybrid_makespan(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  return line != nullptr && problem.objective == Objective::makespan &&
         features_beyond(*line, list_ig_features).empty();
}

/// Permutation shops on which the local search of `ig` beats annealing.
bool suits_descent(const Problem& problem) {
  const FlowLine* line = as_permutation_shop(problem.instance);
  if (line == nullptr || line->rules().factories > 1) return false;
  if (problem.objective == Objective::makespan)
    return features_beyond(*line, {Feature::permutation}) == Features{Feature::releases};
  return problem.objective == Objective::tardy_jobs ||
         problem.objective == Objective::max_tardiness || line->rules().flow == Flow::no_idle;
}

bool suits_beam(const Problem& problem) {
  const FlowLine* line = as_permutation_shop(problem.instance);
  return line != nullptr && !needs_small_steps(*line, problem.objective);
}

/// The first that suits a problem and takes it is the one.
constexpr std::array<Preference, 13> preferences{{
    {"eax"},
    {"ig", suits_descent},
    {"beam", suits_beam},
    {"ruin-recreate",
     [](const Problem& problem) { return as_permutation_shop(problem.instance) != nullptr; }},
    {"balance"},
    {"passing"},
    {"two-way"},
    {"ig", is_hybrid_makespan},
    {"ts-pr"},
    {"conflict-search"},
    {"tabu",
     [](const Problem& problem) {
       return std::holds_alternative<JobShop>(problem.instance) &&
              rules_of(problem.instance).factories == 1;
     }},
    {"list-sa"},
    {"ig"},
}};

/// With the solver's own defaults.
Problem problem_for(const Problem& problem, const Record& params) {
  return {problem.instance, problem.objective, params, problem.seed, problem.resumed};
}

class Solvers {
 public:
  explicit Solvers(const Catalog& catalog) {
    for (const Preference& preference : preferences) {
      const Method& method = named(catalog.methods, preference.solver, "method");
      solvers_.push_back({method, resolve(method.parameters, {}), preference.suits});
    }
  }

  Refusal refusal(const Problem& problem) const {
    return choose(problem) != nullptr ? Refusal() : AsJobShop::refusal(problem);
  }

  Solution solve(const Problem& problem, Rng& rng, Search& search) const {
    const Solver& solver = *choose(problem);
    Solution solution = solver.method.solve(problem_for(problem, solver.params), rng, search);
    solution.extras.set("solver", solver.method.name);
    return solution;
  }

 private:
  struct Solver {
    Method method;
    Record params;
    bool (*suits)(const Problem&);
  };

  const Solver* choose(const Problem& problem) const {
    for (const Solver& solver : solvers_) {
      const Method& method = solver.method;
      if (solver.suits(problem) && (problem.resumed == nullptr || method.reschedules) &&
          !method.handles.refusal(problem.instance, problem.objective) &&
          !(method.refuses && method.refuses(problem_for(problem, solver.params))))
        return &solver;
    }
    return nullptr;
  }

  std::vector<Solver> solvers_;
};

}  // namespace

void add_reference(Catalog& catalog) {
  const auto solvers = std::make_shared<const Solvers>(catalog);
  catalog.methods.push_back(as_solver({
      .name = "reference",
      .summary = "The best solver that this release has for the instance and the objective; "
                 "extras.solver names it.",
      .revision = 1,
      .reschedules = true,
      .refuses = [solvers](const Problem& problem) { return solvers->refusal(problem); },
      .solve = [solvers](const Problem& problem, Rng& rng,
                         Search& search) { return solvers->solve(problem, rng, search); },
      .handles = {classic_features, classic_features, {}, objectives_of_jobs},
  }));
}

}  // namespace shoplab
