// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002): parents and offspring are sorted into fronts,
// and the best half survives, with the least crowded of the last front that fits in part. The paper
// has no operators for orders, so they are those of `ga`, with uniform crossover for the machines.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/any_shop/encoding.hpp"
#include "shoplab/methods/any_shop/fronts/genotype.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

struct Ranked : Specimen {
  int rank = 0;
  double crowding = 0;
};
using Population = std::vector<Ranked>;

bool crowded_less(const Ranked& a, const Ranked& b) {
  return a.rank != b.rank ? a.rank < b.rank : a.crowding > b.crowding;
}

/// The paper's fronts, by the sequential sort of Zhang et al. (2015).
std::vector<std::vector<std::size_t>> sort_into_fronts(const Points& costs) {
  std::vector<std::vector<std::size_t>> fronts;
  for (const int one :
       indices_by(costs.size(), [&](int index) -> const Point& { return costs[index]; })) {
    const auto dominates = [&](std::size_t other) {
      return covers(costs[other], costs[one]) && costs[other] != costs[one];
    };
    const auto own = std::ranges::partition_point(fronts, [&](const auto& front) {
      return std::any_of(front.rbegin(), front.rend(), dominates);
    });
    (own == fronts.end() ? fronts.emplace_back() : *own).push_back(one);
  }
  return fronts;
}

void keep_best(Population& population, std::size_t size) {
  Points costs;
  for (const Ranked& member : population) costs.push_back(member.costs);
  for (int rank = 0; const std::vector<std::size_t>& front : sort_into_fronts(costs)) {
    const std::vector<double> distances = crowding_distances(costs, front);
    for (std::size_t at = 0; at < front.size(); ++at)
      std::tie(population[front[at]].rank, population[front[at]].crowding) =
          std::pair(rank, distances[at]);
    ++rank;
  }
  sort_stably(population, crowded_less);
  population.resize(std::min(population.size(), size));
}

const Genome& choose_parent(const Population& population, Rng& rng) {
  const Ranked& one = population[rng.below(std::ssize(population))];
  const Ranked& other = population[rng.below(std::ssize(population))];
  return (crowded_less(other, one) ? other : one).genome;
}

Genome breed(const Population& parents, const Genotype& genotype, const Record& params, Rng& rng) {
  Genome child = choose_parent(parents, rng);
  if (rng.unit() < params.real("crossover")) {
    const Genome& other = choose_parent(parents, rng);
    cross(child.order, other.order, rng);
    for (const int operation : genotype.flexible()) {
      if (rng.below(2) == 0) child.choices[operation] = other.choices[operation];
    }
  }
  if (rng.unit() < params.real("mutation")) move_one(child.order, rng);
  for (const int operation : genotype.flexible()) {
    if (rng.below(std::ssize(genotype.flexible())) == 0) genotype.reassign(child, operation, rng);
  }
  return child;
}

Solution nsga2(const Problem& problem, Rng& rng, Search& search) {
  const Gauge gauge(problem);
  const std::unique_ptr<Genotype> genotype = genotype_of(problem.instance, gauge, search);
  const auto size = static_cast<std::size_t>(problem.params.integer("population"));
  const auto evaluated = [&](Genome genome) {
    Ranked member{{std::move(genome)}};
    gauge.costs(genotype->use_of(member.genome), member.costs);
    if (gauge.size() == 1) search.record(static_cast<Time>(member.costs.front()));
    return member;
  };

  Population population;
  do population.push_back(evaluated(genotype->random(rng)));
  while (population.size() < size && !search.out_of_time());
  keep_best(population, size);
  while (search.next_iteration()) {
    Population offspring;
    while (offspring.size() < size && !search.out_of_time())
      offspring.push_back(evaluated(breed(population, *genotype, problem.params, rng)));
    const auto is_new = [&](const Ranked& child) {
      return std::ranges::none_of(
          population, [&](const Ranked& parent) { return covers(parent.costs, child.costs); });
    };
    if (gauge.size() > 1 && search.budget().iterations_without_gain &&
        std::ranges::any_of(offspring, is_new))
      search.record_gain(0);
    std::ranges::move(offspring, std::back_inserter(population));
    keep_best(population, size);
  }

  Solution solution{genotype->answer_of(population.front().genome)};
  for (const Ranked& member : population) {
    if (member.rank == 0 && !problem.aims.empty())
      solution.answers.push_back({genotype->answer_of(member.genome)});
  }
  return solution;
}

}  // namespace

[[gnu::cold]] void add_nsga2(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "nsga2",
      .summary = "NSGA-II for several objectives, on an order of the jobs or the operations and on "
                 "their machines; "
                 "an iteration is a generation, and the front is that of the last one.",
      .citation = "Deb, Pratap, Agarwal and Meyarivan (2002)",
      .revision = 1,
      .parameters =
          {{.name = "population",
            .type = type::Integer{2, 10'000},
            .fallback = 100,
            .help = "individuals"},
           {.name = "crossover",
            .type = type::Real{0, 1},
            .fallback = 0.9,
            .help = "the chance that a child has two parents"},
           {.name = "mutation",
            .type = type::Real{0, 1},
            .fallback = 1.0,
            .help =
                "the chance that one of its genes moves; of its machines, one changes on average"}},
      .stochastic = true,
      .budget = Budget{.iterations = 250},
      .refuses = Encoding::refusal,
      .solve = nsga2,
      .handles = {classic_features,
                  classic_features,
                  {},
                  objectives_where([](const ObjectiveDefinition& /*any*/) { return true; })},
      .fronts = Method::Fronts::of_shoplab,
  });
}

}  // namespace shoplab
