#pragma once

#include "shoplab/catalog/search.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The best schedule that a dispatching rule gives, as a start for a search.
Schedule best_dispatch(const JobShop& shop, Objective objective, const Search& search);

}  // namespace shoplab
