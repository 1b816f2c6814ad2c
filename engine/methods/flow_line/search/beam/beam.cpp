// Ever wider beam searches (Libralesso et al., 2022), and annealing from their best sequence.

#include "shoplab/methods/flow_line/search/beam/beam.hpp"

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_search.hpp"
#include "shoplab/methods/flow_line/search/beam/forward_beam.hpp"
#include "shoplab/methods/flow_line/search/beam/widening.hpp"
#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

/// Orders a random stretch of the best sequence anew, between ends that stay. Those make the bounds
/// far tighter than they are for a whole sequence.
void beam_a_window(const FlowLine& line, RuinRecreate& orders, int width, Rng& rng, Phase& phase) {
  const int jobs = line.jobs();
  const int length = std::min(jobs, rng.between(15, 50));
  const auto from = static_cast<std::size_t>(
      std::clamp(rng.between(-length / 4, jobs - length + length / 4), 0, jobs - length));
  const BeamWindow window{orders.best().form, from, from + length,
                          static_cast<float>(std::exp(0.8 * (2 * rng.unit() - 1)))};
  const Sequence found =
      beam_search(line, window, width, orders.best().cost + 1, phase.search()).sequence;
  if (!found.empty()) orders.offer(found, phase);
}

/// The forecasts need a good sequence. For tardiness they are rough, and annealing does more.
Sequence best_by_forward_beams(const FlowLine& line, Objective objective, Rng& rng, Phase& phase) {
  const bool of_due_dates = definition_of(objective).needs_due_dates();
  RuinRecreate orders(line, objective, rng, phase);
  orders.anneal(phase.first(of_due_dates ? 0.4 : 0.02));
  widen_beams(line, of_due_dates ? 0.6 : 0.65, phase.search(), [&](int width) {
    const Sequence found =
        phase.is_over() ? Sequence()
                        : forward_beam(line, objective, orders.best().form, width, phase.search());
    if (!found.empty()) orders.offer(found, phase);
    return !found.empty();
  });
  orders.anneal(phase.first(0.2), 0);
  orders.anneal(phase.first(1), 0.7);
  return orders.best().form;
}

/// The beam orders each factory on its own, and annealing moves jobs between them.
Sequence best_in_factories(const FlowLine& line, Rng& rng, Phase& phase) {
  RuinRecreate orders(line, Objective::makespan, rng, phase);
  orders.anneal(phase.first(0.4));
  Evaluator evaluator(Timeline(line), {});
  for (int rounds = 10; rounds > 0 && !phase.is_over(); --rounds) {
    Phase round = phase.first(1.0 / rounds);
    std::vector<Sequence> factories = factory_orders(orders.best().form);
    std::erase(factories, Sequence());
    Phase beams = round.first(0.5);
    for (int width = 16; beams.next_iteration(); width = std::min(2 * width, 4096)) {
      for (Sequence& order : factories) {
        if (beams.is_over()) break;
        Sequence found =
            beam_search(line, {order}, width, evaluator.cost(order), phase.search()).sequence;
        if (!found.empty()) order = std::move(found);
      }
    }
    Sequence all;
    for (const Sequence& order : factories) {
      if (!all.empty()) all.push_back(next_factory);
      all.insert(all.end(), order.begin(), order.end());
    }
    orders.offer(all, phase);
    orders.anneal(round.first(1), 0.0);
  }
  return orders.best().form;
}

Solution beam(const Problem& problem, Rng& rng, Search& search) {
  const auto& line = std::get<FlowLine>(problem.instance);
  Phase phase(problem, search);
  const bool classic = problem.objective == Objective::makespan &&
                       features_beyond(line, {Feature::permutation}).empty();
  Sequence best = classic ? best_permutation(line, 1, rng, phase)
                  : line.rules().factories > 1
                      ? best_in_factories(line, rng, phase)
                      : best_by_forward_beams(line, problem.objective, rng, phase);
  return phase.solution(std::move(best));
}

}  // namespace

Sequence best_permutation(const FlowLine& line, double share, Rng& rng, Phase& phase) {
  Search& search = phase.search();
  RuinRecreate orders(line, Objective::makespan, rng, phase);
  int widest = 1;
  widen_beams(line, share * 0.2, search, [&](int width) {
    if (phase.is_over()) return false;
    const BeamResult result =
        beam_search(line, {orders.best().form}, widest = width, orders.best().cost, search);
    if (!result.sequence.empty()) orders.offer(result.sequence, phase);
    if (result.exhaustive) phase.raise_bound(orders.best().cost);
    return true;
  });
  for (int rounds = 8; rounds > 0; --rounds) {
    const Phase round = phase.first(1.0 / rounds);
    for (Phase windows = round.first(0.7); windows.next_iteration();)
      beam_a_window(line, orders, std::max(1, widest / 10), rng, phase);
    orders.anneal(round.first(1), 0.0);
  }
  return orders.best().form;
}

[[gnu::cold]] void add_beam(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "beam",
      .summary = "Ever wider beam searches, and then ruin-recreate from the best sequence.",
      .citation = "Libralesso et al. (2022)",
      .revision = 1,
      .refuses = [](const Problem& problem) -> Refusal {
        const auto& line = std::get<FlowLine>(problem.instance);
        const bool plain =
            problem.objective == Objective::makespan &&
            features_beyond(line, {Feature::permutation, Feature::factories}).empty();
        if (plain) return std::nullopt;
        if (line.rules().factories > 1)
          return "it takes factories only for the makespan, and with no other feature";
        if (line.has_setups() && !line.anticipatory())
          return "it takes only setups that are anticipatory";
        return line.jobs() > 1000 ? "it takes more than 1,000 jobs only for the plain makespan"
                                  : Refusal();
      },
      .solve = beam,
      .handles = {.flow_lines = forward_beam_features | Features{Feature::factories},
                  .job_shops = {},
                  .objectives = objectives_where([](const ObjectiveDefinition& goal) {
                    return goal.is_makespan() ||
                           (goal.term <= Term::tardiness && goal.tally != Tally::maximum);
                  })},
  }));
}

}  // namespace shoplab
