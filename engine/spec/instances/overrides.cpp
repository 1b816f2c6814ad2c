#include "shoplab/spec/instances/overrides.hpp"
#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace shoplab {

Overrides Overrides::over(const YamlNode& block, const Parameters& own) const {
  Overrides all = *this;
  for (const YamlNode& entry : block.entries()) {
    const bool amends = find_named(amendment_parameters(), entry.key) != nullptr &&
                        find_named(own, entry.key) == nullptr;
    if ((amends || entry.key == "count" || entry.key == "objective") && !of_levels_.has(entry.key))
      all.nodes_.try_emplace(entry.key, &entry);
  }
  return all;
}

Overrides Overrides::at(GridPoint& point, const YamlNode& block, const Parameters& own) const {
  Overrides all = *this;
  for (const auto& [name, value] : std::exchange(point.params, {})) {
    if (find_named(own, name) != nullptr) {
      point.params.set(name, value);
    } else if (const YamlNode* key = block.find(name)) {
      throw InputError(key->key_where, fmt::format("{} is set both here and under factors", name));
    } else if (find(name) == nullptr && !of_levels_.has(name)) {
      all.of_levels_.set(name, value);
    }
  }
  return all;
}

std::vector<Record> Overrides::amendments() const {
  constexpr std::size_t most = 100'000;
  std::vector<Record> points{of_levels_};
  for (const Parameter& parameter : amendment_parameters()) {
    const YamlNode* node = find(parameter.name);
    if (node == nullptr) continue;
    const std::vector<Value> levels = values_of(*node, parameter);
    if (points.size() * levels.size() > most)
      node->fail(fmt::format("the factors cross to more than {} combinations", with_commas(most)));
    std::vector<Record> crossed;
    for (const Record& point : points) {
      for (const Value& level : levels) crossed.emplace_back(point).set(parameter.name, level);
    }
    points = std::move(crossed);
  }
  return points;
}

}  // namespace shoplab
