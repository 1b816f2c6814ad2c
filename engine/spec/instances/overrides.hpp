#pragma once

#include "shoplab/spec/grid.hpp"

#include <map>
#include <string>
#include <vector>

namespace shoplab {

/// What blocks of instances say of `count`, of `objective` and of the amendments. What a `design`
/// block says stands over the design's own blocks. It refers to their nodes.
class Overrides {
 public:
  /// A generator's `own` parameter keeps its name.
  Overrides over(const YamlNode& block, const Parameters& own = {}) const;

  /// With what one combination of a block's named levels says of the amendments, which are taken
  /// out of its parameters. Throws InputError if the block has one of them as a key too.
  Overrides at(GridPoint& point, const YamlNode& block, const Parameters& own = {}) const;

  /// Those amendments.
  const Record& of_levels() const { return of_levels_; }

  const YamlNode* find(const std::string& key) const {
    return nodes_.contains(key) ? nodes_.at(key) : nullptr;
  }

  /// Every combination of the keys' levels, with of_levels(); the last changes fastest.
  std::vector<Record> amendments() const;

 private:
  std::map<std::string, const YamlNode*> nodes_;
  Record of_levels_;
};

}  // namespace shoplab
