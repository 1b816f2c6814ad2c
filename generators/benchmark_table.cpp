#include "shoplab/generators/benchmark_table.hpp"

#include <sstream>

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> benchmark_tables();
}

std::vector<BenchmarkRow> benchmark_table(std::string_view name) {
  std::vector<BenchmarkRow> rows;
  for (const std::string_view line :
       split(named(embedded::benchmark_tables(), name, "table").text, '\n')) {
    if (line.empty() || line.starts_with('#')) continue;
    std::istringstream words{std::string(line)};
    BenchmarkRow& row = rows.emplace_back();
    words >> row.name;
    for (int number = 0; words >> number;) row.numbers.push_back(number);
  }
  return rows;
}

Parameter names_parameter(const std::vector<BenchmarkRow>& table) {
  return {.name = "names",
          .type = type::Choice{names_of(table)},
          .required = true,
          .help = "a name, a list of names or a range of them"};
}

}  // namespace shoplab
