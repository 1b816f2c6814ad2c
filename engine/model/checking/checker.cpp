#include "shoplab/model/checker.hpp"
#include "shoplab/model/checking/checker_views.hpp"
#include "shoplab/model/checking/resource_checker.hpp"
#include "shoplab/model/checking/uptime.hpp"
#include "shoplab/model/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>

namespace shoplab {
namespace {

bool runs_earlier(const Operation* a, const Operation* b) {
  return std::tie(a->start, a->end) < std::tie(b->start, b->end);
}

template <class View>
class Checker {
 public:
  /// With `in_detail`, setups(), works() and departures() tell of each operation afterwards.
  Checker(View view, const Schedule& schedule, const Realisation* future, bool in_detail)
      : view_(view),
        rules_(view.shop.rules()),
        schedule_(schedule),
        future_(future),
        jobs_(jobs_in(view.shop, schedule)),
        slots_(view.shop.index(jobs_, 0)),
        completions_(jobs_),
        arrivals_(view.shop.has_setups() && !view.shop.anticipatory() ? schedule.size() : 0),
        setups_(in_detail ? schedule.size() : 0),
        works_(setups_.size()) {
    if (!in_detail && rules_.flow != Flow::blocking) return;
    for (const Operation& op : schedule) departures_.push_back(op.end);
  }

  Verdict verdict() {
    if (!View::bare && rules_.resources.any()) resources_.emplace(rules_.resources, violations_);
    for (const Operation& op : schedule_) check_operation(op);
    check_complete();
    for (Job job = 0; rules_.factories > 1 && violations_.empty() && job < jobs_; ++job)
      check_factory(job);
    // Times can be compared only once every operation is there, once, on a machine of its own.
    if (violations_.empty()) {
      for (Job job = 0; job < jobs_; ++job) check_job(job);
      for (const auto [before, after] : view_.precedences())
        check_precedence(*slots_[before], *slots_[after]);
      view_.common_order() ? check_machines_in_common_order() : check_machines();
      check_arrivals();
      if (has_resources()) resources_->check_overlaps(schedule_);
    }
    if (!violations_.empty()) return {.violations = std::move(violations_)};
    return {.metrics = measure()};
  }

  const std::vector<Duration>& setups() const { return setups_; }
  const std::vector<Time>& works() const { return works_; }
  const std::vector<Time>& departures() const { return departures_; }

 private:
  using Queue = std::span<const Operation*>;

  template <class... Args>
  [[gnu::cold, gnu::noinline]] void report(Fault fault, fmt::format_string<Args...> detail,
                                           Args... args) {
    if (violations_.size() < Verdict::most_violations) {
      violations_.push_back({fault, fmt::format(detail, std::move(args)...)});
    }
  }

  const Operation* at(Job job, int operation) const {
    return slots_[view_.shop.index(job, operation)];
  }

  /// All, or with recorded jobs, those up to the last that the schedule has.
  static int jobs_in(const auto& shop, const Schedule& schedule) {
    if (View::bare || !shop.rules().recorded) return shop.jobs();
    Job last = shop.rules().recorded->last;
    for (const Operation& op : schedule) last = std::max(last, op.job);
    return std::min(last, shop.jobs() - 1) + 1;
  }

  bool has_future() const { return !View::bare && future_ != nullptr; }
  bool has_failures() const { return has_future() && future_->failures(); }
  bool has_resources() const { return !View::bare && resources_; }
  Time real_time(const Operation& op, Duration stated) const {
    return has_future() ? future_->time_of(op.job, op.operation, stated) : stated;
  }
  /// Of an operation that has been checked, without what failures or breaks held it up for.
  Time work_of(const Operation& op) const {
    if (!has_failures() && !has_resources()) [[likely]]
      return op.end - op.start;
    const Duration stated = view_.processing(in_factory(op.machine), op).value_or(0);
    return real_time(
        op, rules_.resources
                .time_with(op.means, view_.shop.index(op.job, op.operation), op.machine, stated)
                .value_or(0));
  }

  static bool keeps(const auto& list) { return !View::bare && !list.empty(); }

