// The makespan of a flow shop whose machines need not keep one order. As in Benavides and Ritt
// (2018), it finds a good permutation first, and only then lets jobs pass each other.

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/search/beam/beam.hpp"
#include "shoplab/methods/job_shop/search/block_tabu.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/variant.hpp"

namespace shoplab {
namespace {

Solution passing(const Problem& problem, Rng& rng, Search& search) {
  const Instance in_order = with_variant(problem.instance, Variant::permutation);
  Phase phase(problem, search);
  constexpr double share = 0.7;
  Phase ordering = phase.first(share);
  const Sequence order = best_permutation(std::get<FlowLine>(in_order), share, rng, ordering);
  return phase.solution(
      improve_by_block_tabu(problem.instance, schedule_of(in_order, order), rng, phase));
}

}  // namespace

[[gnu::cold]] void add_passing(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "passing",
      .summary = "The permutation that beam finds, and then the tabu search of ts-pr, in which "
                 "jobs pass each other.",
      .applies_to = "non-permutation flow shops",
      .citation = "Benavides and Ritt (2018)",
      .revision = 1,
      .refuses = [](const Problem& problem) -> Refusal {
        const auto& line = std::get<FlowLine>(problem.instance);
        if (line.machines() == line.stages() && std::ranges::min(line.data().processing) > 0)
          return std::nullopt;
        return "it needs one machine at each stage, and jobs that skip none";
      },
      .solve = passing,
      .handles = {.flow_lines = Features{Feature::passing},
                  .job_shops = {},
                  .objectives = {Objective::makespan}},
  }));
}

}  // namespace shoplab
