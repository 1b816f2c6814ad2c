#pragma once

#include <cstdint>
#include <memory>

#include "shoplab/methods/flow_line/kernels/criterion.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

enum class Ties : std::uint8_t { first, last };

/// A partial sequence that can tell where one more job costs least. It refers to its flow line.
class Inserter {
 public:
  Inserter() = default;
  Inserter(const Inserter&) = delete;
  Inserter& operator=(const Inserter&) = delete;
  virtual ~Inserter() = default;

  const Sequence& sequence() const { return sequence_; }
  int size() const { return static_cast<int>(sequence_.size()); }

  /// From 0, before all jobs, to size().
  virtual int best_position(Job job, Ties ties) = 0;

  void insert(Job job, int position) {
    sequence_.insert(sequence_.begin() + position, job);
    inserted(position);
  }

 protected:
  /// The position with the least `score(position)`. It asks for them in ascending order. Only
  /// within its caller can it inline a `score` that was compiled for a SIMD target.
  template <class ScoreOf>
  [[gnu::always_inline]] int least(Ties ties, const ScoreOf& score) const {
    int best = 0;
    auto best_score = score(0);
    const int tie_wins = ties == Ties::last ? 1 : 0;
    for (int position = 1; position <= size(); ++position) {
      const auto candidate = score(position);
      if (candidate < best_score + tie_wins) {
        best = position;
        best_score = candidate;
      }
    }
    return best;
  }

 private:
  virtual void inserted(int position) = 0;

  Sequence sequence_;
};

/// The fastest of the kernels below that is exact for the line and the criterion.
std::unique_ptr<Inserter> make_inserter(const Timeline& start, const Criterion& criterion);

/// The makespan of a permutation flow shop, with or without setups, in O(nm) for all positions.
std::unique_ptr<Inserter> makespan_inserter(const FlowLine& line);

/// Makespan and gap of a permutation flow shop without setups, with a position in each SIMD lane.
/// Null if times are so long that a completion time might not fit in 32 bits.
std::unique_ptr<Inserter> gap_inserter(const FlowLine& line, const Criterion& criterion);

/// Any criterion on any flow line, by scheduling each candidate.
std::unique_ptr<Inserter> general_inserter(const Timeline& start, const Criterion& criterion);

/// No sequence of a permutation flow shop without setups completes later than this. A longest path
/// enters each job once and each machine once, and every operation on it is one or the other.
Time completion_bound(const FlowLine& line);

}  // namespace shoplab
