#include "shoplab/methods/job_shop/kernels/operation_graph.hpp"

#include <algorithm>
#include <optional>
#include <ranges>

#include "shoplab/model/time_order.hpp"

namespace shoplab {

OperationGraph::OperationGraph(const JobShop& shop, Schedule schedule)
    : shop_(&shop),
      operations_(shop.operations()),
      steps_(operations_),
      nodes_(node_of_machine(shop.machines() * shop.rules().factories)),
      ranks_(operations_),
      ends_(nodes_.size()),
      carried_(operations_ + 1),
      is_carried_(nodes_.size()) {
  for (int node = operations_; node < std::ssize(nodes_); ++node)
    nodes_[node].before = nodes_[node].after = {node, node};
  for (Job job = 0; job < shop.jobs(); ++job) ends_[node_of_job(job)] = shop.release(job);
  sort_by_time(schedule);
  for (const Operation& op : schedule) {
    const int operation = shop.index(op.job, op.operation);
    steps_[operation] = {op.job, op.operation};
    ranks_[operation] = static_cast<int>(order_.size());
    order_.push_back(operation);
    Node& node = nodes_[operation] = {.after = {node_of_job(op.job), node_of_machine(op.machine)},
                                      .machine = op.machine,
                                      .time = static_cast<Duration>(op.end - op.start)};
    for (const Ring ring : {of_job, of_machine}) {
      node.before[ring] = std::exchange(nodes_[node.after[ring]].before[ring], operation);
      nodes_[node.before[ring]].after[ring] = operation;
    }
    measure(operation);
  }
  kept_order_ = order_;
  retime();
  keep();
}

Schedule OperationGraph::schedule_with(const std::vector<Time>& ends) const {
  Schedule schedule(order_.size());
  std::ranges::transform(order_, schedule.begin(), [&](int operation) {
    return Operation{job(operation), steps_[operation].second, machine(operation),
                     ends[operation] - time(operation), ends[operation]};
  });
  return schedule;
}

OperationGraph::Node& OperationGraph::changed(int node) {
  kept_nodes_.emplace_back(node, nodes_[node]);
  if (is_operation(node)) first_change_ = std::min(first_change_, ranks_[node]);
  return nodes_[node];
}

void OperationGraph::measure(int operation) {
  Node& node = nodes_[operation];
  const auto [in_job, on_machine] = node.before;
  Time setup = 0;
  if (shop_->has_setups()) {
    const auto family = [&](int one) { return shop_->family(job(one), steps_[one].second); };
    setup =
        shop_->setup(node.machine % shop_->machines(),
                     is_operation(on_machine) ? std::optional(family(on_machine)) : std::nullopt,
                     family(operation));
  }
  const Time lag = is_operation(in_job) ? shop_->rules().min_lag(in_job) : 0;
  node.lengths = {lag + (shop_->anticipatory() ? 0 : setup) + node.time, setup + node.time};
}

bool OperationGraph::transfer(int operation, JobShop::Choice choice, int behind) {
  Node& node = changed(operation);
  node.machine = choice.machine;
  node.time = choice.time;
  return move(operation, of_machine, behind);
}

bool OperationGraph::move(int operation, Ring ring, int behind) {
  relink(operation, ring, behind);
  return mend_order(operation, ring);
}

bool OperationGraph::move(int operation, std::array<int, 2> behind) {
  for (const Ring ring : {of_job, of_machine}) relink(operation, ring, behind[ring]);
  return mend_order(operation, of_job) && mend_order(operation, of_machine);
}

void OperationGraph::relink(int operation, Ring ring, int behind) {
  const auto join = [&](int one, int next) {
    changed(one).after[ring] = next;
    changed(next).before[ring] = one;
    if (is_operation(next)) measure(next);
  };
  join(before(operation, ring), after(operation, ring));
  const int next = after(behind, ring);
  join(behind, operation);
  join(operation, next);
}

bool OperationGraph::mend_order(int operation, Ring ring) {
  const int behind = before(operation, ring);
  const int next = after(operation, ring);
  if (is_operation(behind) && ranks_[behind] > ranks_[operation])
    return carry<1>(operation, behind);
  return !is_operation(next) || ranks_[next] > ranks_[operation] || carry<-1>(operation, next);
}

/// As MakespanGraph::carry. If it would have to carry the other one too, there is a cycle.
template <int Step>
bool OperationGraph::carry(int operation, int past) {
  int free_rank = ranks_[operation];
  const int last_rank = ranks_[past];
  end_of_changes_ = std::max({end_of_changes_, free_rank + 1, last_rank + 1});
  int count = 0;
  for (int rank = free_rank; rank != last_rank + Step; rank += Step) {
    const int one = order_[rank];
    const auto [in_job, on_machine] = Step > 0 ? nodes_[one].before : nodes_[one].after;
    const bool goes =
        (static_cast<int>(one == operation) | is_carried_[in_job] | is_carried_[on_machine]) != 0;
    is_carried_[one] = goes ? 1 : 0;
    carried_[count] = order_[free_rank] = one;  // both, since a branch could not be foretold
    ranks_[one] = free_rank;
    count += goes ? 1 : 0;
    free_rank += goes ? 0 : Step;
  }
  const bool is_acyclic = is_carried_[past] == 0;
  for (const int one : std::span(carried_).first(count)) {
    is_carried_[one] = 0;
    order_[free_rank] = one;
    ranks_[one] = std::exchange(free_rank, free_rank + Step);
  }
  return is_acyclic;
}

void OperationGraph::retime() {
  const Node* const nodes = nodes_.data();
  Time* const ends = ends_.data();
  for (const int operation : std::span(order_).subspan(first_change_)) {
    const Node& node = nodes[operation];
    ends[operation] = std::max(ends[node.before[of_job]] + node.lengths[of_job],
                               ends[node.before[of_machine]] + node.lengths[of_machine]);
  }
}

void OperationGraph::postpone() {
  late_ends_.resize(nodes_.size(), limits::cost);
  for (Job job = 0; job < shop_->jobs(); ++job)
    late_ends_[node_of_job(job)] = std::max(completion(job), shop_->due_date(job));
  const Node* const nodes = nodes_.data();
  Time* const ends = late_ends_.data();
  for (const int operation : std::views::reverse(order_)) {
    const auto [in_job, on_machine] = nodes[operation].after;
    ends[operation] = std::min(ends[in_job] - nodes[in_job].lengths[of_job],
                               ends[on_machine] - nodes[on_machine].lengths[of_machine]);
  }
}

void OperationGraph::keep() {
  for (int rank = first_change_; rank < end_of_changes_; ++rank) kept_order_[rank] = order_[rank];
  kept_ends_ = ends_;
  kept_nodes_.clear();
  first_change_ = operations_;
  end_of_changes_ = 0;
}

void OperationGraph::undo() {
  for (const auto& [index, node] : std::views::reverse(kept_nodes_)) nodes_[index] = node;
  for (int rank = first_change_; rank < end_of_changes_; ++rank)
    ranks_[order_[rank] = kept_order_[rank]] = rank;
  ends_ = kept_ends_;
  kept_nodes_.clear();
  first_change_ = operations_;
  end_of_changes_ = 0;
}

}  // namespace shoplab
