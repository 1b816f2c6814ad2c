// A genetic algorithm at its plainest: a random population, binary tournaments, and the operators
// that Murata, Ishibuchi and Tanaka (1996) found best: two-point order crossover, a shift, and one
// elite.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/any_shop/encoding.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {
namespace {

using Individual = Costed<Encoding::Genes>;

const Individual& tournament(const std::vector<Individual>& population, Rng& rng) {
  const Individual& one = population[rng.below(std::ssize(population))];
  const Individual& other = population[rng.below(std::ssize(population))];
  return other.cost < one.cost ? other : one;
}

Solution ga(const Problem& problem, Rng& rng, Search& search) {
  const std::unique_ptr<Encoding> encoding = encoding_of(problem, search);
  const int size = problem.params.integer("population");
  const double crossover = problem.params.real("crossover");
  const double mutation = problem.params.real("mutation");
  Individual best;
  const auto evaluated = [&](Encoding::Genes genes) {
    const Time cost = encoding->cost(genes);
    if (best.form.empty() || cost < best.cost) best = {genes, cost};
    return Individual{std::move(genes), cost};
  };

  std::vector<Individual> population;
  do population.push_back(evaluated(encoding->random(rng)));
  while (std::ssize(population) < size && !search.out_of_time());
  while (search.next_iteration()) {
    std::vector<Individual> next{best};
    while (std::ssize(next) < size && !search.out_of_time()) {
      Encoding::Genes child = tournament(population, rng).form;
      if (rng.unit() < crossover) cross(child, tournament(population, rng).form, rng);
      if (rng.unit() < mutation) move_one(child, rng);
      next.push_back(evaluated(std::move(child)));
    }
    population = std::move(next);
  }
  return {encoding->best()};
}

}  // namespace

[[gnu::cold]] void add_ga(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "ga",
      .summary = "A plain genetic algorithm on an order of the jobs or the operations; an "
                 "iteration is a generation.",
      .citation = "Murata, Ishibuchi and Tanaka (1996); Bierwirth (1995)",
      .revision = 1,
      .parameters = {{.name = "population",
                      .type = type::Integer{2, 10'000},
                      .fallback = 100,
                      .help = "individuals",
                      .useful = type::Real{4, 400}},
                     {.name = "crossover",
                      .type = type::Real{0, 1},
                      .fallback = 0.9,
                      .help = "the chance that a child has two parents",
                      .useful = type::Real{0, 1}},
                     {.name = "mutation",
                      .type = type::Real{0, 1},
                      .fallback = 0.5,
                      .help = "the chance that one of its genes moves",
                      .useful = type::Real{0, 1}}},
      .stochastic = true,
      .budget = Budget{.iterations = 1000},
      .refuses = Encoding::refusal,
      .solve = ga,
      .handles = Encoding::handles(),
  });
}

}  // namespace shoplab
