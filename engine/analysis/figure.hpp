#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/spec/report_spec.hpp"

namespace shoplab {

/// Rows of numbers, whose columns the figure's kind defines.
struct Series {
  std::string label{};
  std::optional<int> method{};  ///< its place in the experiment, which decides its colour
  std::vector<std::vector<double>> points{};
};

/// All that a figure shows, and nothing of how it looks.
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
};

}  // namespace shoplab
