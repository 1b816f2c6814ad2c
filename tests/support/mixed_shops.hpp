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

Instance with_random_earliness_weights(Rng& rng, const Instance& instance);

/// A mixed shop with one or two of vehicles, workers and breaks; each `trial` in turn has another
/// choice of them. With times of 0 in the shape, some machines are at one place.
Instance shop_with_resources(Rng& rng, int trial, const MixedShape& shape = {});

}  // namespace shoplab::test
