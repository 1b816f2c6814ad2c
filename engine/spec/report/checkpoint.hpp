#pragma once

#include <cstdint>
#include <string>

#include "shoplab/catalog/budget.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// A point within a run, whose best value so far stands for a run with that budget.
struct Checkpoint {
  enum class Unit : std::uint8_t { share, seconds, iterations };

  Unit unit = Unit::share;
  double amount = 100;  ///< a share is in percent
  Location where{};

  /// "50%", "2 s" or "100 iterations".
  std::string name() const;

  /// Over a row of `results`, with `traces` as a table. Null where the value is not known exactly.
  std::string value_sql() const;

  /// Why a run with this budget does not come so far; empty if it does.
  std::string out_of_reach(const Budget& budget) const;
};

Checkpoint read_checkpoint(const YamlNode& node);

}  // namespace shoplab
