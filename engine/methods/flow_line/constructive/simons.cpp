// SETUP and TOTAL of Simons (1992): the jobs as a travelling salesman's tour, found with Vogel's
// approximation method. A dummy job opens and closes the tour.

#include <limits>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

/// [previous][next], with the dummy job last.
using Costs = std::vector<std::vector<Time>>;

Costs summed_costs(const FlowLine& line, bool with_processing) {
  const Job dummy = line.jobs();
  Costs costs(dummy + 1, std::vector<Time>(dummy + 1));
  for (Job previous = 0; previous <= dummy; ++previous) {
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      for (Job next = 0; next < dummy; ++next) {
        costs[previous][next] += line.setup(stage, previous == dummy ? next : previous, next) +
                                 (with_processing ? line.processing(next, stage) : 0);
      }
    }
  }
  return costs;
}

/// The cheapest arc of a row or a column, and what it would cost to lose it.
struct Offer {
  Job from = 0;
  Job to = 0;
  Time cost = std::numeric_limits<Time>::max();
  Time second_cost = std::numeric_limits<Time>::max();

  void consider(Job previous, Job next, Time arc_cost) {
    second_cost = std::min(second_cost, std::max(cost, arc_cost));
    if (arc_cost < cost) *this = {previous, next, arc_cost, second_cost};
  }
  Time regret() const { return second_cost - cost; }
};

Sequence vogel_tour(const Costs& costs, const Search& search) {
  const int nodes = static_cast<int>(costs.size());
  // The arcs so far form paths. Each has an end that needs a successor and a start that needs a
  // predecessor, and joining those two would close a subtour.
  Sequence ends = first_indices(nodes);
  Sequence starts = ends;
  Sequence start_of_end = ends;
  Sequence end_of_start = ends;
  Sequence successor(nodes);

  while (ends.size() > 1) {
    search.allow_interrupt();
    std::vector<Offer> offers(2 * ends.size());  // the rows, then the columns
    for (std::size_t row = 0; row < ends.size(); ++row) {
      for (std::size_t column = 0; column < starts.size(); ++column) {
        const Job from = ends[row];
        const Job to = starts[column];
        if (to == start_of_end[from]) continue;
        offers[row].consider(from, to, costs[from][to]);
        offers[ends.size() + column].consider(from, to, costs[from][to]);
      }
    }
    const Offer chosen = std::ranges::max(offers, {}, &Offer::regret);
    successor[chosen.from] = chosen.to;
    start_of_end[end_of_start[chosen.to]] = start_of_end[chosen.from];
    end_of_start[start_of_end[chosen.from]] = end_of_start[chosen.to];
    std::erase(ends, chosen.from);
    std::erase(starts, chosen.to);
  }
  successor[ends.front()] = starts.front();

  Sequence sequence;
  for (Job job = successor.back(); job != nodes - 1; job = successor[job]) sequence.push_back(job);
  return sequence;
}

Method simons_method(std::string name, std::string summary, bool with_processing) {
  return {
      .name = std::move(name),
      .summary = std::move(summary),
      .citation = "Simons (1992)",
      .revision = 1,
      .solve = [=](const Problem& problem, Rng& /*rng*/, Search& search) -> Solution {
        const auto& line = std::get<FlowLine>(problem.instance);
        return {
            answer_for(problem.start(), vogel_tour(summed_costs(line, with_processing), search))};
      },
      .handles = {.job_shops = {},
                  .needs = {Feature::setups},
                  .objectives = Objectives::whatever()},
  };
}

}  // namespace

[[gnu::cold]] void add_simons(Catalog& catalog) {
  catalog.methods.push_back(simons_method(
      "simons-setup",
      "A short tour through the setups summed over the machines, by Vogel's regrets.", false));
  catalog.methods.push_back(simons_method(
      "simons-total", "As simons-setup, with the next job's times added to each setup.", true));
}

}  // namespace shoplab
