#include "shoplab/analysis/verdicts/design.hpp"

#include <map>
#include <utility>

#include "shoplab/model/indices.hpp"

namespace shoplab {

Strata Design::strata_of(std::span<const int> some) const {
  Strata strata;
  std::vector<int> alone = first_indices(some.size());
  const auto pool_by = [&](auto InstanceKind::*kind) {
    std::map<std::remove_cvref_t<decltype(instances[0].*kind)>, std::vector<int>> groups;
    for (const int place : std::exchange(alone, {}))
      groups[instances[some[place]].*kind].push_back(place);
    for (auto& [key, places] : groups) {
      if (places.size() == 1) {
        alone.push_back(places.front());
      } else {
        strata.push_back(std::move(places));
      }
    }
  };
  pool_by(&InstanceKind::instance_class);
  pool_by(&InstanceKind::size);
  if (!alone.empty()) strata.push_back(std::move(alone));
  return strata;
}

}  // namespace shoplab
