// The iterated local search from a GRASP start of Moreira, de Souza and França Filho (2014).

#include "shoplab/methods/flow_line/search/grasp_ils.hpp"

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/machine_lists/segment_finder.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {
namespace {

/// Algorithm 1. The next job is any whose total time is within `alpha` of the way from the least to
/// the greatest; at each stage it goes to the machine that completes it first.
MachineLists construct(Timeline timeline, double alpha, Rng& rng) {
  MachineLists lists(timeline.line().machines());
  Sequence candidates = shortest_first(timeline);
  const auto total = [&](Job job) { return static_cast<double>(timeline.work_left(job)); };
  while (!candidates.empty()) {
    const double limit =
        total(candidates.front()) + alpha * (total(candidates.back()) - total(candidates.front()));
    const auto restricted =
        std::ranges::upper_bound(candidates, limit, {}, total) - candidates.begin();
    const auto chosen = candidates.begin() + rng.below(restricted);
    Decoder().job_by_job(timeline, std::span(chosen, 1),
                         [&](const Operation& op) { lists[op.machine].push_back(op.job); });
    candidates.erase(chosen);
  }
  return lists;
}

/// A random one of the first three kinds, if the solution has any of the kind that is drawn.
std::optional<Move> random_move(const FlowLine& line, const MachineLists& lists, Rng& rng) {
  const auto kind = static_cast<Neighbourhood>(rng.below(3));
  const bool across = kind == Neighbourhood::swap_across;
  std::vector<std::pair<Machine, Machine>> places;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    for (Machine a = line.first_machine(stage); a < line.end_machine(stage); ++a) {
      if (!across && lists[a].size() > 1) places.emplace_back(a, a);
      for (Machine b = a + 1; across && !lists[a].empty() && b < line.end_machine(stage); ++b) {
        if (!lists[b].empty()) places.emplace_back(a, b);
      }
    }
  }
  if (places.empty()) return std::nullopt;
  const auto [a, b] = places[rng.below(std::ssize(places))];
  const int size = static_cast<int>(std::min(lists[a].size(), lists[b].size()));
  const int position = rng.below(size);
  return Move{kind, a, position, b, across ? position : other_position(position, size, rng)};
}

std::vector<Neighbourhood> descents_of(const Record& params) {
  std::vector<Neighbourhood> kinds;
  for (const int number : counts_in(params.text("neighbourhoods")))
    kinds.push_back(static_cast<Neighbourhood>(number - 1));
  return kinds;
}

}  // namespace

/// Algorithm 2.
MachineLists grasp_ils(const Timeline& start, const GraspIls& settings, MoveFinder& finder,
                       Rng& rng, Search& search) {
  const auto descend = [&](MachineLists& lists) {
    const Neighbourhood kind = settings.descents[rng.below(std::ssize(settings.descents))];
    while (!search.out_of_time()) {
      const std::optional<Move> move = finder.best_move(lists, kind);
      if (!move) break;
      apply_move(lists, *move);
    }
    return finder.makespan(lists);
  };

  MachineLists best = construct(start, settings.alpha, rng);
  search.record(descend(best));
  while (search.next_iteration()) {
    MachineLists candidate = best;
    for (int i = 0; i < settings.perturbation; ++i) {
      if (const auto move = random_move(start.line(), candidate, rng)) apply_move(candidate, *move);
    }
    if (search.record(descend(candidate))) best = std::move(candidate);
  }
  return best;
}

[[gnu::cold]] void add_grasp_ils(Catalog& catalog) {
  const GraspIls defaults;
  catalog.methods.push_back({
      .name = "grasp-ils",
      .summary =
          "Iterated local search on each machine's list of jobs, from a greedy random start.",
      .citation = "Moreira, de Souza and França Filho (2014)",
      .revision = 1,
      .parameters = {{.name = "alpha",
                      .type = type::Real{0, 1},
                      .fallback = defaults.alpha,
                      .help = "0 starts from the shortest job first, 1 from a random order",
                      .useful = type::Real{0, 1}},
                     {.name = "perturbation",
                      .type = type::Integer{0, 1'000'000},
                      .fallback = defaults.perturbation,
                      .help = "random moves before each descent",
                      .useful = type::Real{1, 50}},
                     {.name = "neighbourhoods",
                      .type = type::Counts{neighbourhoods},
                      .fallback = "1 2 3 4 5",
                      .help = "each descent draws one: 1 swap within a machine, 2 swap across, 3 "
                              "move within, 4 move across, 5 swap blocks of three"}},
      .stochastic = true,
      .reschedules = true,
      .budget = Budget{.iterations_without_gain = 100},

      .solve = [](const Problem& problem, Rng& rng, Search& search) -> Solution {
        const Timeline start = problem.start();
        const GraspIls settings{problem.params.real("alpha"),
                                problem.params.integer("perturbation"),
                                descents_of(problem.params)};
        SegmentFinder finder(start, &search);
        return {schedule_of(start, grasp_ils(start, settings, finder, rng, search))};
      },
      .handles = {.flow_lines = Features{Feature::passing, Feature::setups, Feature::releases},
                  .job_shops = {},
                  .objectives = {Objective::makespan}},
  });
}

}  // namespace shoplab
