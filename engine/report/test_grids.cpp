#include <algorithm>

#include "shoplab/core/names.hpp"
#include "shoplab/report/grid.hpp"

namespace shoplab {
namespace {

std::string p_cell(const Value& value) {
  const auto p = as_number(value);
  return p && *p < 1e-4 ? "< 0.0001" : number_text(p, 4);
}

/// Nothing unless the rows have every pair of three methods or more.
std::optional<Grid> matrix_of(const Rows& pairs, double level) {
  Words methods;
  for (const std::vector<Value>& pair : pairs.rows) {
    for (const Value& method : {pair[0], pair[1]}) add_once(methods, to_text(method));
  }
  const std::size_t count = methods.size();
  if (count < 3 || pairs.rows.size() != count * (count - 1) / 2) return std::nullopt;
  Grid grid{.caption =
                "From the best mean on. Above the diagonal, p (Holm); below it, the effect of the "
                "column's method against the row's; bold where significant",
            .headings = {"method"},
            .numeric = {false},
            .is_matrix = true};
  for (const std::string& method : methods) {
    grid.headings.push_back(method);
    grid.numeric.push_back(true);
    grid.rows.emplace_back(count + 1).front() = method;
  }
  const auto place = [](const Words& names, const std::string& name) -> std::size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  for (const std::vector<Value>& pair : pairs.rows) {
    const std::size_t first = place(methods, to_text(pair[0]));
    const std::size_t second = place(methods, to_text(pair[1]));
    const Value& p = pair[place(pairs.columns, "p (Holm)")];
    grid.rows[first][second + 1] = p_cell(p);
    grid.rows[second][first + 1] = number_text(as_number(pair[place(pairs.columns, "effect")]), 2);
    if (as_number(p) < level) grid.best.insert({{first, second + 1}, {second, first + 1}});
  }
  return grid;
}

}  // namespace

Grid with_p_values(const Rows& rows) {
  Grid grid = grid_of(rows, true);
  for (std::size_t column = 0; column < rows.columns.size(); ++column) {
    if (rows.columns[column] != "p" && !rows.columns[column].starts_with("p (")) continue;
    for (std::size_t row = 0; row < rows.rows.size(); ++row)
      grid.rows[row][column] = p_cell(rows.rows[row][column]);
  }
  return grid;
}

std::vector<Grid> grids_of(const TestResult& test) {
  std::vector<Grid> grids;
  for (const auto& [name, rows] : test.tables) {
    const std::optional<Grid> matrix = name == "pairs" ? matrix_of(rows, test.level) : std::nullopt;
    grids.push_back(matrix ? *matrix : with_p_values(rows));
  }
  return grids;
}

}  // namespace shoplab
