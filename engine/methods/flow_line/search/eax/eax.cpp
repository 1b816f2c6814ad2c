// The makespan of a no-wait flow shop is the length of an asymmetric tour through the jobs. This is
// the genetic algorithm with edge assembly of Nagata and Soler (2012): a child is one parent with a
// cycle of the other's arcs, and with its subtours joined by the cheapest exchanges.

#include <algorithm>
#include <cmath>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/search/eax/arcs.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

class EdgeAssembly {
 public:
  EdgeAssembly(const Arcs& arcs, Rng& rng)
      : arcs_(&arcs), rng_(&rng), cities_(arcs.cities()), before_(cities_), loop_of_(cities_) {}

  /// A new population, until it stops gaining.
  void evolve(int size, Phase& phase, Tour& best) {
    const auto offer = [&](const Tour& tour) {
      if (phase.record(tour.cost)) best = tour;
    };
    std::vector<Tour> population;
    uses_.assign(static_cast<std::size_t>(cities_) * cities_, 0);
    while (std::ssize(population) < size && !phase.search().out_of_time()) {
      offer(population.emplace_back(greedy_tour()));
      count_arcs(population.back(), 1);
    }
    std::vector<int> order = first_indices(population.size());
    for (int stalled = 0; stalled < 3; ++stalled) {
      shuffle(order, *rng_);
      for (std::size_t i = 0; i < order.size(); ++i) {
        if (!phase.next_iteration()) return;
        Tour& parent = population[order[i]];
        if (!breed(parent, population[order[(i + 1) % order.size()]])) continue;
        offer(parent);
        stalled = -1;
      }
    }
  }

 private:
  /// Each city in turn takes the nearest that is free, but now and then passes one over.
  Tour greedy_tour() {
    std::vector<int> order = first_indices(cities_);
    std::vector<int> free = order;
    shuffle(order, *rng_);
    Tour tour{std::vector<Link>(cities_), arcs_->bound()};
    std::ranges::fill(before_, -1);
    for (const int from : order) {
      const auto near = std::ranges::find_if(
          arcs_->near(from), [&](Link link) { return before_[link.to] < 0 && rng_->below(4) > 0; });
      if (near != arcs_->near(from).end()) {
        relink(tour, from, *near);
      } else {
        std::erase_if(free, [&](int city) { return before_[city] >= 0; });
        relink(tour, from, arcs_->link(from, std::ranges::min(free, {}, [&](int city) {
                                         return arcs_->link(from, city).length;
                                       })));
      }
    }
    join_loops(tour);
    return tour;
  }

  void relink(Tour& tour, int from, Link link) {
    tour.cost += link.length - std::exchange(tour.form[from], link).length;
    before_[link.to] = from;
  }

  void find_loops(const std::vector<Link>& next) {
    std::ranges::fill(loop_of_, -1);
    loops_.clear();
    for (int first = 0; first < cities_; ++first) {
      if (loop_of_[first] >= 0) continue;
      int size = 0;
      for (int city = first; loop_of_[city] < 0; city = next[city].to, ++size) {
        loop_of_[city] = first;
        before_[next[city].to] = city;
      }
      loops_.emplace_back(size, first);
    }
  }

  /// A city of the loop and one outside it, whose next cities it costs least to exchange.
  std::pair<int, int> cheapest_exchange(const std::vector<Link>& next, int loop) const {
    std::pair<int, int> best{-1, -1};
    Time least = limits::cost;
    const auto consider = [&](int city, Link link) {
      const int other = before_[link.to];
      Time cost = link.length - next[city].length - next[other].length;
      if (cost >= least || loop_of_[other] == loop) return;
      cost += arcs_->link(other, next[city].to).length;
      if (cost < least) std::tie(best, least) = std::pair(std::pair(city, other), cost);
    };
    int city = loop;
    do {
      for (const Link link : arcs_->near(city)) consider(city, link);
    } while ((city = next[city].to) != loop);
    if (best.first >= 0) return best;
    for (int to = 0; to < cities_; ++to) consider(loop, arcs_->link(loop, to));
    return best;
  }

  /// Until there is one, joins the smallest loop to another.
  void join_loops(Tour& tour) {
    const std::vector<Link>& next = tour.form;
    for (find_loops(next); loops_.size() > 1;) {
      const auto [size, loop] = std::exchange(*std::ranges::min_element(loops_), loops_.back());
      loops_.pop_back();
      const auto [inside, outside] = cheapest_exchange(next, loop);
      for (int city = loop; loop_of_[city] == loop; city = next[city].to)
        loop_of_[city] = loop_of_[outside];
      std::ranges::find(loops_, loop_of_[outside], &std::pair<int, int>::second)->first += size;
      const Link back = arcs_->link(outside, next[inside].to);
      relink(tour, inside, arcs_->link(inside, next[outside].to));
      relink(tour, outside, back);
    }
  }

