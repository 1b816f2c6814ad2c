#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// A job shop's solution as a disjunctive graph: each machine's operations in order, which are
/// numbered as by JobShop::index. It can tell the exact cost of moving one operation anywhere.
///
/// Every objective is a sum of lateness over sinks: one sink for the makespan, and otherwise one
/// for each job. With the heads, and the tails to each sink, of the graph without an operation, a
/// new place for it lengthens only the paths through it (Mastrolilli and Gambardella, 2000; Mati,
/// Dauzère-Pérès and Lahlou, 2011).
class ShopGraph {
 public:
  using Orders = std::vector<std::vector<int>>;

  struct Move {
    int operation = 0;
    Machine machine = 0;
    int position = 0;  ///< in the machine's order without the operation
    Time cost = 0;
    Time pressure = 0;  ///< how late the paths through the operation are; it breaks ties
  };

  ShopGraph(const JobShop& shop, Objective objective, Schedule schedule);

  const Orders& orders() const { return orders_; }
  void assign(Orders orders);
  void apply(const Move& move);

  Time cost() const { return cost_; }
  Schedule schedule() const;

  /// The operations on a longest path to a sink that is late.
  std::vector<int> critical() const;

  /// Every other place of the operation that leaves no cycle.
  std::span<const Move> moves_of(int operation);

 private:
  struct Node {
    Job job = 0;
    int step = 0;
    Machine machine = 0;
    Time time = 0;
    Time release = 0;
    int job_before = 0;  ///< these four are `none_` at the ends
    int job_after = 0;
    int machine_before = 0;
    int machine_after = 0;
    int rank = 0;  ///< in the topological order
  };

  void update();
  void take_out(int operation);
  double* tails(std::vector<double>& table, int operation) const {
    return &table[static_cast<std::size_t>(operation) * sinks_];
  }
  void fill_tails(double* own, int operation, const double* job_after,
                  const double* machine_after) const;
  Move evaluate(int operation, int before, int after, Time time);

  const JobShop* shop_;
  int none_;  ///< a node of no length that stands for no neighbour
  int sinks_;
  std::vector<double> due_;
  Orders orders_;
  std::vector<Node> nodes_;
  std::vector<int> topological_;
  std::vector<Time> ends_;

  /// [operation][sink]: the longest path from its start; minus infinity if there is none. Times are
  /// exact in a double, which unlike a 64-bit integer has a vector maximum on every x86-64.
  std::vector<double> tails_;
  Time cost_ = 0;

  // The same without one operation.
  std::vector<Time> ends_without_;
  std::vector<double> tails_without_;
  std::vector<const double*> tails_of_;
  std::vector<double> completions_;
  std::vector<std::uint8_t> must_follow_;
  std::vector<std::uint8_t> must_precede_;
  std::vector<double> onward_;
  std::vector<Move> moves_;
};

}  // namespace shoplab
