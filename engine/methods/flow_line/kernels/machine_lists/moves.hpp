#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "shoplab/model/timeline.hpp"

namespace shoplab {

/// A solution of a hybrid line: the jobs of each machine, in order.
using MachineLists = std::vector<Sequence>;

/// Every operation as early as possible, from `start` on.
Schedule schedule_of(Timeline start, const MachineLists& lists);

enum class Neighbourhood : std::uint8_t {
  swap_within,  ///< two jobs of a machine
  swap_across,  ///< the jobs at one position of two parallel machines
  move_within,  ///< a job to another position of its machine
  move_across,  ///< a job to any position of a parallel machine
  swap_blocks,  ///< two blocks of three jobs of a machine
};

inline constexpr int neighbourhoods = 5;
inline constexpr int block_length = 3;

/// A job or a block at `position` of `machine`, and where it ends up.
struct Move {
  Neighbourhood kind = Neighbourhood::swap_within;
  Machine machine = 0;
  int position = 0;
  Machine to_machine = 0;
  int to_position = 0;
  bool operator==(const Move&) const = default;
};

void apply_move(MachineLists& lists, const Move& move);

/// What a descent needs to know of a solution's neighbours.
class MoveFinder {
 public:
  MoveFinder() = default;
  MoveFinder(const MoveFinder&) = delete;
  MoveFinder& operator=(const MoveFinder&) = delete;
  virtual ~MoveFinder() = default;

  virtual Time makespan(const MachineLists& lists) = 0;

  /// The move that lowers the makespan most, if any does. Of equal ones it is the first in the
  /// order of machine, other machine, lower position, higher position, with forward before
  /// backward.
  virtual std::optional<Move> best_move(const MachineLists& lists, Neighbourhood kind) = 0;
};

}  // namespace shoplab
