#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/catalog/method.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// A parameter that is tuned: one of some `choices`, or else a number from `low` to `high`.
struct Tunable {
  std::string name{};
  std::vector<Value> choices{};
  double low = 0;
  double high = 1;
  bool is_whole = false;
  bool is_logarithmic = false;

  /// If it has a condition: every setting of earlier dimensions under which that holds. One that
  /// has a condition itself is null where it does not apply.
  std::optional<std::vector<Record>> applies_with{};

  bool is_real() const { return choices.empty() && !is_whole; }

  /// Whole numbers beyond those of R, which irace takes as it does reals.
  bool is_wide() const { return is_whole && std::max(-low, high) >= INT32_MAX; }

  /// Between a real and its place in the range, from 0 to 1. A real has four digits or so.
  double real_at(double place) const;
  double place_of(double real) const;

  bool has(const Value& value) const;
  bool applies(const Record& setting) const;
};

using Space = std::vector<Tunable>;

/// From the `space` of a `tune` block. Without one, every parameter that the method declares with
/// choices or with a useful range.
Space read_space(const YamlNode& block, const Method& method);

}  // namespace shoplab
