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

  /// Letter case and a file extension do not matter, nor does a word at the end of the instance's
  /// name: VFR10_5_1_Gap finds VFR10_5_1. Null if there is no row.
  const Bounds* find(std::string_view instance) const;

 private:
  std::map<std::string, Bounds> rows_;
};

}  // namespace shoplab
