// Iterated greedy (Ruiz and Stützle, 2007), for every flow line.
//
// For the makespan of a hybrid line it works on each machine's list of jobs, since an order of the
// first stage cannot say how later stages save setups. Everywhere else, and under rules that those
// lists do not know, it works on the order of the jobs; in a plain permutation flow shop after a
// beam search.

#include <algorithm>
#include <numeric>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_search.hpp"
#include "shoplab/methods/flow_line/search/beam/widening.hpp"
#include "shoplab/methods/flow_line/search/ig/list_ig.hpp"
#include "shoplab/methods/flow_line/search/ig/sequence_ig.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"

namespace shoplab {
namespace {

/// Each beam has the best makespan so far as its bound. Tells whether one proved that optimal.
bool offer_beams(SequenceIg& ig, const Timeline& start, double share, Search& search) {
  const Sequence jobs = start.jobs_left();
  BeamResult result;
  widen_beams(start.line(), share, search, [&](int width) {
    if (ig.is_optimal()) return false;
    result = beam_search(start.line(), {jobs}, width, ig.best_cost(), search);
    if (!result.sequence.empty()) ig.offer(result.sequence);
    return !result.exhaustive;
  });
  return result.exhaustive;
}

Solution on_sequences(const Problem& problem, const Criterion& criterion,
                      const IgSettings& settings, Rng& rng, Search& search) {
  const Timeline start = problem.start();
  const FlowLine& line = start.line();
  if (start.jobs_left().empty()) return {Schedule()};
  SequenceIg ig(start, criterion, settings, rng, search);
  if (criterion.objective != Objective::makespan) ig.offer(share_out(line, shortest_first(start)));
  if (ig.best().empty() || !search.out_of_time())
    ig.offer(neh(start, criterion, Ties::first, search));
  if (problem.known != nullptr) ig.offer(order_in(line, *problem.known));

  const bool classic = criterion.is_permutation_makespan(start) && !criterion.weighs_gap() &&
                       features_beyond(line, {Feature::permutation}).empty();
  const bool proved = classic && offer_beams(ig, start, problem.params.real("beam_share"), search);
  if (!proved) ig.iterate();
  if (!proved && !ig.is_optimal()) return {answer_for(start, ig.best())};
  return {.answer = answer_for(start, ig.best()),
          .lower_bound = ig.best_cost(),
          .stop_reason = "optimal"};
}

/// How many times more a move changes the cost than it changes a makespan, roughly.
double scale_of(const FlowLine& line, Objective objective, double mean_time) {
  const ObjectiveDefinition& goal = definition_of(objective);
  if (goal.tally == Tally::maximum) return 1;
  if (goal.term == Term::is_tardy) return 5 / std::max(mean_time, 1.0);
  double weights = 0;
  for (Job job = 0; job < line.jobs(); ++job)
    weights += static_cast<double>(goal.weight_of(line, job));
  return weights / 5;
}

Solution ig(const Problem& problem, Rng& rng, Search& search) {
  const auto& line = std::get<FlowLine>(problem.instance);
  const Record& params = problem.params;
  const Criterion criterion{problem.objective, exact_weight(params.real("gap_weight"))};
  const bool on_lists = problem.objective == Objective::makespan && !criterion.weighs_gap() &&
                        features_beyond(line, list_ig_features).empty();
  const auto& times = line.data().processing;
  const double mean_time =
      std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  const double scale = scale_of(line, problem.objective, mean_time);
  const IgSettings settings{
      params.has("removals") ? params.integer("removals")
      : on_lists || line.has_setups() || line.rules().flow != Flow::buffered ? 4
                                                                             : 2,
      params.real("temperature") * scale * mean_time / 10,
      problem.resumed != nullptr ? -1 : lower_bound(problem.instance, problem.objective)};
  return on_lists ? list_ig(problem.start(), settings, rng, search)
                  : on_sequences(problem, criterion, settings, rng, search);
}

}  // namespace

[[gnu::cold]] void add_ig(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "ig",
      .summary = "Iterated greedy for any flow line, after a beam search where that applies.",
      .citation = "Ruiz and Stützle (2007); Dubois-Lacoste, Pagnozzi and Stützle (2017); "
                  "Libralesso et al. (2022)",
      .revision = 1,
      .parameters =
          {gap_weight_parameter(),
           {.name = "removals",
            .type = type::Integer{1, limits::jobs},
            .help = "jobs taken out in an iteration; if left out, 2, or 4 with setups, parallel "
                    "machines, no-wait, blocking or no-idle",
            .useful = type::Real{1, 10}},
           {.name = "temperature",
            .type = type::Real{0, 1e6},
            .fallback = 0.5,
            .help = "in tenths of the mean processing time",
            .useful = type::Real{0, 2}},
           {.name = "beam_share",
            .type = type::Real{0, 1},
            .fallback = 0.6,
            .help =
                "of the seconds, for the beam search; or its width, as a share of the iterations",
            .useful = type::Real{0, 1}}},
      .stochastic = true,
      .reschedules = true,
      .budget = Budget{.iterations = 1000},
      .prepare = require_exact_weight,
      .solve = ig,
      .handles = {.flow_lines = classic_features,
                  .job_shops = {},
                  .objectives = objectives_of_jobs},
      .plans_by_budget = "makes its beam as wide as its budget allows",
  });
}

}  // namespace shoplab
