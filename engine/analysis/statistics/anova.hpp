#pragma once

#include <optional>
#include <vector>

#include "shoplab/analysis/statistics/basis.hpp"
#include "shoplab/analysis/statistics/ranks.hpp"

namespace shoplab {

struct Variation {
  double df = 0;
  double squares = 0;
  double mean_square() const { return squares / df; }
};

/// An effect against its error. Nothing where either has no degree of freedom, or the error is 0.
struct FTest {
  double f = 0;
  double p = 1;
};
std::optional<FTest> f_test(Variation effect, Variation error);

/// A split-plot analysis: the factors vary between instances, and every method runs on each. In R,
/// `aov(y ~ (a + b) * (terms + method) + Error(instance))`. Sums of squares are of type II: each
/// effect is what it adds to all the others that do not contain it, so their order does not matter.
struct Anova {
  struct Effect {
    Variation main{};
    std::vector<Variation> interactions{};  ///< with each factor
  };

  std::vector<Variation> factors{};
  Variation between{};  ///< the error of the factors
  std::vector<Effect> terms{};
  Effect method{};     ///< what the terms leave of the differences between methods
  Variation within{};  ///< the error of the effects

  std::vector<double> of_instances{};  ///< the residuals of their means, which make `between`
  Columns of_methods{};                ///< those of the values around them, which make `within`
};

/// `levels[factor][instance]` counts from 0. So does `terms[term][method]`, the level of one of the
/// methods' own factors, or the cell of an interaction of them. A first term that is the family has
/// all the differences between families, since the other terms exist only within those.
Anova anova(const Columns& values, const std::vector<Partition>& levels,
            const std::vector<Partition>& terms = {}, bool first_is_family = false);

/// Half the width of a mean's interval, where `q` is range_limit. Two means of equally many values
/// differ by Tukey's test just where their intervals do not overlap.
double tukey_half_width(double q, Variation error, double values);

}  // namespace shoplab
