#pragma once

#include "shoplab/methods/flow_line/kernels/segments.hpp"

namespace shoplab {

/// Evaluates each move exactly and in constant time. It passes over machines, and parts of their
/// lists, where a path that the moves cannot touch is already as long as the best makespan so far.
class SegmentFinder final : public MoveFinder {
 public:
  explicit SegmentFinder(const Timeline& start) : paths_(start) {}

  Time makespan(const MachineLists& lists) override;
  std::optional<Move> best_move(const MachineLists& lists, Neighbourhood kind) override;

 private:
  void scan(const MachineLists& lists, Stage stage, Machine a, Machine b);
  void swaps_within(const Joiner& joiner, const Sequence& list, int width);
  void moves_within(const Joiner& joiner, const Sequence& list);
  void swaps_across(const Joiner& joiner, const Sequence& list, const Sequence& other);
  void moves_across(const Joiner& joiner, const Sequence& list);
  void consider(Time longest, int position, int to_position);

  /// Whether a move can still be the best, if it leaves a path of this length.
  bool promising(Time longest) const { return std::max(longest, untouched_) < best_makespan_; }

  StagePaths paths_;
  MachineEnds ends_;
  MachineEnds other_ends_;
  Move scanning_;
  Time untouched_ = 0;
  Time best_makespan_ = 0;
  std::optional<Move> best_;
};

}  // namespace shoplab
