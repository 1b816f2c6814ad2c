// The column `runs.front`.

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/catalog/outcome.hpp"

namespace shoplab {

/// Null for no points.
Value front_json(std::span<const FrontPoint> points);

/// Throws std::exception for damaged text.
std::vector<FrontPoint> front_from_json(std::string_view json);

}  // namespace shoplab
