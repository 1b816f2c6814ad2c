// The start times with the least weighted earliness and tardiness, once machines and orders are
// fixed.

#pragma once

#include <span>
#include <utility>
#include <vector>

#include "shoplab/catalog/search.hpp"

namespace shoplab {

/// One operation starts at least so long after another.
struct TimingArc {
  int from = 0;
  int to = 0;
  Time length = 0;
};

/// On one machine. Jobs that hold each other up form a block, which stands at the weighted median
/// of their due dates (Garey, Tarjan and Wilfong, 1988). It takes O(n log n).
class BlockTiming {
 public:
  struct Entry {
    Time end = 0;     ///< the earliest
    Time length = 0;  ///< the least time from the end of the job before
    Time due = 0;
    Time weight = 0;
    Time earliness_weight = weight;
  };

  /// Moves the ends of these jobs, which run in this order, to their best.
  void improve(std::span<Entry> jobs);

 private:
  std::vector<std::pair<Time, Time>> bends_;  ///< a heap: where the cost bends, and by how much
  std::vector<Time> medians_;
};

/// In any shop. The problem is the dual of a flow of least cost (Chrétienne and Sourd, 2003): an
/// early job presses with its weight on the operations that it holds up, and moves right with them
/// until jobs that it would make late bear all of that. Each step is a shortest path over the
/// slack.
class FlowTiming {
 public:
  /// An operation that completes a job.
  struct Target {
    int operation = 0;
    Time start = 0;  ///< on time
    Time weight = 0;
    Time earliness_weight = weight;
  };

  /// Moves the earliest `starts` under the arcs to the best. It is fastest with the latest target
  /// first. If the time runs out it returns false, and they are feasible and no worse.
  bool improve(std::span<const TimingArc> arcs, std::span<const Target> targets,
               std::span<Time> starts, Search& search);

  /// Whether an early job presses on this one of the last call's arcs.
  bool is_pressed(std::size_t arc) const { return links_[arc].flow > 0; }

 private:
  static constexpr int none = -1;

  struct Node {
    int first_out = none;
    int first_in = none;
    int via = none;  ///< the arc by which the shortest path comes
    Time distance = limits::cost;
    Time due = 0;
    Time room = 0;  ///< how much more it can bear, once it is not early
  };
  struct Link {
    int next_out = none;
    int next_in = none;
    Time flow = 0;
  };

  int push(int operation);
  void reach(int operation, Time distance, int via);
  void spread_from(int operation);
  void lean(int operation, int bearer, Time most);

  std::span<const TimingArc> arcs_;
  std::span<Time> starts_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;

  // Of one step.
  Time shift_ = 0;
  std::vector<int> reached_;
  std::vector<std::pair<Time, int>> open_;  ///< a heap by distance
};

}  // namespace shoplab
