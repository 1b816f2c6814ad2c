#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// A table as people read it: laid out and rounded, but not yet escaped for any format.
struct Grid {
  std::string caption{};
  std::vector<std::string> headings{};
  std::vector<bool> numeric{};  ///< for each column
  std::vector<std::vector<std::string>> rows{};
  std::set<std::pair<std::size_t, std::size_t>> best{};  ///< the row and column of each best figure
  std::set<std::pair<std::size_t, std::size_t>>
      astray{};            ///< of each that its published one contradicts
  bool is_matrix = false;  ///< of pairs, whose best figures are those that differ
  /// None, or a heading over each column's own. Neighbours with the same one share it.
  std::vector<std::string> over{};

  /// Indices into a Comparison.
  struct Origin {
    std::size_t group = 0;
    std::size_t method = 0;
    std::size_t measure = 0;
  };
  std::map<std::pair<std::size_t, std::size_t>, Origin>
      origins{};  ///< of each cell that has a value

  struct Span {
    std::string_view text;
    std::size_t first = 0;
    std::size_t end = 0;
  };
  /// Of `over`; a column without one is a span of its own.
  std::vector<Span> spans() const;

  bool is_astray(std::size_t row, std::size_t column) const {
    return astray.contains({row, column});
  }
  bool is_best(std::size_t row, std::size_t column) const { return best.contains({row, column}); }
};

/// A comparison over all instances has a row for each method. One by factors has a grid for each
/// measure, with the methods across, unless there is one method only or it is
/// `side_by_side`.
std::vector<Grid> grids_of(const Table& table);

/// The one grid of a comparison that has several, with all the measures under each method.
std::optional<Grid> joint_grid_of(const Table& table);

/// The tests of all pairs make one matrix.
std::vector<Grid> grids_of(const TestResult& test);

/// With `rounded`, the largest real of a column has about five significant digits.
Grid grid_of(const Rows& rows, bool rounded);

/// Rounded likewise, with four decimals in the columns `p` and `p (...)`.
Grid with_p_values(const Rows& rows);

/// Without `decimals`, about five significant digits. "-" for nothing.
std::string number_text(std::optional<double> number, std::optional<int> decimals = std::nullopt);

}  // namespace shoplab
