#pragma once

#include <map>
#include <span>

#include "shoplab/analysis/observations/observations.hpp"

namespace shoplab {

/// Whatever needs every instance gets it in one pass over the results.
class RunsPass {
 public:
  explicit RunsPass(Entrants entrants) : entrants_(std::move(entrants)) {}

  /// Before any instance is added. The parts of a report that are about the same runs share their
  /// observations.
  const Observations& observe(const Scope& scope, std::span<const Measure> measures,
                              const std::vector<Placed>& by, bool needs_more);

  /// Those of which each run must bring the results.
  const Expressions& expressions() const { return expressions_; }

  void add(const InstanceRuns& instance);

 private:
  Entrants entrants_;
  Expressions expressions_;
  std::map<std::vector<std::string>, Observations> observations_;
};

}  // namespace shoplab
