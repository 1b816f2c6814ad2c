// The makespan where each job is one operation, so that only the machines' loads count.

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/kernels/load_balance.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

Solution balance(const Problem& problem, Rng& rng, Search& search) {
  const AsJobShop view(problem.instance);
  const JobShop& shop = view.shop();
  Phase phase(problem, search);
  const MachinePrices prices = machine_prices(shop, search);
  phase.raise_bound(prices.bound);
  const std::vector<Machine> machines =
      balance_loads(shop, prices, rng, phase, [&](Time load) { phase.record(load); });

  Schedule schedule;
  ShopState state(shop);
  for (Job job = 0; job < shop.jobs(); ++job)
    schedule.push_back(state.append(job, 0, machines[job]));
  return phase.solution(view.restore(schedule));
}

}  // namespace

[[gnu::cold]] void add_balance(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "balance",
      .summary = "Shifts and swaps jobs between machines, at the prices of the linear relaxation; "
                 "an iteration is 10,000 tries.",
      .applies_to = "parallel machines",
      .citation = "Fanjul-Peyro and Ruiz (2011)",
      .revision = 1,
      .refuses = [](const Problem& problem) -> Refusal {
        const auto* line = std::get_if<FlowLine>(&problem.instance);
        if (line != nullptr
                ? line->stages() > 1
                : std::get<JobShop>(problem.instance).operations() > size_of(problem.instance).jobs)
          return "it needs parallel machines, where a job is one operation";
        return AsJobShop::refusal(problem);
      },
      .solve = balance,
      .handles = AsJobShop::handles({}, {Objective::makespan}),
  }));
}

}  // namespace shoplab