  std::ptrdiff_t place_of(const Operation& op) const { return &op - schedule_.data(); }
  int factory_of(const Operation& op) const {
    return rules_.factories > 1 ? op.machine / view_.shop.machines() : 0;
  }
  /// A number that no factory has stays as it is.
  Machine in_factory(Machine machine) const {
    const int machines = view_.shop.machines();
    if (View::bare || machine < machines) [[likely]]
      return machine;
    return machine < machines * rules_.factories ? machine % machines : machine;
  }
  Time departure(const Operation& op) const {
    return keeps(departures_) ? departures_[place_of(op)] : op.end;
  }

  void note_arrival(const Operation& op, Time arrival) {
    if (keeps(arrivals_)) arrivals_[place_of(op)] = std::max(arrivals_[place_of(op)], arrival);
  }

  void check_operation(const Operation& op) {
    const std::int64_t job = std::int64_t{op.job} + 1;
    const std::int64_t operation = std::int64_t{op.operation} + 1;
    if (job < 1 || job > view_.shop.jobs()) {
      return report(Fault::unknown_operation, "there is no job {}", job);
    }
    if (operation < 1 || operation > view_.route_length(op.job) ||
        !view_.needs(op.job, op.operation)) {
      return report(Fault::unknown_operation, "job {} has no operation {}", job, operation);
    }
    const Operation*& slot = slots_[view_.shop.index(op.job, op.operation)];
    if (slot != nullptr) {
      return report(Fault::repeated_operation, "operation {} of job {} is there twice", operation,
                    job);
    }
    slot = &op;

    const std::optional<Duration> time = view_.processing(in_factory(op.machine), op);
    if (!time) {
      report(Fault::wrong_machine, "machine {} cannot run operation {} of job {}",
             std::int64_t{op.machine} + 1, operation, job);
    } else if (op.start < 0 || op.start > horizon_) {
      report(Fault::release, "operation {} of job {} starts at {}, outside 0 to {}", operation, job,
             op.start, horizon_);
    } else if (has_resources()) {
      check_with_means(op, *time);
    } else if (has_future()) {
      check_realised(op, real_time(op, *time));
    } else if (op.end != op.start + *time) {
      report(Fault::wrong_duration, "operation {} of job {} takes {}, but runs from {} to {}",
             operation, job, *time, op.start, op.end);
    }
  }

  [[gnu::noinline]] void check_with_means(const Operation& op, Duration on_machine) {
    const auto stated =
        resources_->stated_time(op, view_.shop.index(op.job, op.operation), on_machine);
    if (!stated) return;
    const Time time = real_time(op, *stated);
    has_failures() ? check_realised(op, time) : resources_->check_span(op, time);
  }

  [[gnu::noinline]] void check_realised(const Operation& op, Time time) {
    const bool restarts = has_failures() && future_->failures()->restart;
    if (const Downtime down = future_->downtime(op.machine, op.start); down.from <= op.start) {
      report(Fault::failed_machine, "machine {} starts job {} at {}, but is down from {} to {}",
             op.machine + 1, op.job + 1, op.start, down.from, down.until);
    } else if (op.end < op.start || op.end > horizon_ ||
               !Uptime(*future_, op.machine, op.start, op.end).completes(time, restarts)) {
      report(Fault::wrong_duration,
             "operation {} of job {} really takes {}{}, but runs from {} to {}", op.operation + 1,
             op.job + 1, time, down.from < op.start + time ? " and is interrupted" : "", op.start,
             op.end);
    }
  }

  /// No job may be left out that comes while a recorded one is in the shop.
  void check_arrivals() {
    if (jobs_ == view_.shop.jobs()) return;
    const Time end =
        std::ranges::max(std::span(completions_).subspan(counted_.first, counted_.count()));
    if (view_.shop.release(jobs_) >= end) return;
    report(Fault::missing_operation,
           "job {} is not there, though it comes at {} and the recorded jobs stay until {}",
           jobs_ + 1, view_.shop.release(jobs_), end);
  }

