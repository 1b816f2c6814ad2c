#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "shoplab/spec/report_spec.hpp"

namespace shoplab {

/// Something of type `Group` for each combination of levels that occurs.
template <class Group>
class Grouping {
 public:
  using Levels = std::vector<Value>;

  Grouping(const std::vector<Placed>& factors, Group blank)
      : blank_(std::move(blank)), first_seen_(factors.size()) {
    for (const Placed& factor : factors) factors_.push_back(factor.text);
  }

  const std::vector<std::string>& factors() const { return factors_; }

  Group& of(const Record& instance_levels) {
    Levels levels;
    for (std::size_t i = 0; i < factors_.size(); ++i) {
      levels.push_back(instance_levels[factors_[i]]);
      first_seen_[i].try_emplace(levels.back(), first_seen_[i].size());
    }
    return groups_.try_emplace(std::move(levels), blank_).first->second;
  }

  /// Numbers ascend; named levels keep the order of the spec.
  std::vector<std::pair<Levels, const Group*>> in_order() const {
    std::map<std::vector<std::pair<bool, double>>, std::pair<Levels, const Group*>> sorted;
    for (const auto& [levels, group] : groups_) {
      std::vector<std::pair<bool, double>> key;
      for (std::size_t i = 0; i < levels.size(); ++i) {
        const auto number = as_number(levels[i]);
        const auto seen = static_cast<double>(first_seen_[i].at(levels[i]));
        key.emplace_back(!number, number.value_or(seen));
      }
      key.emplace_back(true, sorted.size());  // 1 and 1.0 are different levels
      sorted.try_emplace(std::move(key), levels, &group);
    }
    std::vector<std::pair<Levels, const Group*>> list;
    list.reserve(sorted.size());
    for (auto& [key, entry] : sorted) list.push_back(std::move(entry));
    return list;
  }

 private:
  std::vector<std::string> factors_;
  Group blank_;
  std::vector<std::map<Value, std::size_t>> first_seen_;
  std::map<Levels, Group> groups_;
};

}  // namespace shoplab
