#include "shoplab/methods/job_shop/kernels/makespan_graph.hpp"
#include "shoplab/model/indices.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace shoplab {

MakespanGraph::MakespanGraph(const JobShop& shop)
    : shop_(&shop),
      none_(shop.operations()),
      nodes_(none_ + 1),
      lists_(shop.machines()),
      is_carried_(none_ + 1) {
  for (Job job = 0; job < shop.jobs(); ++job) {
    for (int step = 0; step < shop.operations(job); ++step) {
      const int index = shop.index(job, step);
      nodes_[index] = {.release = shop.release(job),
                       .job_before = step > 0 ? index - 1 : none_,
                       .job_after = step + 1 < shop.operations(job) ? index + 1 : none_};
      choices_.push_back(shop.choices(job, step));
    }
  }
}

MakespanGraph::Plan MakespanGraph::plan_of(Schedule schedule) const {
  sort_stably(schedule, {},
              [](const Operation& op) { return std::tie(op.start, op.end, op.operation); });
  Plan plan{.machines = std::vector<Machine>(none_)};
  for (const Operation& op : schedule) {
    plan.order.push_back(shop_->index(op.job, op.operation));
    plan.machines[plan.order.back()] = op.machine;
  }
  return plan;
}

void MakespanGraph::assign(const Plan& plan) {
  order_ = plan.order;
  for (std::vector<int>& list : lists_) list.clear();
  for (int rank = 0; const int operation : order_) {
    Node& node = nodes_[operation];
    node.rank = rank++;
    node.machine = plan.machines[operation];
    node.time =
        std::ranges::find(choices(operation), node.machine, &JobShop::Choice::machine)->time;
    lists_[node.machine].push_back(operation);
  }
  for (Machine machine = 0; machine < shop_->machines(); ++machine) relink(machine, 0, none_);
  first_in_focus_ = 0;
  end_of_focus_ = none_;
  update(0, none_ - 1);
}

void MakespanGraph::focus(int first_rank, int count) {
  first_in_focus_ = first_rank;
  end_of_focus_ = first_rank + count;
  find_makespan();
}

MakespanGraph::Plan MakespanGraph::plan() const {
  Plan plan{order_, std::vector<Machine>(none_)};
  for (int operation = 0; operation < none_; ++operation)
    plan.machines[operation] = nodes_[operation].machine;
  return plan;
}

Schedule MakespanGraph::schedule() const {
  Schedule result;
  for (const int operation : order_) {
    const auto [job, step] = shop_->operation_at(operation);
    const Node& node = nodes_[operation];
    result.push_back({job, step, node.machine, node.start(), node.end});
  }
  return result;
}

/// For these positions of the machine, and their neighbours.
void MakespanGraph::relink(Machine machine, int from, int to) {
  const std::vector<int>& list = lists_[machine];
  const int last = static_cast<int>(list.size()) - 1;
  for (int at = std::max(from - 1, 0); at <= std::min(to + 1, last); ++at) {
    Node& node = nodes_[list[at]];
    node.position = at;
    node.machine_before = at > 0 ? list[at - 1] : none_;
    node.machine_after = at < last ? list[at + 1] : none_;
  }
}

/// Takes the operation past another in the topological order, forwards or backwards, along with
/// those between the two that depend on it (Marchetti-Spaccamela, Nanni and Rohnert, 1996).
template <int Step>
void MakespanGraph::carry(int operation, int past) {
  int free_rank = nodes_[operation].rank;
  const auto put = [&](int index) {
    order_[free_rank] = index;
    nodes_[index].rank = std::exchange(free_rank, free_rank + Step);
  };
  carried_.clear();
  for (int rank = free_rank, end = nodes_[past].rank + Step; rank != end; rank += Step) {
    const int index = order_[rank];
    const Node& node = nodes_[index];
    if (index == operation ||
        (is_carried_[Step > 0 ? node.job_before : node.job_after] |
         is_carried_[Step > 0 ? node.machine_before : node.machine_after]) != 0) {
      is_carried_[index] = 1;
      carried_.push_back(index);
    } else {
      put(index);
    }
  }
  for (const int index : carried_) {
    is_carried_[index] = 0;
    put(index);
  }
}

