#pragma once

#include "shoplab/core/rng.hpp"
#include "shoplab/model/features.hpp"

namespace shoplab::test {

struct MixedShape {
  int most_jobs = 3;
  int most_steps = 2;         ///< of a job
  int shortest = 1;           ///< time of an operation
  bool permutation = false;   ///< nothing but permutation flow shops
  bool nearly_plain = false;  ///< most features are dropped again, for methods that take few
};

/// A shop of either model with due dates, and with a random mix of the other features.
Instance mixed_shop(Rng& rng, const MixedShape& shape = {});

Instance with_random_powers(Rng& rng, const Instance& instance);

}  // namespace shoplab::test
