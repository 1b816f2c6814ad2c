#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/spec/report/report_spec.hpp"
#include "shoplab/store/sqlite/user_sql.hpp"

namespace shoplab {

/// Over a row of `results`: whether chance or the clock has a part in the run.
inline constexpr std::string_view varies_sql = "seed NOT NULL OR stop_reason IS 'seconds'";

/// The SQL expressions that one pass over `results` works out for each run.
class Expressions {
 public:
  /// The index of the expression, which is added if it is new.
  int add(const Placed& sql);
  std::span<const Placed> all() const { return expressions_; }

 private:
  std::vector<Placed> expressions_;
};

/// All planned runs of one instance.
struct InstanceRuns {
  struct Run {
    int method = 0;
    std::optional<double> value{};  ///< present if the run is ok
    std::size_t first_result = 0;
    Status status = Status::ok;
    bool varies = false;  ///< run again, it may give another value
  };

  int index = 0;    ///< in the plan
  Record levels{};  ///< the factors, the sizes and the instance's name
  std::optional<double> best_known{};
  std::vector<Run> runs{};
  std::vector<std::optional<double>> results{};

  std::optional<double> result(const Run& run, int expression) const {
    return results[run.first_result + expression];
  }
};

/// Reads `results` once, and holds only one instance at a time. A front's value is its hypervolume.
void for_each_instance(UserSql& sql, const std::vector<std::string>& methods, bool has_fronts,
                       const Expressions& expressions,
                       const std::function<void(const InstanceRuns&)>& visit);

}  // namespace shoplab
