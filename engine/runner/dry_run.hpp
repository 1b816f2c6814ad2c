#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "shoplab/runner/runner.hpp"

namespace shoplab {

/// What run_plan would do with one method.
struct MethodForecast {
  std::int64_t planned = 0;
  std::int64_t stored = 0;
  std::int64_t to_compute = 0;
  std::map<std::string, std::int64_t> refusals{};  ///< of those to compute, by reason
  std::int64_t to_measure = 0;  ///< of those to compute, the ones whose answer is stored
};

/// A forecast for each method of the plan. It makes the instances, to ask the methods about them,
/// but solves nothing and writes nothing.
std::vector<MethodForecast> dry_run(const Connection& db, const Catalog& catalog, const Plan& plan,
                                    const RunOptions& options, const StopFlag& stop);

}  // namespace shoplab
