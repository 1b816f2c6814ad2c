#include "shoplab/model/lower_bound.hpp"

#include <algorithm>
#include <limits>

namespace shoplab {
namespace {

/// Work that a group of machines must do between some head and some tail.
class Workload {
 public:
  void add(Time head, Time work, Time tail) {
    head_ = std::min(head_, head);
    work_ += work;
    tail_ = std::min(tail_, tail);
  }

  Time makespan(int machines) const {
    return work_ == 0 ? 0 : head_ + (work_ + machines - 1) / machines + tail_;
  }

 private:
  Time head_ = std::numeric_limits<Time>::max();
  Time work_ = 0;
  Time tail_ = std::numeric_limits<Time>::max();
};

Time release(const FlowLine& /*line*/, Job /*job*/) { return 0; }
Time release(const JobShop& shop, Job job) { return shop.release(job); }

Time length(const FlowLine& line, Job job) { return line.total_processing(job); }

Time length(const JobShop& shop, Job job) {
  Time sum = 0;
  for (int operation = 0; operation < shop.operations(job); ++operation) {
    sum += shop.least_processing(job, operation);
  }
  return sum;
}

Time load_bound(const FlowLine& line) {
  std::vector<Workload> stages(line.stages());
  for (Job job = 0; job < line.jobs(); ++job) {
    Time head = 0;
    Time tail = length(line, job);
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      const Time work = line.processing(job, stage);
      tail -= work;
      if (line.visits(job, stage)) stages[stage].add(head, work, tail);
      head += work;
    }
  }
  Time bound = 0;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    bound = std::max(bound, stages[stage].makespan(line.machines_at(stage)));
  }
  return bound;
}

Time load_bound(const JobShop& shop) {
  Workload whole_shop;
  std::vector<Workload> forced(shop.machines());
  for (Job job = 0; job < shop.jobs(); ++job) {
    Time head = shop.release(job);
    Time tail = length(shop, job);
    for (int operation = 0; operation < shop.operations(job); ++operation) {
      const auto choices = shop.choices(job, operation);
      const Time work = shop.least_processing(job, operation);
      tail -= work;
      whole_shop.add(head, work, tail);
      if (choices.size() == 1) forced[choices.front().machine].add(head, work, tail);
      head += work;
    }
  }
  Time bound = whole_shop.makespan(shop.machines());
  for (const Workload& machine : forced) bound = std::max(bound, machine.makespan(1));
  return bound;
}

template <class Shop>
Time bound_of(const Shop& shop, Objective objective) {
  Metrics alone{.total_tardiness = 0};
  for (Job job = 0; job < shop.jobs(); ++job) {
    const Time flowtime = length(shop, job);
    const Time completion = release(shop, job) + flowtime;
    alone.makespan = std::max(alone.makespan, completion);
    alone.total_flowtime += flowtime;
    if (shop.has_due_dates()) {
      *alone.total_tardiness += std::max<Time>(0, completion - shop.due_date(job));
    }
  }
  if (objective == Objective::makespan) return std::max(alone.makespan, load_bound(shop));
  return cost_of(alone, objective);
}

}  // namespace

Time lower_bound(const Instance& instance, Objective objective) {
  return std::visit([&](const auto& shop) { return bound_of(shop, objective); }, instance);
}

}  // namespace shoplab
