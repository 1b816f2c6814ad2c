#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// A table as people read it: laid out and rounded, but not yet escaped for any format.
struct Grid {
  std::string caption{};
  std::vector<std::string> headings{};
  std::vector<bool> numeric{};  ///< for each column
  std::vector<std::vector<std::string>> rows{};
};

/// A comparison over all instances has a row for each method. One by factors has a grid for each
/// measure, with the methods across, unless there is one method only.
std::vector<Grid> grids_of(const Table& table);

/// With `rounded`, reals have about six significant digits.
Grid grid_of(const Rows& rows, bool rounded);

/// Without `decimals`, about six significant digits. "-" for nothing.
std::string number_text(std::optional<double> number, std::optional<int> decimals = std::nullopt);

}  // namespace shoplab
