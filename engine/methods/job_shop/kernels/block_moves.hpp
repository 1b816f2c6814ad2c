#pragma once

#include <algorithm>

#include "shoplab/methods/job_shop/kernels/makespan_graph.hpp"

namespace shoplab {

/// An operation's new place, as MakespanGraph::move takes it.
struct BlockMove {
  int operation = 0;
  Machine machine = 0;
  int position = 0;
  /// The longest path through the operations that change places, if all other heads and tails stay
  /// (Balas and Vazacopoulos, 1998).
  Time estimate = 0;
};

/// Operations in a row on one machine, as far as longest paths can tell. Two join in O(1), and so
/// each estimate takes O(1).
struct Stretch {
  Time work = 0;
  Time end = 0;      ///< of the last, if only their jobs hold them up
  Time tail = 0;     ///< from the start of the first, through their jobs
  Time through = 0;  ///< the longest path that comes in and leaves by their jobs

  static Stretch of(const MakespanGraph& graph, int operation) {
    const MakespanGraph::Node& node = graph[operation];
    const Time end = graph.arrival(node) + node.time;
    return {node.time, end, node.time + graph.job_tail(node), end + graph.job_tail(node)};
  }

  Stretch then(const Stretch& next) const {
    return {work + next.work, std::max(end + next.work, next.end), std::max(tail, work + next.tail),
            std::max({through, next.through, end + next.tail})};
  }

  /// In place of the operations from `first` to `last`.
  Time longest_path(const MakespanGraph& graph, int first, int last) const {
    const Time free = graph[graph[first].machine_before].end;
    return std::max(
        {through, free + tail, std::max(end, free + work) + graph[graph[last].machine_after].tail});
  }
};

/// The neighbourhood N7 of Zhang et al. (2007): an operation of a block goes to one of its ends, or
/// one at an end goes inside. Moves that might close a cycle are left out, and so are those with an
/// estimate above `limit`, which `visit` may lower.
template <class Visit>
void for_each_n7_move(const MakespanGraph& graph, MakespanGraph::Block block, const Visit& visit,
                      const Time& limit = limits::cost) {
  const int last = static_cast<int>(block.size()) - 1;
  const auto forward = [&](int mover, const Stretch& passed, int to) {
    const Time estimate = passed.then(Stretch::of(graph, mover)).longest_path(graph, mover, to);
    if (estimate <= limit && !graph.may_reach(graph[mover].job_after, to))
      visit(BlockMove{mover, graph[to].machine, graph[to].position, estimate});
  };
  const auto backward = [&](int mover, const Stretch& passed, int to) {
    const Time estimate = Stretch::of(graph, mover).then(passed).longest_path(graph, to, mover);
    if (estimate <= limit && !graph.may_reach(to, graph[mover].job_before))
      visit(BlockMove{mover, graph[to].machine, graph[to].position, estimate});
  };
  // A block that begins or ends the path gains nothing from a change at that end alone.
  if (graph[block.front()].start() > 0) {
    Stretch between;
    for (int at = 1; at <= last; ++at) {
      if (at > 1) backward(block[at], Stretch::of(graph, block[0]).then(between), block[0]);
      between = between.then(Stretch::of(graph, block[at]));
      forward(block[0], between, block[at]);
    }
  }
  if (graph[block.back()].end < graph.makespan()) {
    Stretch between;
    for (int at = last - 1; at >= (graph[block.front()].start() > 0 ? 1 : 0); --at) {
      if (at < last - 1)
        forward(block[at], between.then(Stretch::of(graph, block[last])), block[last]);
      between = Stretch::of(graph, block[at]).then(between);
      backward(block[last], between, block[at]);
    }
  }
}

/// The operation's best place on another machine, among those that surely close no cycle
/// (Mastrolilli and Gambardella, 2000).
inline BlockMove best_transfer(const MakespanGraph& graph, int operation, JobShop::Choice choice) {
  const MakespanGraph::Node& node = graph[operation];
  const std::span<const int> list = graph.on(choice.machine);
  const Time arrival = graph.arrival(node);
  const Time job_tail = graph.job_tail(node);
  BlockMove best{operation, choice.machine, 0, limits::cost};
  // Going before an operation that is done by the arrival gains nothing. No later one can lead to
  // the operation.
  auto after =
      std::ranges::partition_point(list, [&](int other) { return graph[other].end <= arrival; });
  while (after != list.begin() && graph.may_reach(node.job_after, after[-1])) --after;
  for (int before = after == list.begin() ? graph.none() : after[-1];
       !graph.may_reach(node.job_after, before); before = *after++) {
    const Time tail = after == list.end() ? 0 : graph[*after].tail;
    const Time estimate =
        std::max(arrival, graph[before].end) + choice.time + std::max(job_tail, tail);
    if (estimate < best.estimate) {
      best.position = static_cast<int>(after - list.begin());
      best.estimate = estimate;
    }
    if (tail <= job_tail) break;
  }
  return best;
}

}  // namespace shoplab
