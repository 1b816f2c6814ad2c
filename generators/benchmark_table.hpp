#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shoplab/catalog/parameter.hpp"

namespace shoplab {

/// An instance of a published benchmark: its name, and the numbers on its line of a table.
struct BenchmarkRow {
  std::string name;
  std::vector<int> numbers;
};

/// The rows of generators/tables/NAME.txt.
std::vector<BenchmarkRow> benchmark_table(std::string_view name);

/// The parameter `names`, which picks rows of the table.
Parameter names_parameter(const std::vector<BenchmarkRow>& table);

}  // namespace shoplab
