// The 120 flow shops of Taillard (1993), and the 480 with setups that Ruiz and Stützle (2008) made
// of them, regenerated from their seeds.

#include <fmt/core.h>

#include <utility>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/generators/benchmark_table.hpp"
#include "shoplab/generators/draw.hpp"

namespace shoplab {
namespace {

enum Column : std::uint8_t { jobs, machines, time_seed, lower_bound, best_known };

const std::vector<BenchmarkRow>& table() {
  static const std::vector<BenchmarkRow> rows = benchmark_table("taillard-flowshop");
  return rows;
}

/// In the order of the table's columns of best known values.
const std::vector<std::string>& setup_levels() {
  static const std::vector<std::string> levels{"0", "10", "50", "100", "125"};
  return levels;
}

const BenchmarkRow& row_of(const Record& params) {
  return named(table(), params.text("names"), "instance");
}

Published published(const Record& params) {
  const BenchmarkRow& row = row_of(params);
  const std::string& level = params.text("setups");
  const auto column = std::ranges::find(setup_levels(), level) - setup_levels().begin();
  // Setups only add time, so the bound without them holds with them too.
  return {level == "0" ? row.name : fmt::format("SDST{}_{}", level, row.name),
          row.numbers[best_known + column], row.numbers[lower_bound]};
}

Size size(const Record& params, Seed /*seed*/) {
  const std::vector<int>& row = row_of(params).numbers;
  return {row[jobs], row[machines], row[machines]};
}

Instance generate(const Record& params, Seed /*seed*/) {
  const std::vector<int>& row = row_of(params).numbers;
  TaillardRng times(row[time_seed]);
  FlowLine::Data data{.jobs = row[jobs],
                      .machines = std::vector<int>(row[machines], 1),
                      .processing = draw_processing(times, row[jobs], row[machines], {1, 99}),
                      .anticipatory = true,
                      .permutation = true};
  if (const int level = std::stoi(params.text("setups")); level > 0) {
    TaillardRng setups(row[time_seed]);
    data.setups = draw_setups(setups, row[jobs], row[machines], {1, level - 1}, false);
  }
  return FlowLine(std::move(data));
}

}  // namespace

void add_taillard(Catalog& catalog) {
  catalog.generators.push_back({
      .name = "taillard",
      .summary = "Taillard's 120 flow shops and Ruiz's 480 with setups, with best known makespans.",
      .citation = "Taillard (1993); Ruiz and Stützle (2008)",
      .revision = 1,
      .parameters = {names_parameter(table()),
                     {.name = "setups",
                      .type = type::Choice{setup_levels()},
                      .fallback = "0",
                      .help =
                          "the set SDST10 to SDST125: setups below this percentage of the times"}},
      .published = published,
      .size = size,
      .generate = generate,
  });
}

}  // namespace shoplab
