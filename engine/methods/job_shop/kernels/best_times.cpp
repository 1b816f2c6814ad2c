#include "shoplab/methods/job_shop/kernels/best_times.hpp"

#include <algorithm>
#include <functional>

namespace shoplab {

/// Times count without the lengths so far, so that they need only ascend.
void BlockTiming::improve(std::span<Entry> jobs) {
  bends_.clear();
  medians_.clear();
  Time length = 0;
  for (const Entry& job : jobs) {
    length += job.length;
    bends_.emplace_back(std::max(job.due, job.end) - length, job.weight + job.earliness_weight);
    std::ranges::push_heap(bends_);
    Time rise = job.weight;
    while (!bends_.empty() && bends_.front().second <= rise) {
      rise -= bends_.front().second;
      std::ranges::pop_heap(bends_);
      bends_.pop_back();
    }
    if (!bends_.empty()) bends_.front().second -= rise;
    medians_.push_back(bends_.empty() ? job.end - length : bends_.front().first);
  }
  Time latest = limits::cost;
  for (auto at = std::ssize(jobs) - 1; at >= 0; --at) {
    latest = std::max(std::min(latest, medians_[at]), jobs[at].end - length);
    jobs[at].end = latest + length;
    length -= jobs[at].length;
  }
}

bool FlowTiming::improve(std::span<const TimingArc> arcs, std::span<const Target> targets,
                         std::span<Time> starts, Search& search) {
  arcs_ = arcs;
  starts_ = starts;
  nodes_.assign(starts.size(), {});
  links_.resize(arcs.size());
  for (int arc = 0; arc < std::ssize(arcs); ++arc)
    links_[arc] = {std::exchange(nodes_[arcs[arc].from].first_out, arc),
                   std::exchange(nodes_[arcs[arc].to].first_in, arc)};
  for (const auto& [operation, start, weight, earliness_weight] : targets) {
    nodes_[operation].due = start;
    nodes_[operation].room = weight;
  }
  // A job gains room as others take its earliness weight, until all of that is borne.
  for (int steps = 0; const auto& [operation, start, weight, earliness_weight] : targets) {
    const Time most_room = weight + earliness_weight;
    while (starts[operation] < start && nodes_[operation].room < most_room) {
      if (++steps % 256 == 0 && search.out_of_time()) return false;
      if (const int bearer = push(operation); bearer != operation)
        lean(operation, bearer, most_room - nodes_[operation].room);
    }
  }
  return true;
}

/// Moves it right, with all that it meets, until a job that has room would get later than its due
/// date. Returns that one, or the operation itself if it gets on time first.
int FlowTiming::push(int operation) {
  int bearer = operation;
  shift_ = nodes_[operation].due - starts_[operation];
  reached_.clear();
  open_.clear();
  reach(operation, 0, none);
  while (!open_.empty() && open_.front().first < shift_) {
    std::ranges::pop_heap(open_, std::greater());
    const auto [distance, next] = open_.back();
    open_.pop_back();
    const Node& node = nodes_[next];
    if (distance > node.distance) continue;
    if (const Time shift = distance + std::max<Time>(node.due - starts_[next], 0);
        node.room > 0 && shift < shift_) {
      shift_ = shift;
      bearer = next;
    }
    spread_from(next);
  }
  for (const int next : reached_)
    starts_[next] += std::max<Time>(shift_ - std::exchange(nodes_[next].distance, limits::cost), 0);
  return bearer;
}

void FlowTiming::reach(int operation, Time distance, int via) {
  Node& node = nodes_[operation];
  if (distance >= std::min(node.distance, shift_)) return;
  if (std::exchange(node.distance, distance) == limits::cost) reached_.push_back(operation);
  node.via = via;
  open_.emplace_back(distance, operation);
  std::ranges::push_heap(open_, std::greater());
}

/// It pushes what follows it once their slack is gone, and what presses on it comes along.
void FlowTiming::spread_from(int operation) {
  const Node& node = nodes_[operation];
  for (int arc = node.first_out; arc != none; arc = links_[arc].next_out) {
    const int to = arcs_[arc].to;
    reach(to, node.distance + starts_[to] - starts_[operation] - arcs_[arc].length, arc);
  }
  for (int arc = node.first_in; arc != none; arc = links_[arc].next_in) {
    if (links_[arc].flow > 0) reach(arcs_[arc].from, node.distance, arc);
  }
}

/// Sends as much of its weight to the bearer as the path takes.
void FlowTiming::lean(int operation, int bearer, Time most) {
  const auto along_path = [&](const auto& visit) {
    for (int at = bearer; at != operation;) {
      const int arc = nodes_[at].via;
      const bool forwards = arcs_[arc].to == at;
      visit(links_[arc].flow, forwards);
      at = forwards ? arcs_[arc].from : arcs_[arc].to;
    }
  };
  Time sent = std::min(most, nodes_[bearer].room);
  along_path([&](Time flow, bool forwards) { sent = forwards ? sent : std::min(sent, flow); });
  along_path([&](Time& flow, bool forwards) { flow += forwards ? sent : -sent; });
  nodes_[bearer].room -= sent;
  nodes_[operation].room += sent;
}

}  // namespace shoplab
