// The iterated greedy of Ruiz and Stützle (2007), with its local search, and nothing that came
// later.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/search/ig/ig_settings.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {
namespace {

/// Each job in a random order goes to its best position, until a whole round gains nothing.
Time iterative_improvement(Inserter& order, Time cost, Rng& rng, Search& search) {
  Sequence jobs = order.sequence();
  for (Time before = limits::cost; cost < before;) {
    before = cost;
    shuffle(jobs, rng);
    for (const Job job : jobs) {
      if (search.out_of_time()) return cost;
      const int from = order.position_of(job);
      const auto [position, found] = order.best_placement(order.remove(from), Ties::first);
      order.insert(job, found <= cost ? position : from);  // it is worse only if time ran out
      cost = std::min(cost, static_cast<Time>(found));
    }
  }
  return cost;
}

Solution ig_rs(const Problem& problem, Rng& rng, Search& search) {
  const Timeline start = problem.start();
  const Criterion criterion{problem.objective};
  const IgSettings settings{std::min(problem.params.integer("removals"), start.line().jobs()),
                            problem.params.real("temperature") *
                                unit_of_cost(problem.instance, Objective::makespan) / 10};
  Costed<Sequence> current{neh(start, criterion, Ties::first, search)};
  current.cost = Evaluator(start, criterion).cost(current.form);
  search.record(current.cost);
  if (search.out_of_time()) return {current.form};
  const std::unique_ptr<Inserter> order = make_inserter(start, criterion, &search);
  order->assign(current.form);
  search.record(current.cost = iterative_improvement(*order, current.cost, rng, search));
  Sequence best = current.form = order->sequence();

  for (Sequence removed(settings.removals); search.next_iteration();) {
    order->assign(current.form);
    for (Job& job : removed) job = order->remove(rng.below(order->size()));
    Time cost = 0;
    for (const Job job : removed) cost = static_cast<Time>(order->insert_at_best(job, Ties::first));
    cost = iterative_improvement(*order, cost, rng, search);
    if (search.record(cost)) best = order->sequence();
    if (settings.accepts(static_cast<double>(cost - current.cost), rng))
      current = {order->sequence(), cost};
  }
  return {best};
}

}  // namespace

[[gnu::cold]] void add_ig_rs(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "ig-rs",
      .summary = "Iterated greedy as first published: from NEH, with insertion local search and a "
                 "constant temperature.",
      .citation = "Ruiz and Stützle (2007)",
      .revision = 1,
      .parameters = {{.name = "removals",
                      .type = type::Integer{1, limits::jobs},
                      .fallback = 4,
                      .help = "jobs taken out in an iteration",
                      .useful = type::Real{1, 10}},
                     {.name = "temperature",
                      .type = type::Real{0, 1e6},
                      .fallback = 0.4,
                      .help = "in tenths of the mean processing time",
                      .useful = type::Real{0, 2}}},
      .stochastic = true,
      .budget = Budget{.iterations = 1000},
      .solve = ig_rs,
      .handles = {.flow_lines = classic_features - Features{Feature::passing, Feature::factories},
                  .job_shops = {},
                  .objectives = objectives_of_jobs},
  });
}

}  // namespace shoplab
