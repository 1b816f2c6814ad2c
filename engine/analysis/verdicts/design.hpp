#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// Places in a list of instances, by the distribution that they count as drawn from.
using Strata = std::vector<std::vector<int>>;

/// How a study's instances were sampled, and the paper's. One rule holds for claims and cells: of a
/// class that is drawn, the instances vary; of an instance that is given, only the replicates do.
struct Design {
  std::vector<InstanceKind> instances{};
  double papers_share = 1;  ///< the number of its instances, over that of ours

  /// A class is a stratum. Instances that are alone in theirs are pooled by size, and what is still
  /// alone then is pooled too; that errs on the side of a larger error.
  Strata strata_of(std::span<const int> some) const;

  /// Of the difference from the paper's value, from the standard error of ours.
  double error_of_difference(double own) const { return own * std::sqrt(1 + 1 / papers_share); }
};

}  // namespace shoplab
