#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// An instance of a published benchmark: its name, and the numbers on its line of a table.
struct BenchmarkRow {
  std::string name;
  std::vector<int> numbers;
};

/// The rows of generators/tables/NAME.txt.
std::vector<BenchmarkRow> benchmark_table(std::string_view name);

}  // namespace shoplab
