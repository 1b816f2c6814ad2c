#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// Best known values and lower bounds by instance name, from a CSV file with a header.
class BoundsTable {
 public:
  struct Bounds {
    std::optional<double> best_known{};
    std::optional<double> lower_bound{};
    std::optional<double> jobs{};  ///< if the table has it, to catch a row of another instance
    Location where{};
  };

  explicit BoundsTable(const TextFile& file);

  /// Letter case, a folder and a file extension do not matter, nor the `_Gap` that ends the file
  /// names of Vallada, Ruiz and Framinan (2015). Null if there is no row.
  const Bounds* find(std::string_view instance) const;

 private:
  std::map<std::string, Bounds> rows_;
  std::multimap<std::string, std::string> paths_;  ///< the names of the rows, by their stems
};

}  // namespace shoplab
