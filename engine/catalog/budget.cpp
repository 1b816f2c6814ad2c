#include "shoplab/catalog/budget.hpp"

namespace shoplab {

const Parameters& budget_parameters() {
  constexpr type::Integer count{1, 1'000'000'000'000};
  static const Parameters parameters{
      {.name = "iterations", .type = count},
      {.name = "iterations_without_gain", .type = count},
      {.name = "seconds", .type = type::Real{1e-6, 1e7}},
  };
  return parameters;
}

Budget budget_from(const Record& limits) {
  const Record resolved = resolve(budget_parameters(), limits);
  const auto count = [&](std::string_view name) -> std::optional<std::int64_t> {
    if (!resolved.has(name)) return std::nullopt;
    return std::get<std::int64_t>(resolved[name]);
  };
  return {count("iterations"), count("iterations_without_gain"), as_number(resolved["seconds"])};
}

Record to_record(const Budget& budget) {
  Record limits;
  if (budget.iterations) limits.set("iterations", *budget.iterations);
  if (budget.iterations_without_gain) {
    limits.set("iterations_without_gain", *budget.iterations_without_gain);
  }
  if (budget.seconds) limits.set("seconds", *budget.seconds);
  return limits;
}

}  // namespace shoplab
