#pragma once

#include <span>
#include <string>
#include <vector>

#include "shoplab/catalog/method_setting.hpp"
#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab {

/// The names of the factors that vary among these methods, in the order in which they come.
std::vector<std::string> method_factor_names(std::span<const MethodSetting> methods);

std::vector<std::string> labels_of(std::span<const MethodSetting> methods);

/// How methods fall into the rows and columns of a table.
///
/// Where the table is by no factor of theirs, each method is a column. Otherwise a column is a
/// family, and a cell pools those of its methods that have the row's levels. A method that lacks a
/// factor stands in every row, and so does the baseline.
struct MethodLayout {
  struct Row {
    Record levels{};
    std::vector<std::vector<int>> members{};  ///< the methods of each column
  };

  MethodLayout(std::span<const MethodSetting> methods, const TableSpec& table);

  std::vector<std::string> columns;
  std::vector<Row> rows;
  Row all;  ///< every method of each column
};

}  // namespace shoplab
