#include "plain/ticking_shop.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

namespace shoplab::plain {
namespace {

class TickingShop {
 public:
  TickingShop(const JobShop& shop, const Realisation& future)
      : shop_(&shop), future_(&future), jobs_(shop.jobs()), running_(shop.machines()) {
    for (Job job = 0; job < shop.jobs(); ++job) jobs_[job].since = shop.release(job);
  }

  Schedule run(const Priority& priority, const Priority& routing) {
    for (; std::ssize(schedule_) < shop_->operations(); ++now_) {
      for (Job job = 0; routing && job < shop_->jobs(); ++job) route(job, routing);
      while (start_one(priority)) {
      }
      for (Machine machine = 0; machine < shop_->machines(); ++machine) work(machine);
    }
    return schedule_;
  }

 private:
  struct JobState {
    int next = 0;
    Time since = 0;
    bool runs = false;
    std::optional<Machine> queue{};
  };
  struct Running {
    Operation op;
    Duration stated;
    Time done = 0;
  };

  bool is_down(Machine machine) const { return future_->downtime(machine, now_).from <= now_; }
  bool waits(Job job) const {
    return !jobs_[job].runs && jobs_[job].since <= now_ && jobs_[job].next < shop_->operations(job);
  }
  std::optional<Duration> queued_time(Job job, Machine machine) const {
    const JobState& state = jobs_[job];
    if (!waits(job) || state.queue.value_or(machine) != machine) return std::nullopt;
    if (is_routing_ && !state.queue && shop_->choices(job, state.next).size() > 1)
      return std::nullopt;
    return shop_->processing(job, state.next, machine);
  }

  /// Its work and its number of operations.
  std::pair<double, double> queue_of(Machine machine) const {
    Time work = is_down(machine) ? std::llround(future_->failures().value_or(Failures{}).mttr) : 0;
    if (const auto& running = running_[machine])
      work += std::max<Time>(0, running->stated - running->done);
    int count = 0;
    for (Job job = 0; job < shop_->jobs(); ++job) {
      work += queued_time(job, machine).value_or(0);
      count += queued_time(job, machine) ? 1 : 0;
    }
    return {work, count};
  }

  Terms terms_of(Job job, Machine machine) const {
    const int operation = jobs_[job].next;
    const int left = shop_->operations(job) - operation;
    double work = 0;
    for (int later = shop_->operations(job) - 1; later >= operation; --later)
      work += shop_->mean_processing(job, later);
    double next_work = left > 1 ? HUGE_VAL : 0;
    double next_count = next_work;
    for (const auto& choice :
         left > 1 ? shop_->choices(job, operation + 1) : std::span<const JobShop::Choice>()) {
      next_work = std::min(next_work, queue_of(choice.machine).first);
      next_count = std::min(next_count, queue_of(choice.machine).second);
    }
    return {{"PT", shop_->processing(job, operation, machine).value_or(0)},
            {"NPT", left > 1 ? shop_->mean_processing(job, operation + 1) : 0},
            {"SETUP", 0},
            {"WKR", work},
            {"NOR", left},
            {"WIQ", queue_of(machine).first},
            {"NIQ", queue_of(machine).second},
            {"WINQ", next_work},
            {"NINQ", next_count},
            {"NOW", now_},
            {"R", shop_->release(job)},
            {"DD", shop_->due_date(job)},
            {"W", shop_->weight(job)},
            {"SL", static_cast<double>(shop_->due_date(job) - now_) - work},
            {"TIS", now_ - shop_->release(job)},
            {"OWT", now_ - jobs_[job].since},
            {"FETCH", 0},
            {"TRIP", 0},
            {"DELAY", 0}};
  }

  void route(Job job, const Priority& routing) {
    if (!waits(job) || jobs_[job].queue) return;
    is_routing_ = true;
    std::pair<double, Machine> best(HUGE_VAL, 0);
    for (const auto& choice : shop_->choices(job, jobs_[job].next))
      best = std::min(best, {routing(terms_of(job, choice.machine)), choice.machine});
    jobs_[job].queue = best.second;
  }

  bool start_one(const Priority& priority) {
    std::tuple<double, Job, Machine> best(HUGE_VAL, 0, 0);
    for (Job job = 0; job < shop_->jobs(); ++job) {
      for (Machine machine = 0; machine < shop_->machines(); ++machine) {
        if (!running_[machine] && !is_down(machine) && queued_time(job, machine))
          best = std::min(best, {priority(terms_of(job, machine)), job, machine});
      }
    }
    const auto [least, job, machine] = best;
    if (std::isinf(least)) return false;
    running_[machine] = {{job, jobs_[job].next, machine, now_},
                         queued_time(job, machine).value_or(0)};
    jobs_[job].runs = true;
    return true;
  }

  /// For one unit of time.
  void work(Machine machine) {
    std::optional<Running>& running = running_[machine];
    if (!running || is_down(machine)) return;
    Operation op = running->op;
    if (++running->done == future_->time_of(op.job, op.operation, running->stated)) {
      op.end = now_ + 1;
      schedule_.push_back(op);
      jobs_[op.job] = {op.operation + 1, op.end};
      running.reset();
    } else if (future_->downtime(machine, now_ + 1).from == now_ + 1 &&
               future_->failures().value_or(Failures{}).restart) {
      running->done = 0;
    }
  }

  const JobShop* shop_;
  const Realisation* future_;
  std::vector<JobState> jobs_;
  std::vector<std::optional<Running>> running_;
  bool is_routing_ = false;
  Time now_ = 0;
  Schedule schedule_;
};

}  // namespace

Schedule tick_through(const JobShop& shop, const Realisation& future, const Priority& priority,
                      const Priority& routing) {
  return TickingShop(shop, future).run(priority, routing);
}

}  // namespace shoplab::plain
