#pragma once

#include <span>
#include <vector>

#include "shoplab/core/rng.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The disjunctive graph of a flexible job shop with releases, for its makespan. It keeps a
/// topological order from move to move, and works out only the heads after a change and the tails
/// before it. Operations are numbered as by JobShop::index.
class MakespanGraph {
 public:
  /// A solution: the operations in an order in which they can start, and the machine of each.
  struct Plan {
    std::vector<int> order{};
    std::vector<Machine> machines{};
  };

  struct Node {
    Time end = 0;
    Time tail = 0;  ///< the longest path from its start on
    Time time = 0;
    Time release = 0;
    int job_before = 0;  ///< these four are `none()` at the ends
    int job_after = 0;
    int machine_before = 0;
    int machine_after = 0;
    int rank = 0;  ///< in the topological order
    Machine machine = 0;
    int position = 0;  ///< on that machine

    Time start() const { return end - time; }
  };

  /// Operations that follow each other on one machine and on a longest path.
  using Block = std::span<const int>;

  explicit MakespanGraph(const JobShop& shop);

  Plan plan_of(Schedule schedule) const;
  void assign(const Plan& plan);
  Plan plan() const;
  Schedule schedule() const;

  /// `position` counts without the operation. The move must leave no cycle; see `may_reach`.
  void move(int operation, Machine machine, int position);

  /// Until the next `assign`, only so many operations of the order may move, from this rank on, and
  /// none to another machine. The makespan is that of the paths through them, and only `plan` tells
  /// of the others.
  void focus(int first_rank, int count);

  Time makespan() const { return makespan_; }
  /// A node of no length that stands for no neighbour.
  int none() const { return none_; }
  const Node& operator[](int operation) const { return nodes_[operation]; }
  std::span<const int> on(Machine machine) const { return lists_[machine]; }
  std::span<const JobShop::Choice> choices(int operation) const { return choices_[operation]; }

  /// When its job lets it start, and the longest path that follows it through its job.
  Time arrival(const Node& node) const {
    return std::max(node.release, nodes_[node.job_before].end);
  }
  Time job_tail(const Node& node) const { return nodes_[node.job_after].tail; }

  /// False only if no path leads from one to the other (Balas and Vazacopoulos, 1998).
  bool may_reach(int from, int to) const {
    const Node& a = nodes_[from];
    const Node& b = nodes_[to];
    return from != none_ && to != none_ &&
           (from == to || (a.rank < b.rank && a.end <= b.start() && a.tail - a.time >= b.tail));
  }

  /// The blocks of one longest path, chosen at random, from the last to the first. They last until
  /// the next call or move.
  std::span<const Block> critical_blocks(Rng& rng);

 private:
  void relink(Machine machine, int from, int to);
  template <int Step>
  void carry(int operation, int past);
  void update(int first_rank, int last_rank);
  void find_makespan();
  int end_of_longest_path(Rng& rng) const;
  bool is_focused() const { return end_of_focus_ - first_in_focus_ < none_; }

  const JobShop* shop_;
  int none_;
  std::vector<Node> nodes_;
  std::vector<std::span<const JobShop::Choice>> choices_;
  std::vector<std::vector<int>> lists_;
  std::vector<int> order_;
  Time makespan_ = 0;
  int first_in_focus_ = 0;  ///< these two are ranks
  int end_of_focus_ = 0;

  std::vector<int> carried_;
  std::vector<std::uint8_t> is_carried_;
  std::vector<Block> blocks_;
};

}  // namespace shoplab