  void check_complete() {
    for (Job job = 0; job < jobs_; ++job) {
      for (int operation = 0; operation < view_.route_length(job); ++operation) {
        if (at(job, operation) == nullptr && view_.needs(job, operation)) {
          report(Fault::missing_operation, "operation {} of job {} is not there", operation + 1,
                 job + 1);
        }
      }
    }
  }

  /// Its entry is null for a stage that the job skips.
  Queue route_of(Job job) {
    return Queue(slots_).subspan(view_.shop.index(job, 0), view_.route_length(job));
  }

  void check_factory(Job job) {
    const Operation* first = nullptr;
    for (const Operation* op : route_of(job)) {
      if (first == nullptr) first = op;
      if (op == nullptr || factory_of(*op) == factory_of(*first)) continue;
      return report(Fault::factory, "job {} has operations in factories {} and {}", job + 1,
                    factory_of(*first) + 1, factory_of(*op) + 1);
    }
  }

  void check_job(Job job) {
    Queue route = route_of(job);
    if (view_.routing() == JobShop::Routing::open) {
      route = queue_ = {route.begin(), route.end()};
      std::ranges::sort(route, {},
                        [](const Operation* op) { return std::tuple(op->start, op->end, op); });
    }
    const Time release = view_.shop.release(job);
    Time completion = release;
    const Operation* previous = nullptr;
    for (const Operation* op : route) {
      if (op == nullptr) continue;
      note_arrival(*op, previous != nullptr ? previous->end : release);
      if (has_resources()) note_arrival(*op, resources_->check_arrival(previous, *op, release));
      if (previous != nullptr) {
        if ((!View::bare && !steps_are_free_) || op->start < previous->end)
          check_step(*previous, *op);
      } else if (op->start < release) {
        report(Fault::release, "job {} starts at {}, before its release at {}", job + 1, op->start,
               release);
      }
      completion = std::max(completion, op->end);
      if (view_.routing() != JobShop::Routing::graph) previous = op;
    }
    completions_[job] = completion;
  }

  /// From one operation of a job to its next.
  [[gnu::noinline]] void check_step(const Operation& previous, const Operation& op) {
    const int index = view_.shop.index(op.job, previous.operation);
    const Time wait = op.start - previous.end;
    const Time least = rules_.min_lag(index);
    const Time greatest = std::optional<Time>(rules_.max_lag(index)).value_or(limits::horizon);
    note_arrival(op, previous.end + least);
    if (rules_.flow == Flow::blocking)
      departures_[place_of(previous)] = std::max(previous.end, op.start);
    if (wait >= least && wait <= greatest) return;
    if (wait < 0) {
      return report(
          view_.routing() == JobShop::Routing::open ? Fault::job_overlap : Fault::precedence,
          "job {} starts operation {} at {}, before operation {} ends at {}", op.job + 1,
          op.operation + 1, op.start, previous.operation + 1, previous.end);
    }
    const Fault too_long = rules_.flow == Flow::no_wait ? Fault::no_wait : Fault::max_lag;
    report(wait < least ? Fault::min_lag : too_long,
           "job {} waits {} between operations {} and {}, and {} {}", op.job + 1, wait,
           previous.operation + 1, op.operation + 1,
           wait < least ? "must wait at least" : "may wait at most",
           wait < least ? least : greatest);
  }

  void check_precedence(const Operation& before, const Operation& after) {
    note_arrival(after, before.end);
    if (after.start >= before.end) return;
    report(Fault::precedence,
           "job {} starts operation {} at {}, before operation {} of job {} ends at {}",
           after.job + 1, after.operation + 1, after.start, before.operation + 1, before.job + 1,
           before.end);
  }

