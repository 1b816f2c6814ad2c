#pragma once

#include <span>

#include "shoplab/catalog/method.hpp"

namespace shoplab {

/// The second phase of a two-phase search: from good answers for single objectives to a front. An
/// iteration is one short round of moves. The `starts` are among its answers too.
Solution anneal_front(const Problem& problem, std::span<const Answer> starts, Rng& rng,
                      Search& search);

}  // namespace shoplab
