// Annealing on a list of all operations, for every feature and objective.

#include <cmath>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"
#include "shoplab/methods/job_shop/constructive/dispatching.hpp"
#include "shoplab/methods/job_shop/search/list_walk.hpp"
#include "shoplab/methods/job_shop/search/timetabling.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

constexpr double share_of_whole_jobs = 0.5;  ///< of the budget

Schedule anneal_list(const AsJobShop& view, const Problem& problem, const Schedule& start, Rng& rng,
                     Phase& phase) {
  ListWalk walk(view, problem, rng);
  Costed<Schedule> best{start};
  Time current = 0;
  const auto accept = [&](Time cost) {
    if (cost < best.cost) phase.record((best = {walk.schedule(), cost}).cost);
    current = cost;
    walk.keep();
  };
  const std::optional<Time> first = walk.begin(start);
  if (!first) return start;
  accept(*first);
  // In a tiny shop the valleys are few and deep, and there is time to be hot.
  const double heat = 1 + 500.0 / std::pow(view.shop().operations(), 2);
  const double unit = unit_of_cost(problem.instance, problem.objective);
  const Cooling cooling{0.2 * heat * unit, 0.02 * unit};
  while (phase.next_iteration()) {
    const double temperature = cooling.at(phase);
    for (int move = 0; move < 100 && !phase.search().out_of_time(); ++move) {
      const std::optional<Time> cost = walk.step();
      if (cost && static_cast<double>(*cost - current) <= tolerated_rise(temperature, rng))
        accept(*cost);
    }
  }
  return best.form;
}

/// Single operations move a schedule slowly, so a search on whole jobs goes first where there is
/// one.
Schedule first_schedule(const Problem& problem, Rng& rng, Phase& phase) {
  const bool tied = rules_of(problem.instance).ties_operations();
  if (const auto* line = std::get_if<FlowLine>(&problem.instance)) {
    RuinRecreate orders(*line, problem.objective, rng, phase);
    orders.anneal(phase.first(share_of_whole_jobs));
    return schedule_of(problem.instance, orders.best().form);
  }
  const AsJobShop view(problem.instance);
  if (!tied) return best_dispatch(view.shop(), problem.objective, phase.search());
  Phase placing = phase.first(share_of_whole_jobs);
  return timetabling(view.shop(), problem.objective, usual_timetabling_patience, rng, placing);
}

Solution list_sa(const Problem& problem, Rng& rng, Search& search) {
  Phase phase(problem, search);
  const Schedule start = first_schedule(problem, rng, phase);
  if (search.out_of_time() || start.empty()) return phase.solution(start);
  const AsJobShop view(problem.instance, AsJobShop::Factories::kept);
  Phase rest = phase.first(1);
  return phase.solution(view.restore(anneal_list(view, problem, view.convert(start), rng, rest)));
}

}  // namespace

[[gnu::cold]] void add_list_sa(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "list-sa",
      .summary = "Annealing on the order and the machines of all operations; an "
                 "iteration is 100 moves.",
      .citation = "van Laarhoven, Aarts and Lenstra (1992)",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve = list_sa,
      .handles = AsJobShop::handles(classic_features - Features{Feature::permutation}),
  }));
}

}  // namespace shoplab
