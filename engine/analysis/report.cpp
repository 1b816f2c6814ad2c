#include "shoplab/analysis/report.hpp"

#include <algorithm>

#include "shoplab/core/text.hpp"

namespace shoplab {

std::string name_of(const Comparison::Group& group) {
  std::vector<std::string> levels;
  for (const Value& level : group.levels) levels.push_back(to_text(level));
  return levels.empty() ? "all" : join(levels, ", ");
}

bool Comparison::leaves_instances_out(std::size_t measure) const {
  const auto is_partial = [&](const Group& group) {
    return std::ranges::any_of(group.cells, [&](const std::vector<Cell>& cells) {
      return cells[measure].value && cells[measure].instances < group.instances;
    });
  };
  return measures[measure].quantity != Quantity::margin && std::ranges::any_of(groups, is_partial);
}

Agreement Report::agreement() const {
  Agreement sum;
  for (const Table& table : tables) {
    sum.cells += table.agreement.cells;
    sum.agreeing += table.agreement.agreeing;
    sum.by_chance += table.agreement.by_chance;
    sum.far_out += table.agreement.far_out;
  }
  return sum;
}

std::int64_t Report::runs_with(Status status) const {
  std::int64_t matching = 0;
  std::int64_t not_ok = 0;
  for (const Shortfall& shortfall : shortfalls) {
    not_ok += shortfall.runs;
    if (shortfall.status == status) matching += shortfall.runs;
  }
  return status == Status::ok ? planned_runs - not_ok : matching;
}

}  // namespace shoplab
