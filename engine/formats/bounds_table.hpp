#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/core/value.hpp"

namespace shoplab {

/// Best known values and lower bounds by instance name, from a CSV file with a header or from JSON.
class BoundsTable {
 public:
  struct Bounds {
    std::optional<double> best_known{};
    std::optional<double> lower_bound{};
    std::optional<double> jobs{};  ///< if the table has it, to catch a row of another instance
    Location where{};
  };

  /// The headings to look for. One that is empty stands for those that are usual.
  struct Columns {
    std::string name{};
    std::string value{};
    std::string lower_bound{};
    /// Chooses the rows of a long table, by their cells. An instance may then have several.
    std::function<bool(const Record& row)> keeps{};
    /// So it may if its rows differ in numbers alone.
    bool has_replicates = false;
    bool maximises = false;  ///< the best is then the highest, and there is no lower bound
  };

  explicit BoundsTable(const TextFile& file) : BoundsTable(file, {}) {}
  BoundsTable(const TextFile& file, const Columns& columns);

  /// Letter case and a file extension do not matter, nor the `_Gap` that ends the file names of
  /// Vallada, Ruiz and Framinan (2015). Of several rows, it takes the one that names most of the
  /// instance's `folder`. A row that names a `variant`, `factories` or an `objective` must agree
  /// with `problem`. Null if there is no row.
  const Bounds* find(std::string_view instance, std::string_view folder = "",
                     const Record& problem = {}) const;

  /// All the rows of the instance, in the order of the file. Of those, find() gives the best.
  std::vector<const Bounds*> find_all(std::string_view instance, std::string_view folder,
                                      const Record& problem) const;

  /// Whether the table has a column for that part of the problem.
  bool tells_apart(std::string_view part) const;

  /// Of its rows. Only an instance that takes such a row is refused.
  const std::vector<InputError>& faults() const { return faults_; }

 private:
  struct Row {
    std::string folder;
    std::string file;
    Bounds bounds;
    Record problem;
    std::string fault{};
  };

  bool maximises_;
  Words parts_;
  std::vector<InputError> faults_;
  std::multimap<std::string, Row> rows_;  ///< by file, and by its stem too
};

}  // namespace shoplab
