#pragma once

#include <functional>
#include <vector>

#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// A price for a unit of each machine's time; they add up to 1. No machine's load can stay below
/// what the operations cost, each where it is cheapest.
struct MachinePrices {
  std::vector<double> prices;
  Time bound = 0;
};

/// Near those that give the greatest bound, which is that of the linear relaxation.
MachinePrices machine_prices(const JobShop& shop, Search& search);

/// A machine for each operation, so that the greatest load is low. It goes on until that meets the
/// prices' bound or the phase ends, and tells `on_gain` of each lower one.
std::vector<Machine> balance_loads(const JobShop& shop, const MachinePrices& prices, Rng& rng,
                                   Phase phase, const std::function<void(Time)>& on_gain);

}  // namespace shoplab
