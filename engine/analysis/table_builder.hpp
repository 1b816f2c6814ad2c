#pragma once

#include <vector>

#include "shoplab/analysis/contest.hpp"
#include "shoplab/analysis/grouping.hpp"
#include "shoplab/analysis/moments.hpp"
#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// Builds a table that compares methods, from one instance at a time.
class TableBuilder {
 public:
  TableBuilder(TableSpec spec, Contest contest, Expressions& expressions);

  void add(const InstanceRuns& instance);
  Table table() const;

 private:
  /// The instance is the unit of means and sums; the extremes and the spread are those of the runs.
  struct Tally {
    Moments runs{};
    Moments instances{};
  };
  struct Group {
    std::int64_t instances = 0;
    std::vector<std::vector<Tally>> tallies{};  ///< [method][measure]
  };

  std::optional<double> statistic(const Group& group, int method, int measure) const;
  Comparison::Group finish(const Group& group, std::vector<Value> levels) const;
  void add_published(Comparison& comparison, std::vector<std::string>& notes) const;

  TableSpec spec_;
  Contest contest_;
  std::vector<int> expression_of_;
  std::vector<std::int64_t> undefined_;  ///< runs without a value, for each measure
  Group all_;
  Grouping<Group> groups_;
};

}  // namespace shoplab
