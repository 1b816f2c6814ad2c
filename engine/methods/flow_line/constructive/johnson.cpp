// Johnson's (1954) rule for two machines, and two heuristics for more that follow its idea: Palmer
// (1965), and Campbell, Dudek and Smith (1970). Of equal jobs, the lowest goes first.

#include <numeric>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/plain_flow_shops.hpp"

namespace shoplab {
namespace {

/// With the first so many machines as one, and the last so many as the other.
Sequence johnson_order(const Timeline& start, int machines) {
  return jobs_by(start.jobs_left(), [&](Job job) {
    const std::span<const Duration> times = start.line().processing(job);
    const Time first = std::accumulate(times.begin(), times.begin() + machines, Time{0});
    const Time second = std::accumulate(times.end() - machines, times.end(), Time{0});
    return first < second ? first : limits::horizon - second;
  });
}

Solution palmer(const Problem& problem, Rng& /*rng*/, Search& /*search*/) {
  const Timeline start = problem.start();
  const FlowLine& line = start.line();
  return {jobs_by(start.jobs_left(), [&](Job job) {
    Time slope = 0;
    for (Stage k = 0; k < line.stages(); ++k)
      slope += Time{2 * k + 1 - line.stages()} * line.processing(job, k);
    return -slope;
  })};
}

Solution cds(const Problem& problem, Rng& /*rng*/, Search& search) {
  const Timeline start = problem.start();
  Evaluator evaluator(start, {problem.objective});
  Sequence best = johnson_order(start, 1);
  for (int machines = 2; machines < start.line().stages() && !search.out_of_time(); ++machines) {
    Sequence order = johnson_order(start, machines);
    if (evaluator.cost(order) < evaluator.cost(best)) best = std::move(order);
  }
  return {best};
}

}  // namespace

[[gnu::cold]] void add_johnson(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "johnson",
      .summary = "Jobs that are shorter on the first machine go first, by that time; the others "
                 "last, by descending time on the second.",
      .applies_to = "permutation flow shops with two machines",
      .citation = "Johnson (1954)",
      .revision = 1,
      .refuses =
          [](const Problem& problem) {
            return size_of(problem.instance).machines == 2
                       ? Refusal()
                       : "it needs two machines; cds takes any number";
          },
      .solve = [](const Problem& problem, Rng& /*rng*/,
                  Search& /*search*/) { return Solution{johnson_order(problem.start(), 1)}; },
      .handles = plain_flow_shops(),
  });
  catalog.methods.push_back({
      .name = "palmer",
      .summary = "The slope index: jobs whose times grow most along the line go first.",
      .citation = "Palmer (1965)",
      .revision = 1,
      .solve = palmer,
      .handles = plain_flow_shops(),
  });
  catalog.methods.push_back({
      .name = "cds",
      .summary = "The best of Johnson's orders for the first k machines against the last k, for "
                 "each k below m.",
      .citation = "Campbell, Dudek and Smith (1970)",
      .revision = 1,
      .solve = cds,
      .handles = plain_flow_shops(),
  });
}

}  // namespace shoplab
