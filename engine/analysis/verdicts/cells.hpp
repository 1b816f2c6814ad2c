#pragma once

#include <map>
#include <span>
#include <vector>

#include "shoplab/analysis/report.hpp"
#include "shoplab/analysis/verdicts/design.hpp"

namespace shoplab {

/// How often a cell of a true table does not agree.
inline constexpr double cell_level = 0.05;

/// What a cell's value was made from.
struct CellData {
  struct Part {
    int instance = 0;  ///< in the plan
    double value = 0;
    bool varies = false;  ///< from one replicate to the next
    bool is_replicated = false;
    std::vector<double> replicates{};  ///< of an instance that is given, or alone in its row
  };

  const Measure& measure;
  std::vector<Part> own{};
  std::vector<Part> baseline{};  ///< on the same instances, if the measure needs one
  bool is_whole = true;          ///< no instance of its row is left out
  bool others_vary = false;      ///< some method of its table does
};

/// Judges the cells of one table against their published values, each by its own data alone.
class CellJudge {
 public:
  explicit CellJudge(const Design& design) : design_(&design) {}

  /// Leaves a cell unjudged that is a time, or whose error cannot be known.
  void judge(Cell& cell, const CellData& data, double rounding);

  Agreement agreement() const;

  /// On the cells that it could not judge, or only in part.
  std::vector<std::string> notes() const;

 private:
  /// A cell's error, to first order: the sum of what each unit that was sampled adds to it.
  struct Error {
    std::vector<int> units{};
    std::vector<double> parts{};
    double variance = 0;
    double spread_of_variance = 0;
    double freedom = 0;
    int strata_of_replicates = 0;
    int lone_runs = 0;  ///< that vary, with no replicate to show how much

    /// The `influences` of units that are drawn from one distribution.
    void add_stratum(std::span<const int> some, std::span<const double> influences);
    double df() const;
  };
  /// How far a cell is from its published value, beyond rounding, in standard errors.
  struct Distance {
    double errors = 0;
    double df = 1;
  };

  Error error_of(const CellData& data);
  void add_replicates(Error& error, const CellData& data, std::size_t place, double own,
                      double baseline);
  void conclude(Cell& cell, double rounding, double standard_error, double df);

  const Design* design_;
  std::vector<Error> errors_;
  std::vector<Distance> distances_;
  std::map<std::pair<int, std::size_t>, int> replicate_units_;  ///< they come after the instances
  std::int64_t agreeing_ = 0;
  std::int64_t with_lone_runs_ = 0;
  std::int64_t in_part_ = 0;
  bool takes_best_as_fixed_ = false;
};

}  // namespace shoplab
