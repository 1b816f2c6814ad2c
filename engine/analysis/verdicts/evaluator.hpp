#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/verdicts/bootstrap.hpp"

namespace shoplab {

/// Runs the queries of estimates on draws, on several threads.
class ClaimEvaluator {
 public:
  using Values = std::vector<std::optional<double>>;

  ClaimEvaluator(const CopiedViews& views, std::span<const Estimate> estimates);

  /// For each draw, the values of the estimates with these indices.
  std::vector<Values> on(const std::vector<Draw>& draws, std::span<const std::size_t> indices);

  /// For each of those estimates, over the draws on which it has a value.
  std::vector<Moments> spreads_on(const std::vector<Draw>& draws,
                                  std::span<const std::size_t> indices);

  /// As many draws of this share of the study as are quick, and enough. The degrees of freedom
  /// allow for it.
  int affordable_draws(double share) const;

 private:
  struct Worker {
    ResampledViews views;
    std::vector<Statement> queries{};
  };

  double rows_;
  std::vector<Worker> workers_;
};

}  // namespace shoplab
