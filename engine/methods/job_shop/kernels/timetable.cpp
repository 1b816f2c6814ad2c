#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/indices.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <tuple>
#include <vector>

namespace shoplab {
namespace {

class Timetable {
 public:
  explicit Timetable(const JobShop& shop) : shop_(&shop), bookings_(shop.machines()) {}

  Time makespan() const { return makespan_; }

  /// Each operation goes as early as the one before allows. Where that is too late for the one
  /// before, that one is asked for more, and placed again.
  void add(const JobRoute& route, Time earliest, Schedule& schedule) {
    const Rules& rules = shop_->rules();
    const auto count = std::ssize(route.operations);
    steps_.assign(count, {});
    for (std::ptrdiff_t at = 0; at < count;) {
      const int before = at > 0 ? shop_->index(route.job, route.operations[at - 1]) : 0;
      Step& step = steps_[at];
      find_gap(step, route.job, route.operations[at],
               at > 0 ? steps_[at - 1].op.end + rules.min_lag(before) : earliest);
      if (at++ == 0) continue;
      Step& previous = steps_[at - 2];
      if (const auto lag = rules.max_lag(before))
        previous.least_end = std::max(previous.least_end, step.op.start - *lag);
      if (rules.flow == Flow::blocking)
        previous.least_stay = std::max(previous.least_stay, step.op.start);
      if (previous.op.end < previous.least_end || previous.gap_end < previous.least_stay) at -= 2;
    }
    for (std::ptrdiff_t at = 0; at < count; ++at) {
      const Operation& op = schedule.emplace_back(steps_[at].op);
      const bool held = rules.flow == Flow::blocking && at + 1 < count;
      std::vector<Booking>& list = bookings_[op.machine];
      list.insert(
          std::ranges::upper_bound(list, op.start, {}, &Booking::start),
          {op.start, held ? steps_[at + 1].op.start : op.end, shop_->family(op.job, op.operation)});
      makespan_ = std::max(makespan_, op.end);
    }
  }

 private:
  struct Booking {
    Time start = 0;
    Time departure = 0;
    int family = 0;
  };
  struct Step {
    Time least_end = 0;
    Time least_stay = 0;  ///< the machine must be its own until then
    Operation op{};
    Time gap_end = 0;
  };

  void find_gap(Step& step, Job job, int operation, Time ready) const {
    const int family = shop_->family(job, operation);
    step.op.end = std::numeric_limits<Time>::max();
    for (const auto& [machine, time] : shop_->choices(job, operation)) {
      const std::vector<Booking>& list = bookings_[machine];
      const Time earliest = std::max(ready, step.least_end - time);
      for (auto next = std::ranges::upper_bound(list, earliest, {}, &Booking::start);; ++next) {
        const Time free = next == list.begin()
                              ? shop_->setup(machine, std::nullopt, family)
                              : next[-1].departure + shop_->setup(machine, next[-1].family, family);
        const Time start = std::max(earliest, free);
        if (start + time >= step.op.end) break;
        // An operation of no length stays before the next one's start, so that their order is
        // clear.
        const Time gap_end = next == list.end()
                                 ? limits::horizon
                                 : next->start - shop_->setup(machine, family, next->family);
        if (next != list.end() &&
            (start >= next->start || std::max(start + time, step.least_stay) > gap_end))
          continue;
        step.op = {job, operation, machine, start, start + time};
        step.gap_end = gap_end;
        break;
      }
    }
  }

  const JobShop* shop_;
  std::vector<std::vector<Booking>> bookings_;  ///< of each machine, in order of time
  std::vector<Step> steps_;
  Time makespan_ = 0;
};

}  // namespace

JobRoutes first_routes(const JobShop& shop) {
  std::vector<std::tuple<Time, double, Job>> order;
  for (Job job = 0; job < shop.jobs(); ++job)
    order.emplace_back(shop.release(job), -shop.mean_processing(job), job);
  std::ranges::sort(order);
  JobRoutes routes;
  for (const auto& [release, negative_work, job] : order)
    routes.push_back({job, first_indices(shop.operations(job))});
  return routes;
}

Schedule timetable(const JobShop& shop, const JobRoutes& routes, Search& search) {
  Timetable table(shop);
  Schedule schedule;
  schedule.reserve(shop.operations());
  for (const JobRoute& route : routes)
    table.add(route, std::max(shop.release(route.job), search.out_of_time() ? table.makespan() : 0),
              schedule);
  return schedule;
}

}  // namespace shoplab
