// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) at its plainest: a random start,
// insertion moves, and geometric cooling over the budget.

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/any_shop/encoding.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {
namespace {

Solution sa(const Problem& problem, Rng& rng, Search& search) {
  const std::unique_ptr<Encoding> encoding = encoding_of(problem, search);
  const double unit = unit_of_cost(problem.instance, problem.objective);
  const Cooling cooling{problem.params.real("first_temperature") * unit,
                        problem.params.real("last_temperature") * unit};
  const Phase whole(search);
  Costed<Encoding::Genes> current{encoding->random(rng)};
  current.cost = encoding->cost(current.form);
  Encoding::Genes candidate;
  for (double temperature = 0; search.next_iteration();) {
    if (search.iterations() % 100 == 1) temperature = cooling.at(whole);  // the clock is slow
    move_one(candidate = current.form, rng);
    const Time cost = encoding->cost(candidate);
    if (static_cast<double>(cost - current.cost) <= tolerated_rise(temperature, rng))
      current = {candidate, cost};
  }
  return {encoding->best()};
}

}  // namespace

[[gnu::cold]] void add_sa(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "sa",
      .summary = "Plain simulated annealing on an order of the jobs or the operations; an "
                 "iteration is one move.",
      .citation = "Kirkpatrick, Gelatt and Vecchi (1983); Osman and Potts (1989)",
      .revision = 1,
      .parameters = {{.name = "first_temperature",
                      .type = type::Real{1e-6, 1e6},
                      .fallback = 0.2,
                      .help =
                          "in mean processing times; for a sum, times a fifth of the jobs' weights",
                      .useful = type::Real{0.02, 5}},
                     {.name = "last_temperature",
                      .type = type::Real{1e-6, 1e6},
                      .fallback = 0.02,
                      .help = "likewise",
                      .useful = type::Real{0.001, 0.2}}},
      .stochastic = true,
      .budget = Budget{.iterations = 100'000},
      .refuses = Encoding::refusal,
      .solve = sa,
      .handles = Encoding::handles(),
      .plans_by_budget = "cools down over its budget",
  });
}

}  // namespace shoplab
