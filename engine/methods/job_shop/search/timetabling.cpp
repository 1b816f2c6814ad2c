// For shops whose jobs cannot wait freely. After Schuster and Framinan (2003), the problem is
// split: a search orders the jobs, and a timetable places them in that order.

#include "shoplab/methods/job_shop/search/timetabling.hpp"
#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"

#include <utility>
#include <vector>

namespace shoplab {
namespace {

/// One job to another place in the order or, in an open shop, one operation within its job.
void change_at_random(const JobShop& shop, JobRoutes& routes, Rng& rng) {
  if (shop.routing() == JobShop::Routing::open && rng.below(2) == 0) {
    move_one(routes[rng.below(shop.jobs())].operations, rng);
  } else {
    move_one(routes, rng);
  }
}

}  // namespace

Schedule timetabling(const JobShop& shop, Objective objective, int patience, Rng& rng,
                     Phase& phase) {
  Search& search = phase.search();
  JobRoutes current = first_routes(shop);
  Schedule best = timetable(shop, current, search);
  Time current_cost = schedule_cost(shop, best, objective);
  search.record(current_cost);
  for (int stalled = 0; phase.next_iteration(); ++stalled) {
    const bool shakes = stalled >= patience;
    JobRoutes candidate = current;
    for (int moves = shakes ? 3 : 1; moves > 0; --moves) change_at_random(shop, candidate, rng);
    Schedule schedule = timetable(shop, candidate, search);
    const Time cost = schedule_cost(shop, schedule, objective);
    if (cost > current_cost && !shakes) continue;
    if (cost < current_cost || shakes) stalled = 0;
    current = std::move(candidate);
    current_cost = cost;
    if (search.record(cost)) best = std::move(schedule);
  }
  return best;
}

[[gnu::cold]] void add_timetabling(Catalog& catalog) {
  constexpr Features ties{Feature::no_wait, Feature::blocking, Feature::max_lags};
  constexpr Features others{Feature::open_routes, Feature::factories, Feature::min_lags,
                            Feature::setups, Feature::releases};
  catalog.methods.push_back({
      .name = "timetabling",
      .summary = "Local search on the order in which whole jobs are placed, each into the earliest "
                 "gaps that take it.",
      .citation = "Schuster and Framinan (2003)",
      .revision = 1,
      .parameters =
          {{.name = "patience",
            .type = type::Integer{1, 1'000'000'000},
            .fallback = usual_timetabling_patience,
            .help = "iterations without gain until it takes three random moves, better or not"}},
      .stochastic = true,
      .budget = Budget{.iterations = 1000},
      .refuses = AsJobShop::refusal_without_empty_jobs,
      .solve =
          [](const Problem& problem, Rng& rng, Search& search) {
            const AsJobShop view(problem.instance);
            Phase phase(problem, search);
            return phase.solution(view.restore(timetabling(
                view.shop(), problem.objective, problem.params.integer("patience"), rng, phase)));
          },
      .handles = AsJobShop::handles(ties | others, objectives_of_jobs, ties),
  });
}

}  // namespace shoplab
