#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

/// Rows of numbers, whose columns the figure's kind defines.
struct Series {
  std::string label{};
  std::optional<int> method{};  ///< its place in the experiment, which decides its colour
  std::vector<std::vector<double>> points{};
};

/// All that a figure shows.
struct Figure {
  FigureKind kind = FigureKind::profile;
  std::string title{};
  std::string caption{};
  std::string x_label{};
  std::string y_label{};
  std::vector<std::string> categories{};  ///< along the axis that is not numeric
  std::vector<std::string> columns{};
  std::vector<Series> series{};  ///< none if there is nothing to draw; the caption then says why
  Record numbers{};              ///< such as the ends of an axis
  FigureLook look{};             ///< what the spec asks for; its titles are in the labels already

  /// The first column and the end of those that are drawn along an axis. Not for a Gantt chart.
  std::pair<std::size_t, std::size_t> columns_along(bool is_x) const {
    const bool has_rows =
        kind == FigureKind::box || kind == FigureKind::intervals || kind == FigureKind::ranks;
    return is_x == has_rows ? std::pair<std::size_t, std::size_t>(1, columns.size())
                            : std::pair<std::size_t, std::size_t>(0, 1);
  }
};

}  // namespace shoplab
