#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

/// A key that sorts numbers first and ascending, and named levels as the spec has them.
using LevelOrder = std::tuple<bool, double, std::size_t>;

inline LevelOrder level_order(const Value& level, std::size_t first_seen) {
  return {!as_number(level), as_number(level).value_or(0), first_seen};
}

/// Something of type `Group` for each combination of levels that occurs.
template <class Group>
class Grouping {
 public:
  using Levels = std::vector<Value>;

  explicit Grouping(const std::vector<Placed>& factors)
      : factors_(texts_of(factors)), first_seen_(factors.size()) {}

  /// Gives a level its place in the order, before any group has it.
  void expect(std::string_view factor, const Value& level) {
    auto& seen = first_seen_.at(std::ranges::find(factors_, factor) - factors_.begin());
    seen.try_emplace(level, seen.size());
  }

  Group& of(const Record& instance_levels, const Record& others) {
    Levels levels;
    for (std::size_t i = 0; i < factors_.size(); ++i) {
      levels.push_back((others.has(factors_[i]) ? others : instance_levels)[factors_[i]]);
      first_seen_[i].try_emplace(levels.back(), first_seen_[i].size());
    }
    return groups_[std::move(levels)];
  }

  std::vector<std::pair<Levels, const Group*>> in_order() const {
    std::map<std::vector<LevelOrder>, std::pair<Levels, const Group*>> sorted;
    for (const auto& [levels, group] : groups_) {
      std::vector<LevelOrder> key(levels.size());
      for (std::size_t i = 0; i < levels.size(); ++i)
        key[i] = level_order(levels[i], first_seen_[i].at(levels[i]));
      sorted.try_emplace(std::move(key), levels, &group);
    }
    std::vector<std::pair<Levels, const Group*>> list;
    list.reserve(sorted.size());
    for (auto& [key, entry] : sorted) list.push_back(std::move(entry));
    return list;
  }

 private:
  std::vector<std::string> factors_;
  std::vector<std::map<Value, std::size_t>> first_seen_;
  std::map<Levels, Group> groups_;
};

}  // namespace shoplab
