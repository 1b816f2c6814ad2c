#include "shoplab/catalog/budget.hpp"

#include "shoplab/core/error.hpp"

namespace shoplab {

const Parameters& budget_parameters() {
  constexpr type::Integer count{1, 1'000'000'000'000};
  static const Parameters parameters{
      {.name = "iterations", .type = count},
      {.name = "iterations_without_gain", .type = count},
      {.name = "seconds", .type = type::Real{1e-6, 1e7}},
      {.name = "clock", .type = type::Choice{{"cpu", "wall"}}, .fallback = "cpu"},
  };
  return parameters;
}

Budget budget_from(const Record& limits) {
  const Record resolved = resolve(budget_parameters(), limits);
  const auto count = [&](std::string_view name) -> std::optional<std::int64_t> {
    if (!resolved.has(name)) return std::nullopt;
    return std::get<std::int64_t>(resolved[name]);
  };
  const bool on_wall = resolved.text("clock") == "wall";
  if (limits.has("clock") && !limits.has("seconds"))
    throw InputError("clock says how the seconds are counted, so give seconds beside it");
  return {count("iterations"), count("iterations_without_gain"), as_number(resolved["seconds"]),
          on_wall ? BudgetClock::wall : BudgetClock::cpu};
}

Record to_record(const Budget& budget) {
  Record limits;
  if (budget.iterations) limits.set("iterations", *budget.iterations);
  if (budget.iterations_without_gain) {
    limits.set("iterations_without_gain", *budget.iterations_without_gain);
  }
  if (budget.seconds) limits.set("seconds", *budget.seconds);
  if (budget.clock == BudgetClock::wall) limits.set("clock", "wall");
  return limits;
}

}  // namespace shoplab
