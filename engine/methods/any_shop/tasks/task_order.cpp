#include "shoplab/methods/any_shop/tasks/task_order.hpp"

#include <algorithm>

#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/precedence_graph.hpp"

namespace shoplab {

TaskOrder::TaskOrder(const TaskTiming& timing, bool common_order)
    : timing_(&timing),
      common_order_(common_order),
      before_(timing.tasks()),
      after_(timing.tasks()),
      places_(timing.shop().jobs()),
      marks_(timing.tasks()) {
  const auto link = [&](int first, int second) {
    after_[first].push_back(second);
    before_[second].push_back(first);
  };
  const PrecedenceGraph graph(timing.shop());
  for (int operation = 0; operation < timing.operations(); ++operation) {
    if (timing.has_trips()) link(timing.operations() + operation, operation);
    for (const int next : graph.after(operation)) {
      const bool has_trip = timing.has_trips() && timing.job_of(next) == timing.job_of(operation);
      link(operation, has_trip ? timing.operations() + next : next);
    }
  }
}

int TaskOrder::counterpart(int task, Job job) const {
  return task + (job - timing_->job_of(task)) * timing_->shop().operations(job);
}

void TaskOrder::for_each_neighbour(int task, bool after, const auto& visit) const {
  std::ranges::for_each((after ? after_ : before_)[task], visit);
  if (!common_order_ || timing_->is_trip(task)) return;
  const int place = places_[timing_->job_of(task)] + (after ? 1 : -1);
  if (place >= 0 && place < std::ssize(jobs_)) visit(counterpart(task, jobs_[place]));
}

void TaskOrder::follow(std::span<const int> order) {
  if (!common_order_) return;
  jobs_.clear();
  for (const int task : order) {
    if (const Job job = timing_->job_of(task); task == timing_->shop().index(job, 0)) {
      places_[job] = static_cast<int>(jobs_.size());
      jobs_.push_back(job);
    }
  }
}

void TaskOrder::repair(std::vector<int>& order) {
  const JobShop& shop = timing_->shop();
  std::vector<int> seen(shop.jobs());
  for (int& task :
       std::span(order).first(shop.routing() == JobShop::Routing::chain ? order.size() : 0)) {
    const Job job = timing_->job_of(task);
    const int turn = seen[job]++;
    task = !timing_->has_trips()
               ? shop.index(job, turn)
               : shop.index(job, turn / 2) + (turn % 2 == 0 ? shop.operations() : 0);
  }
  if (shop.data().precedences.empty() && !common_order_) return;
  follow(order);
  std::vector<int> awaited(order.size(), 1);  // and its own turn
  for (const int task : order) for_each_neighbour(task, true, [&](int next) { ++awaited[next]; });
  moved_.clear();
  const auto meet = [&](int task) {
    if (--awaited[task] == 0) moved_.push_back(task);
  };
  for (std::size_t done = 0; const int task : order) {
    for (meet(task); done < moved_.size(); ++done) for_each_neighbour(moved_[done], true, meet);
  }
  order.swap(moved_);
}

void TaskOrder::move(std::vector<int>& order, int from, int to) {
  const int step = to > from ? 1 : -1;
  marks_[order[from]] = ++mark_;
  moved_.clear();
  int free = from;
  for (int at = from; at != to + step; at += step) {
    const int task = order[at];
    if (marks_[task] == mark_) {
      moved_.push_back(task);
      for_each_neighbour(task, step > 0, [&](int next) { marks_[next] = mark_; });
    } else {
      order[std::exchange(free, free + step)] = task;
    }
  }
  for (const int task : moved_) order[std::exchange(free, free + step)] = task;
}

void TaskOrder::move_job(std::vector<int>& order, int from, int to) const {
  Sequence jobs = jobs_;
  shoplab::move_job(jobs, from, to);
  for (int& task : order) task = counterpart(task, jobs[places_[timing_->job_of(task)]]);
}

}  // namespace shoplab
