#include "shoplab/methods/any_shop/two_level/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace shoplab {
namespace {

class Annealing {
 public:
  /// The walk has begun.
  Annealing(Walk& walk, const Heat& heat, Rng& rng, Phase& phase)
      : walk_(&walk), heat_(heat), rng_(&rng), phase_(&phase) {
    accept(walk.costs().value(walk.completions()));
    median_rise_ = unit_;
  }

  Costed<Answer> run() && {
    constexpr int moves_per_iteration = 100;
    for (std::int64_t moves = 0; phase_->next_iteration(); moves += moves_per_iteration) {
      const double temperature = temperature_after(moves);
      is_unit_old_ = true;
      for (int move = 0; move < moves_per_iteration && !phase_->search().out_of_time(); ++move)
        try_move(current_.energy + tolerated_rise(temperature, *rng_), move % 10 == 0);
    }
    return std::move(best_);
  }

 private:
  double temperature_after(std::int64_t moves) const {
    const double in_all = static_cast<double>(moves) / std::max(phase_->progress(), 1e-9);
    const double plenty = std::clamp(in_all / heat_.usual_moves, 0.01, 1000.0);
    const Cooling cooling{heat_.cooling.hot * std::pow(plenty, heat_.growth.hot),
                          heat_.cooling.cold * std::pow(plenty, heat_.growth.cold)};
    return unit_ * std::pow(median_rise_ / unit_, heat_.share_of_rise) * cooling.at(*phase_);
  }

  /// A probe goes far enough to tell on which side of the median its rise is.
  void try_move(double most, bool is_probe) {
    const double median = current_.energy + median_rise_;
    const Walk::Step step = walk_->step(is_probe ? std::max(most, median) : most);
    const Walk::Value value = step == Walk::Step::made ? walk_->costs().value(walk_->completions())
                                                       : Walk::Value{limits::cost, HUGE_VAL};
    if (is_probe && step != Walk::Step::infeasible && value.energy > current_.energy + unit_ / 1000)
      median_rise_ *= value.energy > median ? 1.05 : 1 / 1.05;
    if (value.cost < best_.cost || value.energy <= most) {
      accept(value);
    } else {
      walk_->drop();
    }
  }

  void accept(Walk::Value value) {
    if (value.cost < best_.cost) phase_->record((best_ = {walk_->answer(), value.cost}).cost);
    if (std::exchange(is_unit_old_, false)) unit_ = walk_->costs().unit(walk_->completions());
    current_ = value;
    walk_->keep(value.cost);
  }

  Walk* walk_;
  Heat heat_;
  Rng* rng_;
  Phase* phase_;
  Walk::Value current_;
  Costed<Answer> best_;
  double unit_ = 1;
  bool is_unit_old_ = true;
  double median_rise_ = 1;
};

}  // namespace

Costed<Answer> anneal(Walk& walk, const Schedule& start, const Heat& heat, Rng& rng, Phase phase) {
  if (phase.is_over() || !walk.begin(start)) return {};
  return Annealing(walk, heat, rng, phase).run();
}

}  // namespace shoplab
