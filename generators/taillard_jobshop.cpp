// The 80 job shops of Taillard (1993), regenerated from their seeds.

#include <utility>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/generators/benchmark_table.hpp"
#include "shoplab/generators/taillard_rng.hpp"

namespace shoplab {
namespace {

enum Column : std::uint8_t { jobs, machines, time_seed, machine_seed, lower_bound, best_known };

const std::vector<BenchmarkRow>& table() {
  static const std::vector<BenchmarkRow> rows = benchmark_table("taillard-jobshop");
  return rows;
}

const std::vector<int>& row_of(const Record& params) {
  return named(table(), params.text("names"), "instance").numbers;
}

Instance generate(const Record& params, Seed /*seed*/) {
  const std::vector<int>& row = row_of(params);
  TaillardRng times(row[time_seed]);
  TaillardRng routes(row[machine_seed]);
  JobShop::Data data{.machines = row[machines], .routes = std::vector<JobShop::Route>(row[jobs])};
  for (JobShop::Route& route : data.routes) {
    for (Machine machine = 0; machine < data.machines; ++machine)
      route.push_back({{machine, times.uniform(1, 99)}});
    for (int step = 0; step < data.machines; ++step) {
      std::swap(route[step][0].machine, route[routes.uniform(step, data.machines - 1)][0].machine);
    }
  }
  return JobShop(std::move(data));
}

}  // namespace

void add_taillard_jobshop(Catalog& catalog) {
  catalog.generators.push_back({
      .name = "taillard-jobshop",
      .summary = "Taillard's 80 job shops, with best known makespans.",
      .citation = "Taillard (1993)",
      .revision = 1,
      .parameters = {names_parameter(table())},
      .published = [](const Record& params) -> Published {
        return {params.text("names"), row_of(params)[best_known], row_of(params)[lower_bound]};
      },
      .size = [](const Record& params, Seed /*seed*/) -> Size {
        return {row_of(params)[jobs], std::nullopt, row_of(params)[machines]};
      },
      .generate = generate,
  });
}

}  // namespace shoplab
