#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/search/two_way/lane_justifier.hpp"

namespace shoplab {
namespace {

/// The busiest stage has to start soon and end late, so a nudge often takes a job with little work
/// before it to the front, or one with little after it to the back.
class Nudges {
 public:
  explicit Nudges(const FlowLine& line) : jobs_(line.jobs()), stages_(line.stages()) {
    const auto work = [&](Job job, Stage first, Stage end) {
      Time sum = 0;
      for (Stage stage = first; stage < end; ++stage) sum += line.processing(job, stage);
      return sum;
    };
    std::vector<Time> loads(stages_);
    for (Stage stage = 0; stage < stages_; ++stage) {
      for (Job job = 0; job < jobs_; ++job) loads[stage] += line.processing(job, stage);
      loads[stage] /= line.machines_at(stage);
    }
    busiest_ = static_cast<Stage>(std::ranges::max_element(loads) - loads.begin());
    const Sequence all = Timeline(line).jobs_left();
    suited_[0] = jobs_by(all, [&](Job job) { return work(job, 0, busiest_); });
    suited_[1] = jobs_by(all, [&](Job job) { return work(job, busiest_ + 1, stages_); });
  }

  Nudge draw(const Pass& pass, Rng& rng) const {
    Stage stage = busiest_;
    Job job = 0;
    int place = 0;
    if (rng.unit() < 0.4) {
      const bool to_the_back = rng.below(2) == 1;
      const double luck = rng.unit();
      job = suited_[to_the_back ? 1 : 0][static_cast<int>(luck * luck * std::min(jobs_, 40))];
      place = rng.below(std::min(jobs_, 12));
      if (to_the_back != pass.backwards) place = jobs_ - 1 - place;
    } else {
      stage = rng.below(stages_);
      const int from = rng.below(jobs_);
      job = pass.order[stage * jobs_ + from];
      place = rng.below(2) == 0 ? rng.below(jobs_)
                                : std::clamp(from + rng.between(-10, 10), 0, jobs_ - 1);
    }
    const Job other = pass.order[stage * jobs_ + place];
    const int haste = rng.below(Nudge::whole * 3 / 4);
    if (rng.unit() < 0.3) return {job, other, 0, haste};
    return {job, job, pass.ends[stage * jobs_ + other] - pass.ends[stage * jobs_ + job], haste};
  }

 private:
  int jobs_;
  int stages_;
  Stage busiest_ = 0;
  std::array<std::vector<Job>, 2> suited_;  ///< for the front, and for the back; the best first
};

/// Each lane, and staying, with a chance that falls with its cost as Boltzmann's does.
std::optional<int> draw_lane(const LaneJustifier& turns, double of_staying, double temperature,
                             Rng& rng) {
  std::optional<int> drawn;
  double least = of_staying + 3 * temperature;
  for (int lane = 0; lane < LaneJustifier::lanes; ++lane) {
    const double cost = turns.cost(lane);
    if (cost > least + 8 * temperature || turns.makespan(lane) > LaneJustifier::longest_makespan)
      continue;
    if (const double lot = cost + temperature * std::log(tolerated_rise(1, rng)); lot < least) {
      least = lot;
      drawn = lane;
    }
  }
  return drawn;
}

}  // namespace

Schedule improve_by_justification(const FlowLine& line, const Schedule& start, Rng& rng,
                                  Phase phase) {
  const double unit = unit_of_cost(line, Objective::makespan);
  const Cooling cooling{0.05 * unit, 0.01 * unit};
  const Nudges nudges(line);
  Justifier justifier(line);
  Pass current = justifier.pass_of(start);
  Pass best = current;
  Pass once = current;
  Pass twice = current;
  phase.record(best.makespan);
  while (phase.next_iteration()) {
    const double temperature = cooling.at(phase);
    for (int step = 0; step < 20 && !phase.search().out_of_time(); ++step) {
      const double most = current.cost + tolerated_rise(temperature, rng);
      justifier.turn(current, nudges.draw(current, rng), once);
      // A second turn mends only a near miss.
      if (once.cost > most && once.cost <= most + 0.2 * unit) {
        justifier.turn(once, {}, twice);
        std::swap(once, twice);
      }
      if (once.makespan < best.makespan) phase.record((best = once).makespan);
      if (once.cost <= most) std::swap(current, once);
    }
  }
  return justifier.schedule_of(best);
}

Schedule improve_by_justification_in_lanes(const FlowLine& line, const Schedule& start, Rng& rng,
                                           Phase phase) {
  Justifier justifier(line);
  Pass current = justifier.pass_of(start);
  if (current.makespan > LaneJustifier::longest_makespan)
    return improve_by_justification(line, start, rng, phase);
  const double unit = unit_of_cost(line, Objective::makespan);
  const Cooling cooling{0.06 * unit, 0.01 * unit};
  const Nudges nudges(line);
  LaneJustifier turns(line);
  turns.sort_by_ends(current);
  Pass best = current;
  phase.record(best.makespan);
  LaneJustifier::Nudges drawn;
  while (phase.next_iteration()) {
    const double temperature = cooling.at(phase);
    for (int step = 0; step < 10 && !phase.search().out_of_time(); ++step) {
      for (Nudge& nudge : drawn) nudge = nudges.draw(current, rng);
      turns.turn(current, drawn);
      for (int lane = 0; lane < LaneJustifier::lanes; ++lane) {
        if (turns.makespan(lane) >= best.makespan) continue;
        turns.take(lane, best);
        phase.record(best.makespan);
      }
      if (const auto lane = draw_lane(turns, current.cost, temperature, rng))
        turns.take(*lane, current);
    }
  }
  justifier.turn(best, {}, current);  // for the orders in which the operations start
  phase.record(current.makespan);
  return justifier.schedule_of(current);
}

}  // namespace shoplab