  /// `queue` holds one machine's operations in order of time.
  void check_machine(Machine machine, Queue queue) {
    const Machine own = in_factory(machine);
    const Time most_idle = rules_.flow == Flow::no_idle ? 0 : limits::horizon;
    const Operation* previous = nullptr;
    MachineUse use{.power = rules_.power(own)};
    for (const Operation* op : queue) {
      const Time free = previous != nullptr ? departure(*previous) : 0;
      const Time setup = view_.setup(own, previous, *op);
      if (keeps(setups_)) setups_[place_of(*op)] = static_cast<Duration>(setup);
      const Time setup_start =
          keeps(arrivals_) && setup > 0 ? std::max(free, arrivals_[place_of(*op)]) : free;
      const Time gap = previous != nullptr ? op->start - previous->end - setup : 0;
      if (op->start < setup_start + setup || gap > most_idle) {
        report_change(previous, *op, setup, setup_start);
      } else if (setup > 0 && has_failures() &&
                 Uptime(*future_, machine, setup_start, op->start).total < setup) {
        report(Fault::failed_machine,
               "machine {} starts job {} at {}, but is down too long for its setup of {}",
               machine + 1, op->job + 1, op->start, setup);
      }
      const Time time = work_of(*op);
      if (keeps(works_)) works_[place_of(*op)] = time;
      if (View::bare || counted_.has(op->job))
        use = {use.processing + time, use.setups + setup, use.idle + gap, use.power};
      previous = op;
    }

#pragma GCC unroll 32
    for (const auto& [name, objective] : all_objectives) {
      if (const ObjectiveDefinition& metric = definition_of(objective);
          metric.term == Term::machines && (!metric.needs_powers() || !rules_.powers.empty()))
        set_metric(of_machines_, objective,
                   metric.with_machine(cost_of(of_machines_, objective), use));
    }
  }

  /// What is wrong with a machine's change from one operation to the next.
  [[gnu::cold]] void report_change(const Operation* previous, const Operation& op, Time setup,
                                   Time setup_start) {
    if (previous != nullptr && op.start < previous->end) {
      report(Fault::overlap, "machine {} starts job {} at {}, before job {} ends at {}",
             op.machine + 1, op.job + 1, op.start, previous->job + 1, previous->end);
    } else if (previous != nullptr && op.start < departure(*previous)) {
      report(Fault::blocking, "machine {} starts job {} at {}, but job {} holds it until {}",
             op.machine + 1, op.job + 1, op.start, previous->job + 1, departure(*previous));
    } else if (previous == nullptr || op.start < setup_start + setup) {
      report(Fault::missing_setup,
             "machine {} starts job {} at {}, but its setup of {} cannot begin before {}",
             op.machine + 1, op.job + 1, op.start, setup, setup_start);
    } else {
      report(Fault::no_idle, "machine {} is idle for {} between job {} and job {}", op.machine + 1,
             op.start - previous->end - setup, previous->job + 1, op.job + 1);
    }
  }

  void check_machines() {
    const int machines = view_.shop.machines() * rules_.factories;
    std::vector<int> first(machines + 1);
    for (const Operation& op : schedule_) ++first[op.machine + 1];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<int> next = first;
    queue_.resize(schedule_.size());
    for (const Operation& op : schedule_) queue_[next[op.machine]++] = &op;
    const auto before = [this](const Operation* a, const Operation* b) {
      if (a->start != b->start) return a->start < b->start;
      return std::tuple(a->end, departure(*a), a) < std::tuple(b->end, departure(*b), b);
    };
    for (Machine machine = 0; machine < machines; ++machine) {
      const Queue queue(queue_.begin() + first[machine], queue_.begin() + first[machine + 1]);
      if (!std::ranges::is_sorted(queue, before)) std::ranges::sort(queue, before);
      check_machine(machine, queue);
    }
  }

  /// Operations of no length can leave two jobs level on a machine, so the first machine that tells
  /// them apart decides, and failing that the order in which the schedule lists them.
  bool goes_before(Job a, Job b) const {
    for (int operation = 0; operation < view_.route_length(a); ++operation) {
      if (runs_earlier(at(a, operation), at(b, operation))) return true;
      if (runs_earlier(at(b, operation), at(a, operation))) return false;
    }
    return at(a, 0) < at(b, 0);
  }

