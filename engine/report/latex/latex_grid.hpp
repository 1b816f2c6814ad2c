#pragma once

#include <map>
#include <string>
#include <vector>

#include "shoplab/report/grid.hpp"

namespace shoplab {

/// Writes the grids of one report as LaTeX, with the spec's own LaTeX for its methods and measures.
class LatexGrids {
 public:
  explicit LatexGrids(const Report& report);

  /// Tabulars with the rules of booktabs and the best in bold. It takes as many as it needs for
  /// each to fit a page, and each has the head.
  std::vector<std::string> tabulars(const Grid& grid) const;

  /// Whether it would need very small type in one column of two.
  static bool is_wide(const Grid& grid);

  /// Escaped, unless the spec has LaTeX for just this text.
  std::string text(const std::string& plain) const;

 private:
  std::string heading(const Grid& grid, std::size_t column) const;
  std::string cell(const Grid& grid, std::size_t row, std::size_t column) const;
  std::string head(const Grid& grid, const std::vector<Grid::Span>& spans) const;

  std::map<std::string, std::string> own_;
};

/// Neighbouring columns of jobs and of machines or stages become one, as papers have them.
Grid with_size_column(Grid grid);

}  // namespace shoplab
