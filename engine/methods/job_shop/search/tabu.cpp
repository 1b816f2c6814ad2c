// Tabu search on the critical operations of a flexible job shop, after Mastrolilli and Gambardella
// (2000). A move takes one operation to another place on any of its machines.

#include <algorithm>
#include <tuple>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/constructive/dispatching.hpp"
#include "shoplab/methods/job_shop/kernels/shop_graph.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"

namespace shoplab {
namespace {

using Move = ShopGraph::Move;

class Tabu {
 public:
  Tabu(ShopGraph& graph, const Record& params, int operations, Rng& rng)
      : graph_(&graph),
        rng_(&rng),
        sample_(params.integer("sample")),
        tenure_(params.integer("tenure")),
        free_at_(operations) {}

  /// The best move of a sample of the critical operations that have not moved lately.
  void step(Search& search) {
    const std::int64_t iteration = search.iterations();
    std::vector<int> candidates = graph_->critical();
    const int critical = static_cast<int>(candidates.size());
    const auto allowed = std::ranges::stable_partition(
        candidates, [&](int operation) { return free_at_[operation] <= iteration; });
    if (allowed.begin() != candidates.begin()) candidates.erase(allowed.begin(), allowed.end());

    std::optional<Move> best;
    int equal = 0;
    for (int tried = 0; tried < std::ssize(candidates) && (tried < sample_ || !best); ++tried) {
      if (search.out_of_time()) break;
      draw_into_place(candidates, tried, *rng_);
      for (const Move& move : graph_->moves_of(candidates[tried])) {
        const auto order =
            best ? std::tie(move.cost, move.pressure) <=> std::tie(best->cost, best->pressure)
                 : std::strong_ordering::less;
        equal = order < 0 ? 1 : equal + (order == 0 ? 1 : 0);
        if (order < 0 || (order == 0 && rng_->below(equal) == 0)) best = move;
      }
    }
    if (!best) return;
    graph_->apply(*best);
    free_at_[best->operation] = iteration + 2 + rng_->below(std::min(tenure_, critical) + 1);
  }

  void shake(int moves) {
    for (; moves > 0; --moves) {
      const auto options = graph_->moves_of(rng_->below(std::ssize(free_at_)));
      if (!options.empty()) graph_->apply(Move(options[rng_->below(std::ssize(options))]));
    }
  }

 private:
  ShopGraph* graph_;
  Rng* rng_;
  int sample_;
  int tenure_;
  std::vector<std::int64_t> free_at_;
};

Solution tabu(const Problem& problem, Rng& rng, Search& search) {
  const AsJobShop view(problem.instance);
  const JobShop& shop = view.shop();
  const Time bound = lower_bound(problem.instance, problem.objective);
  const Schedule by_rule = best_dispatch(shop, problem.objective, search);
  if (search.out_of_time()) {
    search.record(schedule_cost(shop, by_rule, problem.objective));
    return {view.restore(by_rule)};
  }
  ShopGraph graph(shop, problem.objective, by_rule);
  Tabu walk(graph, problem.params, shop.operations(), rng);
  ShopGraph::Orders best = graph.orders();
  Time best_cost = graph.cost();
  search.record(best_cost);

  const int patience = problem.params.integer("patience");
  for (int stalled = 0; best_cost > bound && search.next_iteration(); ++stalled) {
    if (stalled >= patience) {
      graph.assign(best);
      walk.shake(rng.between(2, 8));
      stalled = 0;
    }
    walk.step(search);
    // An equal solution replaces the best one too, so that restarts do not all begin at one place.
    if (graph.cost() <= best_cost)
      std::tie(best, best_cost) = std::pair(graph.orders(), graph.cost());
    if (search.record(graph.cost())) stalled = 0;
  }
  graph.assign(best);
  return {.answer = view.restore(graph.schedule()),
          .stop_reason = best_cost > bound ? "" : "optimal"};
}

}  // namespace

[[gnu::cold]] void add_tabu(Catalog& catalog) {
  constexpr type::Integer count{1, 1'000'000'000};
  catalog.methods.push_back({
      .name = "tabu",
      .summary = "Tabu search on the critical operations, from the best rule.",
      .citation = "Mastrolilli and Gambardella (2000); Mati, Dauzère-Pérès and Lahlou (2011)",
      .revision = 1,
      .parameters = {{.name = "sample",
                      .type = count,
                      .fallback = 12,
                      .help = "critical operations whose moves an iteration compares"},
                     {.name = "tenure",
                      .type = count,
                      .fallback = 20,
                      .help = "an operation that moved rests for up to this many iterations"},
                     {.name = "patience",
                      .type = count,
                      .fallback = 2000,
                      .help =
                          "iterations without gain until it goes back to the best, and shakes it"}},
      .stochastic = true,
      .budget = Budget{.iterations = 10'000},
      .refuses = [](const Problem& problem) -> Refusal {
        if (Refusal reason = AsJobShop::refusal_without_empty_jobs(problem)) return reason;
        const AsJobShop view(problem.instance);
        const bool fits = problem.objective == Objective::makespan ||
                          std::int64_t{view.shop().operations()} * view.shop().jobs() <= 20'000'000;
        return fits ? Refusal()
                    : "jobs times operations is above 20 million, too many for a sum over the jobs";
      },
      .solve = tabu,
      .handles = AsJobShop::handles({Feature::factories, Feature::releases},
                                    objectives_where([](const ObjectiveDefinition& goal) {
                                      return goal.is_makespan() || (goal.term <= Term::tardiness &&
                                                                    (goal.tally == Tally::sum ||
                                                                     goal.tally == Tally::mean));
                                    })),
  });
}

}  // namespace shoplab
