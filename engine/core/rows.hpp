#pragma once

#include <string>
#include <vector>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// A plain table, such as the result of a query.
struct Rows {
  std::vector<std::string> columns{};
  std::vector<std::vector<Value>> rows{};
};

}  // namespace shoplab
