#include "shoplab/methods/job_shop/kernels/shop_graph.hpp"
#include "shoplab/model/indices.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace shoplab {
namespace {

/// As a plain comparison, which compilers turn into a vector maximum.
double larger(double a, double b) { return a > b ? a : b; }

}  // namespace

ShopGraph::ShopGraph(const JobShop& shop, Objective objective, Schedule schedule)
    : shop_(&shop),
      none_(shop.operations()),
      sinks_(objective == Objective::makespan ? 1 : shop.jobs()),
      due_(sinks_),
      nodes_(none_ + 1),
      ends_(none_ + 1),
      tails_((none_ + std::size_t{1}) * sinks_, -HUGE_VAL),
      tails_without_(tails_),
      tails_of_(none_ + 1),
      completions_(sinks_),
      onward_(sinks_) {
  for (Job job = 0; job < shop.jobs(); ++job) {
    if (job < sinks_)
      due_[job] = static_cast<double>(definition_of(objective).origin_of(shop, job));
    for (int step = 0; step < shop.operations(job); ++step) {
      const int index = shop.index(job, step);
      nodes_[index] = {.job = job,
                       .step = step,
                       .release = shop.release(job),
                       .job_before = step > 0 ? index - 1 : none_,
                       .job_after = step + 1 < shop.operations(job) ? index + 1 : none_};
    }
  }
  sort_stably(schedule, {},
              [](const Operation& op) { return std::tie(op.start, op.end, op.operation); });
  Orders orders(shop.machines());
  for (const Operation& op : schedule)
    orders[op.machine].push_back(shop.index(op.job, op.operation));
  assign(std::move(orders));
}

void ShopGraph::assign(Orders orders) {
  orders_ = std::move(orders);
  for (Machine machine = 0; machine < shop_->machines(); ++machine) {
    for (const int index : orders_[machine]) {
      nodes_[index].machine = machine;
      nodes_[index].time =
          shop_->processing(nodes_[index].job, nodes_[index].step, machine).value();
    }
  }
  update();
}

void ShopGraph::apply(const Move& move) {
  Node& node = nodes_[move.operation];
  std::erase(orders_[node.machine], move.operation);
  orders_[move.machine].insert(orders_[move.machine].begin() + move.position, move.operation);
  node.machine = move.machine;
  node.time = shop_->processing(node.job, node.step, move.machine).value();
  update();
}

void ShopGraph::fill_tails(double* own, int operation, const double* job_after,
                           const double* machine_after) const {
  const Node& node = nodes_[operation];
  const auto time = static_cast<double>(node.time);
  for (int sink = 0; sink < sinks_; ++sink)
    own[sink] = larger(job_after[sink], machine_after[sink]) + time;
  if (node.job_after == none_)
    own[sinks_ > 1 ? node.job : 0] = larger(own[sinks_ > 1 ? node.job : 0], time);
}

void ShopGraph::update() {
  std::vector<int> waiting(none_ + 1);
  topological_.clear();
  for (const std::vector<int>& order : orders_) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      Node& node = nodes_[order[i]];
      node.machine_before = i > 0 ? order[i - 1] : none_;
      node.machine_after = i + 1 < order.size() ? order[i + 1] : none_;
      waiting[order[i]] = (i > 0 ? 1 : 0) + (node.step > 0 ? 1 : 0);
      if (waiting[order[i]] == 0) topological_.push_back(order[i]);
    }
  }
  for (int rank = 0; rank < std::ssize(topological_); ++rank) {
    Node& node = nodes_[topological_[rank]];
    node.rank = rank;
    ends_[topological_[rank]] =
        std::max({node.release, ends_[node.job_before], ends_[node.machine_before]}) + node.time;
    for (const int next : {node.job_after, node.machine_after}) {
      if (next != none_ && --waiting[next] == 0) topological_.push_back(next);
    }
  }
  for (int rank = static_cast<int>(topological_.size()) - 1; rank >= 0; --rank) {
    const int index = topological_[rank];
    fill_tails(tails(tails_, index), index, tails(tails_, nodes_[index].job_after),
               tails(tails_, nodes_[index].machine_after));
  }
  cost_ = 0;
  for (Job job = 0; job < shop_->jobs(); ++job) {
    const Time end = ends_[shop_->index(job, shop_->operations(job) - 1)];
    cost_ = sinks_ > 1 ? cost_ + std::max<Time>(0, end - static_cast<Time>(due_[job]))
                       : std::max(cost_, end - static_cast<Time>(due_[0]));
  }
}

Schedule ShopGraph::schedule() const {
  Schedule result;
  for (const int index : topological_) {
    const Node& node = nodes_[index];
    result.push_back({node.job, node.step, node.machine, ends_[index] - node.time, ends_[index]});
  }
  return result;
}