void MakespanGraph::move(int operation, Machine machine, int position) {
  Node& node = nodes_[operation];
  const Node old = node;
  lists_[old.machine].erase(lists_[old.machine].begin() + old.position);
  lists_[machine].insert(lists_[machine].begin() + position, operation);
  if (machine == old.machine) {
    relink(machine, std::min(position, old.position), std::max(position, old.position));
  } else {
    node.machine = machine;
    node.time = std::ranges::find(choices(operation), machine, &JobShop::Choice::machine)->time;
    relink(old.machine, old.position, none_);
    relink(machine, position, none_);
  }

  int other_rank = old.rank;
  if (node.machine_before != none_ && nodes_[node.machine_before].rank > old.rank) {
    other_rank = nodes_[node.machine_before].rank;
    carry<1>(operation, node.machine_before);
  } else if (node.machine_after != none_ && nodes_[node.machine_after].rank < old.rank) {
    other_rank = nodes_[node.machine_after].rank;
    carry<-1>(operation, node.machine_after);
  }
  update(std::min(old.rank, other_rank), std::max(old.rank, other_rank));
}

void MakespanGraph::update(int first_rank, int last_rank) {
  Node* const nodes = nodes_.data();
  const auto head = [nodes](Node* node) {
    node->end = std::max(std::max(node->release, nodes[node->job_before].end),
                         nodes[node->machine_before].end) +
                node->time;
  };
  const auto tail = [nodes](Node* node) {
    node->tail =
        std::max(nodes[node->job_after].tail, nodes[node->machine_after].tail) + node->time;
  };
  // A load waits for the addresses of the stores before it, so those of a group are found first.
  constexpr int group = 4;
  const auto group_at = [nodes, order = order_.data()](int rank, int step) {
    std::array<Node*, group> some{};
    for (int i = 0; i < group; ++i) some[i] = &nodes[order[rank + i * step]];
    return some;
  };
  const int first = first_in_focus_;
  const int end = end_of_focus_;
  int up = first_rank;
  int down = last_rank;
  for (; up + group <= end && down + 1 - group >= first; up += group, down -= group) {
    const auto heads = group_at(up, 1);
    const auto tails = group_at(down, -1);
    for (int i = 0; i < group; ++i) {
      head(heads[i]);
      tail(tails[i]);
    }
  }
  for (; up + group <= end; up += group) std::ranges::for_each(group_at(up, 1), head);
  for (; down + 1 - group >= first; down -= group) std::ranges::for_each(group_at(down, -1), tail);
  for (; up < end; ++up) head(&nodes[order_[up]]);
  for (; down >= first; --down) tail(&nodes[order_[down]]);
  find_makespan();
}

void MakespanGraph::find_makespan() {
  Time longest = 0;
  if (is_focused()) {
    for (int rank = first_in_focus_; rank < end_of_focus_; ++rank)
      longest = std::max(longest, nodes_[order_[rank]].start() + nodes_[order_[rank]].tail);
  } else {
    for (const std::vector<int>& list : lists_)
      longest = std::max(longest, list.empty() ? 0 : nodes_[list.back()].end);
  }
  makespan_ = longest;
}

int MakespanGraph::end_of_longest_path(Rng& rng) const {
  for (int rank = end_of_focus_ - 1; is_focused(); --rank) {
    if (const Node& node = nodes_[order_[rank]]; node.start() + node.tail == makespan_)
      return order_[rank];
  }
  int operation = none_;
  for (int equal = 0; const std::vector<int>& list : lists_) {
    if (!list.empty() && nodes_[list.back()].end == makespan_ && rng.below(++equal) == 0)
      operation = list.back();
  }
  return operation;
}

std::span<const MakespanGraph::Block> MakespanGraph::critical_blocks(Rng& rng) {
  int operation = end_of_longest_path(rng);
  blocks_.clear();
  for (std::size_t length = 1; operation != none_;) {
    const Node& node = nodes_[operation];
    const auto holds_up = [&](int other) {
      return other != none_ && nodes_[other].end == node.start() &&
             nodes_[other].rank >= first_in_focus_;
    };
    const bool by_job = holds_up(node.job_before);
    if (holds_up(node.machine_before) && (!by_job || rng.below(2) == 0)) {
      operation = node.machine_before;
      ++length;
    } else {
      blocks_.push_back(on(node.machine).subspan(node.position, std::exchange(length, 1)));
      operation = by_job ? node.job_before : none_;
    }
  }
  return blocks_;
}

}  // namespace shoplab