  void check_machines_in_common_order() {
    std::vector<Sequence> orders(rules_.factories);
    orders.front().reserve(view_.shop.jobs());
    for (const Operation& op : schedule_) {
      if (op.operation == 0) orders[factory_of(op)].push_back(op.job);
    }
    const auto before = [this](Job a, Job b) { return goes_before(a, b); };
    for (Machine machine = 0; Sequence & order : orders) {
      if (!std::ranges::is_sorted(order, before)) std::ranges::sort(order, before);
      queue_.resize(order.size());
      for (Stage stage = 0; stage < view_.shop.machines(); ++stage, ++machine) {
        std::ranges::transform(order, queue_.begin(), [&](Job job) { return at(job, stage); });
        const auto early = std::ranges::is_sorted_until(queue_, runs_earlier);
        if (early != queue_.end()) {
          report(Fault::common_order, "machine {} runs job {} before job {}, unlike an earlier one",
                 machine + 1, early[0]->job + 1, early[-1]->job + 1);
          std::ranges::sort(queue_, runs_earlier);
        }
        check_machine(machine, queue_);
      }
    }
  }

  Metrics measure() const {
    Metrics metrics = of_machines_;
    for (std::optional<Time>& cost : metrics.later) {
      if (cost == limits::cost) cost.reset();
    }
#pragma GCC unroll 32
    for (const auto& [name, objective] : all_objectives) {
      const ObjectiveDefinition& metric = definition_of(objective);
      if (metric.term == Term::machines || metric.mean_of ||
          (metric.needs_due_dates() && !view_.shop.has_due_dates()))
        continue;
      const Time cost = cost_of(view_.shop, completions_, objective, counted_.first, counted_.last);
      if (cost < limits::cost) set_metric(metrics, objective, cost);
    }
    return metrics;
  }

  View view_;
  const Rules& rules_;
  const Schedule& schedule_;
  const Realisation* future_;
  int jobs_;  ///< the first so many must be in the schedule
  JobRange counted_ = rules_.counted(view_.shop.jobs());
  /// A sum over the jobs stays within a Time.
  Time horizon_ = jobs_ > limits::jobs ? std::min(limits::horizon, limits::cost / jobs_)
                                       : limits::horizon;
  std::vector<const Operation*> slots_;
  std::vector<const Operation*> queue_;
  std::vector<Time> completions_;
  // These four follow the schedule's list, and are empty where nothing needs them.
  std::vector<Time> arrivals_;
  std::vector<Time> departures_;
  std::vector<Duration> setups_;
  std::vector<Time> works_;
  /// Whether a job's operation need only start after its previous one.
  bool steps_are_free_ = !rules_.has_lags() && !rules_.ties_operations();
  std::vector<Violation> violations_;
  std::optional<ResourceChecker> resources_;
  Metrics of_machines_;
};

/// What the checker notes of each operation, in the order of the list.
struct Details {
  std::vector<Duration> setups;
  std::vector<Time> works;
  std::vector<Time> departures;
};

template <class View>
Verdict check_as(View view, const Schedule& schedule, const Realisation* future, Details* details) {
  Checker checker(view, schedule, future, details != nullptr);
  Verdict verdict = checker.verdict();
  if (details != nullptr) *details = {checker.setups(), checker.works(), checker.departures()};
  return verdict;
}

Verdict check_any(const Instance& instance, const Schedule& schedule, const Realisation* future,
                  Details* details) {
  if (const auto* line = std::get_if<FlowLine>(&instance))
    return check_as(LineView<false>{*line}, schedule, future, details);
  return check_as(ShopView{std::get<JobShop>(instance)}, schedule, future, details);
}

Details details_of(const Instance& instance, const Schedule& schedule, const Realisation* future) {
  Details details;
  check_any(instance, schedule, future, &details);
  return details;
}

}  // namespace

Verdict check(const Instance& instance, const Schedule& schedule, const Realisation* future) {
  if (const FlowLine* line = as_permutation_shop(instance);
      line != nullptr && future == nullptr &&
      features_beyond(*line, {Feature::permutation}).empty())
    return Checker(LineView<true>{*line}, schedule, nullptr, false).verdict();
  return check_any(instance, schedule, future, nullptr);
}

std::vector<Duration> setups_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future) {
  return details_of(instance, schedule, future).setups;
}

std::vector<Time> processing_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future) {
  return details_of(instance, schedule, future).works;
}

std::vector<Time> departures_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future) {
  return details_of(instance, schedule, future).departures;
}

}  // namespace shoplab
