#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "shoplab/methods/aligned_vector.hpp"
#include "shoplab/methods/flow_line/search/two_way/justifier.hpp"

namespace shoplab {

/// Turns one pass with 32 nudges at once, each in a SIMD lane of 16 bits.
///
/// A stage has four places for jobs. The nudged ones are there from the start, and the others come
/// to a free place as they ended, the last first. The next to run is the one with the least mix of
/// when it could start and when it must, by the nudge's haste; of several, the one in the first
/// place.
class LaneJustifier {
 public:
  static constexpr int lanes = 32;
  static constexpr int places = 4;
  /// Of a pass that it turns. A turn's times stop at twice that.
  static constexpr Time longest_makespan = 16'000;

  using Lane = std::int16_t;
  using Nudges = std::array<Nudge, lanes>;

  /// What the vectors work on at one stage. A pointer to rows has `lanes` numbers for each.
  struct Work {
    int jobs;
    int machines;
    const Job* order;      ///< of the pass, in which the last comes first
    const Time* old_ends;  ///< of the pass, by job
    Time old_makespan;
    const Lane* times;  ///< by job
    const Lane*
        nudged;  ///< rows: the haste, and then the two jobs, their times and their latest starts
    const Lane* arrivals;  ///< rows: of each job, and then of the two nudged ones
    Lane* ends;            ///< likewise
    Lane* free;            ///< rows: of each machine, ascending
    Lane* log;             ///< rows: of each step, its end and its place
  };

  /// The Justifier takes the line.
  explicit LaneJustifier(const FlowLine& line);

  /// The orders of `from` ascend in the ends.
  void turn(const Pass& from, const Nudges& nudges);

  // These are about the last turn.
  Time makespan(int lane) const { return free_[(last_machines_ - 1) * lanes + lane]; }
  /// The mean end of the last machines.
  double cost(int lane) const;
  /// It has the size of a pass already.
  void take(int lane, Pass& to);

  /// Puts the orders of a pass so that they ascend in the ends, and then in the jobs.
  void sort_by_ends(Pass& pass);

 private:
  Lane* ends(Stage stage) { return &ends_[static_cast<std::size_t>(stage) * (jobs_ + 2) * lanes]; }

  const FlowLine* line_;
  int jobs_;
  std::vector<Lane> times_;  ///< [stage][job]
  Nudges nudges_{};
  bool backwards_ = false;
  int last_machines_ = 0;
  AlignedVector<Lane> nudged_;
  AlignedVector<Lane> ends_;  ///< with one more stage, which stays 0
  AlignedVector<Lane> free_;
  AlignedVector<Lane> log_;
  std::vector<Job> half_sorted_;
};

/// One stage in all lanes.
void justify_in_lanes(const LaneJustifier::Work& work);

}  // namespace shoplab
