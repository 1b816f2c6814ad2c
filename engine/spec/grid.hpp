#pragma once

#include <span>
#include <string>
#include <vector>

#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// One combination of the levels of a block's factors.
struct GridPoint {
  Record params{};   ///< the parameters that the block sets
  Record written{};  ///< the same, and the named levels too
  Record axes{};     ///< the level of each factor that has several
};

/// Crosses a block's factors; the last one changes fastest. A factor is a parameter with a list of
/// values, or a set of named levels under `factors`. `own_keys` are for the caller to read, and a
/// named level may also set the parameters `of_levels`.
std::vector<GridPoint> expand_grid(const YamlNode& block, std::span<const Parameter> parameters,
                                   std::vector<std::string> own_keys,
                                   std::span<const Parameter> of_levels = {});

/// What a level adds to the name of an instance: "-jobs20", or "-loose".
std::string name_part(const std::string& factor, const Value& level);

/// A parameter's values: one, a list, or for a choice also a range `first..last` of its names.
std::vector<Value> values_of(const YamlNode& node, const Parameter& parameter);

}  // namespace shoplab
