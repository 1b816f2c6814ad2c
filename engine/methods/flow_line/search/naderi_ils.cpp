// The iterated local search of Naderi, Ruiz and Zandieh (2010), on the order of the first stage. An
// iteration is one pass of its local search.

#include <algorithm>
#include <utility>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {
namespace {

/// Tries the job at each position in one random place, until the first gain. A batch of tries is
/// scored at once, and the random numbers of those after the gain are given back.
bool improve(Costed<Sequence>& current, Evaluator& evaluator, Rng& rng, Search& search) {
  const int size = static_cast<int>(current.form.size());
  std::vector<Sequence> tries;
  std::vector<Rng> rng_after;
  for (int position = 0; position < size && !search.out_of_time();) {
    tries.resize(std::min(evaluator.batch(), size - position));
    rng_after.clear();
    for (Sequence& candidate : tries) {
      move_job(candidate = current.form, position, other_position(position, size, rng));
      ++position;
      rng_after.push_back(rng);
    }
    for (std::size_t i = 0; const Time cost : evaluator.costs(tries)) {
      if (cost < current.cost) {
        current = {std::move(tries[i]), cost};
        rng = rng_after[i];
        return true;
      }
      ++i;
    }
  }
  return false;
}

/// The best of several copies with a few jobs moved at random, even if it is worse than the
/// original.
Costed<Sequence> perturb(const Sequence& sequence, const Record& params, Evaluator& evaluator,
                         Rng& rng, Search& search) {
  Costed<Sequence> best;
  std::vector<Sequence> copies;
  for (int left = params.integer("copies");
       left > 0 && (best.form.empty() || !search.out_of_time()); left -= evaluator.batch()) {
    copies.assign(std::min(evaluator.batch(), left), sequence);
    for (Sequence& copy : copies) {
      for (int i = params.integer("moves"); i > 0; --i) move_one(copy, rng);
    }
    const std::span<const Time> costs = evaluator.costs(copies);
    const auto least = std::ranges::min_element(costs);
    if (best.form.empty() || *least < best.cost)
      best = {std::move(copies[least - costs.begin()]), *least};
  }
  return best;
}

Solution naderi_ils(const Problem& problem, Rng& rng, Search& search) {
  const Timeline start = problem.start();
  Evaluator evaluator(start, {problem.objective});
  Costed<Sequence> current{neh(start, {problem.objective}, Ties::first, search)};
  current.cost = evaluator.cost(current.form);
  search.record(current.cost);
  Sequence best = current.form;
  for (int failures = 0; best.size() > 1 && search.next_iteration();) {
    failures = improve(current, evaluator, rng, search) ? 0 : failures + 1;
    if (failures > problem.params.integer("patience")) {
      current = perturb(current.form, problem.params, evaluator, rng, search);
      failures = 0;
    }
    if (search.record(current.cost)) best = current.form;
  }
  return {answer_for(start, best)};
}

}  // namespace

[[gnu::cold]] void add_naderi_ils(Catalog& catalog) {
  constexpr type::Integer count{1, 1'000'000};
  catalog.methods.push_back({
      .name = "naderi-ils",
      .summary = "Iterated local search on the order of the first stage, from NEH.",
      .citation = "Naderi, Ruiz and Zandieh (2010)",
      .revision = 1,
      .parameters = {{.name = "patience",
                      .type = type::Integer{0, count.max},
                      .fallback = 15,
                      .help = "perturbs after more passes than this without a gain",
                      .useful = type::Real{0, 50}},
                     {.name = "copies",
                      .type = count,
                      .fallback = 30,
                      .help = "a perturbation takes the best of this many copies"},
                     {.name = "moves",
                      .type = count,
                      .fallback = 2,
                      .help = "jobs moved at random in each copy"}},
      .stochastic = true,
      .reschedules = true,
      .budget = Budget{.iterations = 1000},
      .solve = naderi_ils,
      .handles = {.flow_lines = classic_features,
                  .job_shops = {},
                  .objectives = objectives_of_jobs},
  });
}

}  // namespace shoplab
