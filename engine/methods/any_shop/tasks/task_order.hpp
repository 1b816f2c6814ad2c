#pragma once

#include <span>
#include <vector>

#include "shoplab/methods/any_shop/tasks/task_list.hpp"

namespace shoplab {

/// Which tasks must come before which in a TaskList, and the changes of an order that keep to that.
/// It refers to the timing.
class TaskOrder {
 public:
  /// With `common_order`, the shop stands for a permutation flow shop.
  TaskOrder(const TaskTiming& timing, bool common_order);

  bool has_common_order() const { return common_order_; }

  /// Makes a feasible order of any permutation of the tasks, and leaves a feasible one as it is. In
  /// a chain, each of a job's tasks stands for its next. The jobs take the common order of their
  /// first operations.
  void repair(std::vector<int>& order);

  /// Moves the task at one position to another. Those in between that must stay on its far side go
  /// along. With a common order, `order` must be the last that was repaired or followed.
  void move(std::vector<int>& order, int from, int to);
  /// Takes the common order from a feasible list.
  void follow(std::span<const int> order);
  /// Gives the job at one place of the common order another. Each place keeps its positions.
  void move_job(std::vector<int>& order, int from, int to) const;

 private:
  /// The task of the same kind and stage of another job, in a flow shop.
  int counterpart(int task, Job job) const;
  /// Calls `visit` for those that come directly before the task, or directly after it.
  void for_each_neighbour(int task, bool after, const auto& visit) const;

  const TaskTiming* timing_;
  bool common_order_;
  std::vector<std::vector<int>> before_;
  std::vector<std::vector<int>> after_;
  Sequence jobs_;  ///< in the common order
  std::vector<int> places_;

  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
  std::vector<int> moved_;
};

}  // namespace shoplab