  void count_arcs(const Tour& tour, int change) {
    for (int city = 0; city < cities_; ++city) uses_[city * cities_ + tour.form[city].to] += change;
  }

  /// By how much the population's arcs would grow more alike, if the child took its parent's place.
  double loss_of_variety(const Tour& parent, const Tour& child) const {
    double loss = 0;
    for (int city = 0; city < cities_; ++city) {
      const auto uses = [&](const Tour& tour) {
        return uses_[city * cities_ + tour.form[city].to];
      };
      if (child.form[city].to != parent.form[city].to)
        loss += std::log((uses(child) + 0.5) / (uses(parent) - 0.5));
    }
    return loss;
  }

  /// Replaces the parent by the child that gains most for the variety that it costs, if one gains.
  bool breed(Tour& parent, const Tour& donor) {
    // A cycle goes forward along an arc of the donor, and back along one of the parent.
    std::vector<int> onward(cities_);
    for (int city = 0; city < cities_; ++city) before_[parent.form[city].to] = city;
    for (int city = 0; city < cities_; ++city) onward[city] = before_[donor.form[city].to];
    std::vector<int> cycles;  // a city of each
    std::vector<bool> seen(cities_);
    for (int first = 0; first < cities_; ++first) {
      if (!seen[first] && onward[first] != first) cycles.push_back(first);
      for (int city = first; !seen[city]; city = onward[city]) seen[city] = true;
    }
    shuffle(cycles, *rng_);
    cycles.resize(std::min<std::size_t>(cycles.size(), 10));

    Tour chosen;
    Tour child;
    double best_merit = 0;
    for (const int first : cycles) {
      child = parent;
      for (int city = first; child.form[city].to != donor.form[city].to; city = onward[city])
        relink(child, city, donor.form[city]);
      join_loops(child);
      if (child.cost >= parent.cost) continue;
      const double merit = static_cast<double>(parent.cost - child.cost) /
                           std::max(loss_of_variety(parent, child), 1e-3);
      if (merit > best_merit) std::tie(chosen, best_merit) = std::tie(child, merit);
    }
    if (best_merit == 0) return false;
    count_arcs(parent, -1);
    count_arcs(parent = std::move(chosen), 1);
    return true;
  }

  const Arcs* arcs_;
  Rng* rng_;
  int cities_;
  std::vector<int> uses_;  ///< [from][to]: how many of the population have the arc
  std::vector<int> before_;
  std::vector<int> loop_of_;                ///< by one of its cities
  std::vector<std::pair<int, int>> loops_;  ///< the size of each, and that city
};

Solution eax(const Problem& problem, Rng& rng, Search& search) {
  const auto& line = std::get<FlowLine>(problem.instance);
  Phase phase(problem, search);
  const Arcs arcs(line, search);
  phase.raise_bound(arcs.bound());
  Tour best;
  EdgeAssembly assembly(arcs, rng);
  // Each population is as large as the rest of the budget seems to allow, but at most 30 times
  // the last.
  for (double size = 10; !phase.is_over();) {
    const double before = phase.progress();
    assembly.evolve(static_cast<int>(size), phase, best);
    const double affordable = 0.6 * (1 - phase.progress()) / (phase.progress() - before + 1e-9);
    size = std::clamp(size * std::min(affordable, 30.0), 10.0, 500.0);
  }
  if (best.form.empty()) return {Timeline(line).jobs_left()};
  Sequence order;
  for (int city = best.form[arcs.depot()].to; city != arcs.depot(); city = best.form[city].to)
    order.push_back(city);
  return phase.solution(order);
}

}  // namespace

[[gnu::cold]] void add_eax(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "eax",
      .summary = "A genetic algorithm on the tour through the jobs, with edge assembly; an "
                 "iteration is one pair of parents.",
      .citation = "Nagata and Soler (2012)",
      .revision = 1,
      .refuses =
          [](const Problem& problem) {
            return size_of(problem.instance).jobs > 2000 ? "it takes at most 2,000 jobs"
                                                         : Refusal();
          },
      .solve = eax,
      .handles = {.flow_lines = Features{Feature::permutation, Feature::no_wait, Feature::setups},
                  .job_shops = {},
                  .needs = {Feature::no_wait},
                  .objectives = {Objective::makespan}},
  }));
}

}  // namespace shoplab
