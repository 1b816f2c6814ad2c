#pragma once

#include <vector>

#include "shoplab/methods/phase.hpp"
#include "shoplab/model/flow_line.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// A schedule in its own direction of time, with a row of jobs for each stage.
struct Pass {
  bool backwards = false;
  std::vector<Job> order{};
  std::vector<Time> ends{};
  Time makespan = 0;
  double cost = 0;  ///< the makespan, and a little of when the other last machines end
};

/// How a pass departs from the order of the one before.
struct Nudge {
  static constexpr int whole = 16;

  Job job = 0;
  Job partner = 0;  ///< takes its place, if that is another job
  Time shift = 0;   ///< or else it moves by this
  int haste = 0;    ///< of `whole`: how much a job's arrival counts, beside its latest start
};

/// Schedules a hybrid line from its other end. Each stage takes first the job that ended last, or
/// of several the lowest, and gives it the machine that is free first.
class Justifier {
 public:
  /// The machines of a stage are alike, no job skips one, and the times leave room for a job's
  /// number in their lowest bits.
  static bool takes(const FlowLine& line);

  explicit Justifier(const FlowLine& line);

  /// The first turn of a schedule.
  Pass pass_of(const Schedule& schedule);
  /// Without a nudge, `to` is no longer than `from`. It has the size of a pass already.
  void turn(const Pass& from, const Nudge& nudge, Pass& to);
  Schedule schedule_of(const Pass& pass) const;

 private:
  void line_up(const Pass& from, const Nudge& nudge, Stage stage);
  template <class Times>
  void run_stage(Stage stage, Times free, Pass& to);

  const FlowLine* line_;
  int jobs_;
  std::vector<Duration> times_;  ///< [stage][job]
  std::vector<Time> arrivals_;
  std::vector<Time> keys_;   ///< of each job; the least goes first
  std::vector<Time> queue_;  ///< ends with those keys, in ascending order
};

/// Annealing on the makespan of a hybrid line that the Justifier takes. A step
/// changes one job's place, and schedules the line from its other end, in the order in which the
/// operations ended: the justification of Valls, Ballestín and Quintanilla (2005). Never worse than
/// `start`.
Schedule improve_by_justification(const FlowLine& line, const Schedule& start, Rng& rng,
                                  Phase phase);
/// The same with 32 nudges in each step, where the start is short enough for the LaneJustifier.
Schedule improve_by_justification_in_lanes(const FlowLine& line, const Schedule& start, Rng& rng,
                                           Phase phase);

}  // namespace shoplab
