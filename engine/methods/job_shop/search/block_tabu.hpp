#pragma once

#include <vector>

#include "shoplab/methods/job_shop/kernels/block_moves.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// The features of job shops that it knows.
inline constexpr Features block_tabu_features{Feature::releases};

/// Tabu search for the makespan, on N7 and on moves to other machines. It is tabu to put two
/// operations back into the order that a move took them out of, or one back on a machine.
class BlockTabu {
 public:
  using Plan = MakespanGraph::Plan;
  static constexpr int moves_per_iteration = 100;
  static constexpr int usual_patience = 100;
  static constexpr int widest_window = 300;  ///< in operations

  BlockTabu(const JobShop& shop, Rng& rng, int patience = usual_patience);

  MakespanGraph& graph() { return graph_; }

  /// The best that it finds, until `patience` iterations in a row gain nothing.
  Costed<Plan> improve(const Plan& start, Phase& phase);
  /// The same for one stretch of time after the other, until the phase is over. In a large shop
  /// the search seldom has all stretches at their best at once. The shop has no choice of machines.
  Costed<Plan> improve_in_windows(Costed<Plan> best, double temperature, Phase& phase);

 private:
  Costed<Plan> walk(Costed<Plan> best, int patience, Phase& phase, bool records);
  /// Puts the plan in order of time.
  void focus_at_random(Plan& plan);
  void step(Time aspiration);
  std::int64_t& tabu_until(int first, int second);
  std::span<const int> passed_by(const BlockMove& move) const;
  bool is_tabu(const BlockMove& move);
  void apply(const BlockMove& move);

  MakespanGraph graph_;
  Rng* rng_;
  int patience_;
  bool has_choices_;
  std::int64_t moves_ = 0;
  int longest_block_ = 0;
  std::vector<std::int64_t> tabu_;  ///< hashed: a collision only bars one more move for a while
};

/// The best schedule that it finds from this one, in all of the phase. The instance is one that
/// AsJobShop turns into a shop with `block_tabu_features`.
Schedule improve_by_block_tabu(const Instance& instance, const Schedule& start, Rng& rng,
                               Phase& phase);

}  // namespace shoplab