std::vector<int> ShopGraph::critical() const {
  std::vector<std::uint8_t> marked(none_ + 1);
  std::vector<int> operations;
  for (int rank = static_cast<int>(topological_.size()) - 1; rank >= 0; --rank) {
    const int index = topological_[rank];
    const Node& node = nodes_[index];
    const Time lateness = ends_[index] - static_cast<Time>(due_[sinks_ > 1 ? node.job : 0]);
    const bool late_sink =
        node.job_after == none_ && (sinks_ > 1 ? lateness > 0 : lateness == cost_);
    if (!late_sink && marked[index] == 0) continue;
    operations.push_back(index);
    for (const int before : {node.job_before, node.machine_before}) {
      if (ends_[before] == ends_[index] - node.time) marked[before] = 1;
    }
  }
  return operations;
}

/// Only heads after it in the topological order change, and only tails before it.
void ShopGraph::take_out(int operation) {
  const Node& out = nodes_[operation];
  ends_without_ = ends_;
  ends_without_[operation] = 0;
  must_follow_.assign(none_ + 1, 0);
  must_follow_[operation] = 1;
  for (const int index : std::span(topological_).subspan(out.rank + 1)) {
    const Node& node = nodes_[index];
    const int before = node.machine_before == operation ? out.machine_before : node.machine_before;
    ends_without_[index] =
        std::max({node.release, ends_without_[node.job_before], ends_without_[before]}) + node.time;
    must_follow_[index] = must_follow_[node.job_before] | must_follow_[before];
  }

  for (int index = 0; index <= none_; ++index) tails_of_[index] = tails(tails_, index);
  tails_of_[operation] = tails_of_[none_];
  must_precede_.assign(none_ + 1, 0);
  must_precede_[operation] = 1;
  for (int rank = out.rank - 1; rank >= 0; --rank) {
    const int index = topological_[rank];
    const Node& node = nodes_[index];
    const int after = node.machine_after == operation ? out.machine_after : node.machine_after;
    must_precede_[index] = must_precede_[node.job_after] | must_precede_[after];
    // Tails that never led through the operation stay as they are.
    const auto changed = [&](int next) {
      return next == operation || tails_of_[next] != tails(tails_, next);
    };
    if (!changed(node.job_after) && !changed(node.machine_after)) continue;
    fill_tails(tails(tails_without_, index), index, tails_of_[node.job_after], tails_of_[after]);
    tails_of_[index] = tails(tails_without_, index);
  }

  std::ranges::fill(completions_, 0);
  for (Job job = 0; job < shop_->jobs(); ++job) {
    double& completion = completions_[sinks_ > 1 ? job : 0];
    completion =
        larger(completion,
               static_cast<double>(ends_without_[shop_->index(job, shop_->operations(job) - 1)]));
  }
  std::copy_n(tails_of_[out.job_after], sinks_, onward_.begin());
  if (out.job_after == none_) onward_[sinks_ > 1 ? out.job : 0] = 0;
}

ShopGraph::Move ShopGraph::evaluate(int operation, int before, int after, Time time) {
  const Node& node = nodes_[operation];
  const auto end = static_cast<double>(
      std::max({node.release, ends_without_[node.job_before], ends_without_[before]}) + time);
  const double* machine_after = tails_of_[after];
  double cost = 0;
  double pressure = -HUGE_VAL;
  for (int sink = 0; sink < sinks_; ++sink) {
    const double through = end + larger(onward_[sink], machine_after[sink]) - due_[sink];
    cost += larger(larger(through, completions_[sink] - due_[sink]), 0);
    pressure = larger(pressure, through);
  }
  return {.operation = operation,
          .cost = static_cast<Time>(cost),
          .pressure = static_cast<Time>(pressure)};
}

std::span<const ShopGraph::Move> ShopGraph::moves_of(int operation) {
  take_out(operation);
  const Node& node = nodes_[operation];
  moves_.clear();
  for (const auto& [machine, time] : shop_->choices(node.job, node.step)) {
    const std::vector<int>& order = orders_[machine];
    int before = none_;
    int position = 0;
    for (std::size_t i = 0; i <= order.size() && must_follow_[before] == 0; ++i) {
      const int after = i < order.size() ? order[i] : none_;
      if (after == operation) continue;
      if (must_precede_[after] == 0 && (machine != node.machine || before != node.machine_before)) {
        Move& move = moves_.emplace_back(evaluate(operation, before, after, time));
        move.machine = machine;
        move.position = position;
      }
      before = after;
      ++position;
    }
  }
  return moves_;
}

}  // namespace shoplab
