#pragma once

#include "shoplab/catalog/search.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/inserter.hpp"
#include "shoplab/methods/flow_line/search/ig/ig_settings.hpp"

namespace shoplab {

/// Iterated greedy on the order of the jobs (Ruiz and Stützle, 2007), with local search on the
/// partial sequence too (Dubois-Lacoste, Pagnozzi and Stützle, 2017). Ties are broken at random.
class SequenceIg {
 public:
  SequenceIg(const Timeline& start, const Criterion& criterion, const IgSettings& settings,
             Rng& rng, Search& search);

  /// Improves the sequence by local search, and goes on from it if it is the best so far.
  void offer(const Sequence& sequence);

  /// Until the budget is spent or the best is optimal.
  void iterate();

  const Sequence& best() const { return best_; }
  Time best_cost() const {
    return static_cast<Time>(best_score_ / criterion_.gap_weight.denominator);
  }
  bool is_optimal() const {
    return !criterion_.weighs_gap() && best_cost() <= settings_.lower_bound;
  }

 private:
  using Score = Criterion::Score;

  Score descend();
  Job remove_any();
  void record(Score score);

  Criterion criterion_;
  IgSettings settings_;
  Rng* rng_;
  Search* search_;
  std::unique_ptr<Inserter> inserter_;
  Evaluator evaluator_;
  Sequence best_;
  Score best_score_ = 0;
  Sequence tries_;
};

}  // namespace shoplab
