#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "shoplab/analysis/comparing/contrast.hpp"

namespace shoplab {

/// A method's label in each experiment.
using MethodPair = std::array<std::string, 2>;

/// Those of the same label, and then those that have only been renamed.
std::vector<MethodPair> pair_methods(const Sides& sides);

/// "ig", or "ig / ig-new".
std::string name_of(const MethodPair& pair);

/// The settings that differ, as `method`, `setting`, `a` and `b`. The methods' are those on the
/// instances with these keys, or on all if there are none.
Rows differences_of(const Sides& sides, std::span<const MethodPair> pairs, const Words& keys);

/// Why the instance of that name has another content in each experiment, as far as that is stored.
std::string why_different(const Sides& sides, const std::string& instance);

}  // namespace shoplab
