#pragma once

#include "shoplab/methods/any_shop/two_level/walk.hpp"

namespace shoplab {

/// How hot a walk is. The unit of its temperatures lies between that of its costs and the median
/// rise of its moves, and they grow with the number of moves that the budget allows.
struct Heat {
  Cooling cooling;  ///< for `usual_moves`
  double usual_moves;
  Cooling growth;        ///< the powers with which the two ends follow the number of moves
  double share_of_rise;  ///< in the unit, from 0 to 1
};

/// The best that the walk finds, from near the start. An iteration is 100 moves.
Costed<Answer> anneal(Walk& walk, const Schedule& start, const Heat& heat, Rng& rng, Phase phase);

}  // namespace shoplab
