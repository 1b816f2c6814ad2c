#include "plain/resource_enumeration.hpp"

#include <algorithm>

namespace shoplab::plain {
namespace {

/// It takes the trips and the operations in the order of their starts.
class ResourceEnumeration {
 public:
  ResourceEnumeration(const Tasks& tasks, bool waits,
                      const std::function<void(const Schedule&)>& visit)
      : tasks_(tasks),
        waits_(waits),
        visit_(visit),
        ops_(tasks.size()),
        is_done_(tasks.size()),
        deliveries_(tasks.size()),
        vehicles_(tasks.resources.vehicles),
        last_on_(tasks.machines, -1),
        worker_free_(tasks.resources.workers + 1) {}

  void go_on(Time now) {
    if (std::ranges::count(is_done_, false) == 0) return visit_(ops_);
    for (int task = 0; task < tasks_.size(); ++task) {
      if (!is_next(task)) continue;
      for (const auto& [machine, least] : tasks_.list[task].times) {
        const bool is_carried = ops_[task].means.has_trip();
        if (is_carried && machine != ops_[task].machine) continue;
        if (is_carried || vehicles_.empty() || origin(task) == machine + 1) {
          process(task, machine, now);
        } else {
          carry(task, machine, now);
        }
      }
    }
  }

 private:
  bool follows(int task) const {
    return tasks_.routing == JobShop::Routing::chain && task > 0 &&
           tasks_.list[task - 1].job == tasks_.list[task].job;
  }
  int origin(int task) const { return follows(task) ? ops_[task - 1].machine + 1 : 0; }
  bool is_next(int task) const { return !is_done_[task] && (!follows(task) || is_done_[task - 1]); }

  void carry(int task, Machine machine, Time now) {
    const auto& travel = tasks_.resources.travel_times;
    for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle) {
      const auto [place, free] = vehicles_[vehicle];
      const Time pickup =
          std::max(free + travel[place][origin(task)],
                   follows(task) ? ops_[task - 1].end : tasks_.releases[tasks_.list[task].job]);
      if (pickup < now) continue;
      ops_[task] = {0, 0, machine, 0, 0, {-1, vehicle, pickup}};
      deliveries_[task] = pickup + travel[origin(task)][machine + 1];
      vehicles_[vehicle] = {machine + 1, deliveries_[task]};
      go_on(pickup);
      vehicles_[vehicle] = {place, free};
      ops_[task] = {};
      deliveries_[task] = 0;
    }
  }

  /// Nothing while a precedence holds it back.
  std::optional<Time> job_is_there(int task) const {
    const Job job = tasks_.list[task].job;
    Time there = std::max(tasks_.releases[job], deliveries_[task]);
    for (int other = 0; other < tasks_.size() && tasks_.routing != JobShop::Routing::graph;
         ++other) {
      if (is_done_[other] && tasks_.list[other].job == job)
        there = std::max(there, ops_[other].end + tasks_.list[other].min_lag);
    }
    for (const auto [before, after] : tasks_.arcs) {
      if (after == task && !is_done_[before]) return std::nullopt;
      if (after == task) there = std::max(there, ops_[before].end);
    }
    return there;
  }

  /// Nothing if the breaks do not let it start then.
  std::optional<Time> end_of(Machine machine, Time start, Time work) const {
    if (tasks_.has_break(machine, start)) return std::nullopt;
    for (; work > 0; ++start) {
      if (!tasks_.has_break(machine, start)) {
        --work;
      } else if (!tasks_.resources.resumable) {
        return std::nullopt;
      }
    }
    return start;
  }

  bool may_wait(int task) const {
    const auto is_open = [&](const Task& other) {
      return other.job == tasks_.list[task].job && !is_done_[&other - tasks_.list.data()];
    };
    return waits_ && std::ranges::count_if(tasks_.list, is_open) == 1;
  }

  void process(int task, Machine machine, Time now) {
    const std::optional<Time> there = job_is_there(task);
    if (!there) return;
    const Task& data = tasks_.list[task];
    const int previous = last_on_[machine];
    const Time setup = tasks_.setup(machine, previous, task);
    const Time ready = std::max((previous >= 0 ? ops_[previous].end : 0) + setup,
                                *there + (tasks_.anticipatory ? 0 : setup));
    for (const auto& [way, time] : data.times_by_worker) {
      for (Time start = std::max(ready, way.second >= 0 ? worker_free_[way.second + 1] : 0);
           way.first == machine; ++start) {
        const std::optional<Time> end = end_of(machine, start, time);
        if (!end) continue;
        const Means means{way.second, ops_[task].means.vehicle, ops_[task].means.pickup};
        if (start >= now) run({data.job, data.operation, machine, start, *end, means}, task);
        if (!may_wait(task) || *end >= tasks_.due_dates[data.job]) break;
      }
    }
  }

  void run(const Operation& op, int task) {
    const Operation before = std::exchange(ops_[task], op);
    const int previous = std::exchange(last_on_[op.machine], task);
    const Time was_free = std::exchange(worker_free_[op.means.worker + 1], op.end);
    is_done_[task] = true;
    go_on(op.start);
    is_done_[task] = false;
    worker_free_[op.means.worker + 1] = was_free;
    last_on_[op.machine] = previous;
    ops_[task] = before;
  }

  const Tasks& tasks_;
  bool waits_;
  const std::function<void(const Schedule&)>& visit_;
  Schedule ops_;
  std::vector<bool> is_done_;
  std::vector<Time> deliveries_;
  std::vector<std::pair<int, Time>> vehicles_;  ///< where each is, and since when
  std::vector<int> last_on_;
  std::vector<Time> worker_free_;  ///< after a first one that stands for nobody
};

}  // namespace

void enumerate_with_resources(const Tasks& tasks, bool waits,
                              const std::function<void(const Schedule&)>& visit) {
  const auto keeps_common_order = [&](const Schedule& schedule) {
    for (const Operation& a : schedule) {
      for (const Operation& b : schedule) {
        const bool meet = a.machine == b.machine && a.machine > 0;
        if (meet && a.start < b.start && (&a)[-1].start > (&b)[-1].start) return false;
      }
    }
    return true;
  };
  const std::function<void(const Schedule&)> filter = [&](const Schedule& schedule) {
    if (!tasks.permutation || keeps_common_order(schedule)) visit(schedule);
  };
  ResourceEnumeration(tasks, waits, filter).go_on(0);
}

}  // namespace shoplab::plain
