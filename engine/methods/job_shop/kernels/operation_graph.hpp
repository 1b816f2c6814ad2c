#pragma once

#include <array>
#include <span>
#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The disjunctive graph of a job shop, for trying moves and taking them back. It keeps a
/// topological order, and times only the operations that follow a change in it. It refers to the
/// shop, whose operations are numbered as by JobShop::index.
///
/// Each job and each machine is a ring of its operations, closed by a node of its own.
class OperationGraph {
 public:
  enum Ring : std::uint8_t { of_job, of_machine };

  /// It knows setups, least lags, releases, factories and open routes.
  static bool takes(const JobShop& shop) {
    return !shop.rules().ties_operations() && shop.routing() != JobShop::Routing::graph &&
           shop.data().precedences.empty();
  }

  /// With the machines and orders of this schedule, as early as they allow.
  OperationGraph(const JobShop& shop, Schedule schedule);

  bool is_operation(int node) const { return node < operations_; }
  int node_of_job(Job job) const { return operations_ + job; }
  int node_of_machine(Machine machine) const { return operations_ + shop_->jobs() + machine; }
  int before(int node, Ring ring) const { return nodes_[node].before[ring]; }
  int after(int node, Ring ring) const { return nodes_[node].after[ring]; }
  Job job(int operation) const { return steps_[operation].first; }
  Machine machine(int operation) const { return nodes_[operation].machine; }
  /// Within one factory.
  std::span<const JobShop::Choice> choices(int operation) const {
    return shop_->choices(job(operation), steps_[operation].second);
  }
  Duration time(int operation) const { return nodes_[operation].time; }

  // These are as of the last `retime`.
  Time end(int node) const { return ends_[node]; }
  Time completion(Job job) const { return ends_[before(node_of_job(job), of_job)]; }
  bool is_held_up(int operation, Ring by) const {
    return ends_[before(operation, by)] + nodes_[operation].lengths[by] == ends_[operation];
  }
  Schedule schedule() const { return schedule_with(ends_); }

  /// After `retime`: each operation ends as late as it can, with no job later than it was or than
  /// its due date. It changes only `late_end` and `late_schedule`.
  void postpone();
  Time late_end(int node) const { return late_ends_[node]; }
  bool holds_back(int operation, Ring by) const {
    return late_ends_[before(operation, by)] + nodes_[operation].lengths[by] ==
           late_ends_[operation];
  }
  Schedule late_schedule() const { return schedule_with(late_ends_); }

  /// Puts it behind a node of its own job or machine. Like `transfer`, it returns false for a
  /// cycle, and then only `undo` may follow.
  bool move(int operation, Ring ring, int behind);
  /// In both rings at once, and in neither the opposite way.
  bool move(int operation, std::array<int, 2> behind);
  /// The choice's machine counts through all factories.
  bool transfer(int operation, JobShop::Choice choice, int behind);

  void retime();
  /// Of all moves since the last of these two.
  void keep();
  void undo();

 private:
  struct Node {
    std::array<int, 2> before{};
    std::array<Time, 2> lengths{};  ///< from the end of each of those to its own
    std::array<int, 2> after{};
    Machine machine = 0;
    Duration time = 0;
  };

  Node& changed(int node);
  void measure(int operation);
  void relink(int operation, Ring ring, int behind);
  bool mend_order(int operation, Ring ring);
  Schedule schedule_with(const std::vector<Time>& ends) const;
  template <int Step>
  bool carry(int operation, int past);

  const JobShop* shop_;
  int operations_;
  std::vector<std::pair<Job, int>> steps_;
  std::vector<Node> nodes_;
  std::vector<int> order_;
  std::vector<int> ranks_;
  std::vector<Time> ends_;  ///< a job's own node ends at its release
  std::vector<Time> late_ends_;

  // What `undo` goes back to.
  std::vector<std::pair<int, Node>> kept_nodes_;
  std::vector<int> kept_order_;
  std::vector<Time> kept_ends_;
  int first_change_ = 0;  ///< these two are ranks
  int end_of_changes_ = 0;

  std::vector<int> carried_;
  std::vector<std::uint8_t> is_carried_;
};

}  // namespace shoplab
