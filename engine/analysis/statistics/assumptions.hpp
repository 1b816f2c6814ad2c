#pragma once

#include <optional>
#include <vector>

#include "shoplab/analysis/statistics/anova.hpp"

namespace shoplab {

struct Normality {
  double w = 1;
  double p = 1;
};

/// The test of Shapiro and Wilk (1965), as Royston (1995) computes it. That holds for up to 5,000
/// values, so of more it takes so many at even steps. Nothing for fewer than 3, or equal ones.
std::optional<Normality> shapiro_wilk(const std::vector<double>& values);

/// Whether groups are spread alike: Levene's test around the medians (Brown and Forsythe, 1974).
/// Groups of fewer than three values take no part, since theirs are all equally far from it.
std::optional<FTest> brown_forsythe(const Columns& groups);

}  // namespace shoplab
