#include "plain/simulator.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace shoplab::plain {
namespace {

class Simulator {
 public:
  Simulator(const Tasks& tasks, const Schedule& schedule)
      : tasks_(tasks),
        ops_(schedule),
        last_of_job_(tasks.releases.size(), -1),
        last_on_machine_(static_cast<std::size_t>(tasks.machines) * tasks.factories, -1),
        left_at_(schedule.size(), -1),
        orders_(last_on_machine_.size()),
        completions_(tasks.releases),
        worked_(schedule.size()),
        vehicles_(tasks.resources.vehicles) {}

  Simulation run() {
    Time last = -1;
    for (const Operation& op : ops_) last = std::max({last, op.end, op.means.pickup});
    for (Time now = 0; now <= last; ++now) {
      for (int task = 0; task < tasks_.size(); ++task) {
        if (left_at_[task] < 0 && ops_[task].end <= now && !is_held(task, now))
          left_at_[task] = now;
      }
      for (int task = 0; task < tasks_.size(); ++task) {
        if (ops_[task].start == now)
          enter_machine(task, std::max(advance_job(task), delivery(task)));
      }
      use_resources(now);
    }
    for (Machine machine = 0; tasks_.permutation && machine < std::ssize(orders_); ++machine)
      expect(orders_[machine] == orders_[machine - machine % tasks_.machines], Fault::common_order);
    measure();
    return result_;
  }

 private:
  void expect(bool holds, Fault fault) {
    if (!holds) result_.broken.insert(fault);
  }

  bool is_held(int task, Time now) const {
    const auto is_to_come = [&](const Operation& op) {
      return op.job == ops_[task].job && op.start > now;
    };
    const auto has_followed = [&](const Operation& op) {
      return op.job == ops_[task].job && op.start > ops_[task].start && op.start <= now;
    };
    return tasks_.flow == Flow::blocking && std::ranges::any_of(ops_, is_to_come) &&
           std::ranges::none_of(ops_, has_followed);
  }

  /// Where its job is before it, with 0 for the station.
  int origin(int task) const {
    return task > 0 && ops_[task - 1].job == ops_[task].job ? ops_[task - 1].machine + 1 : 0;
  }

  Time delivery(int task) {
    if (vehicles_.empty()) return 0;
    const Operation& op = ops_[task];
    expect(op.means.has_trip() == (origin(task) != op.machine + 1), Fault::wrong_trip);
    if (!op.means.has_trip()) return 0;
    const Time there =
        op.means.pickup + tasks_.resources.travel_times[origin(task)][op.machine + 1];
    expect(op.means.pickup >= (origin(task) > 0 ? ops_[task - 1].end : tasks_.releases[op.job]),
           Fault::early_pickup);
    expect(there <= op.start, Fault::late_delivery);
    return there;
  }

  /// What happens to them from this instant to the next.
  void use_resources(Time now) {
    std::set<int> at_work;
    for (int task = 0; task < tasks_.size(); ++task) {
      const Operation& op = ops_[task];
      if (op.means.has_trip() && op.means.pickup == now) {
        auto& [place, since] = vehicles_[op.means.vehicle];
        expect(since + tasks_.resources.travel_times[place][origin(task)] <= now,
               Fault::vehicle_overlap);
        place = op.machine + 1;
        since = now + tasks_.resources.travel_times[origin(task)][place];
      }
      if (now < op.start || now >= op.end) continue;
      expect(op.means.worker < 0 || at_work.insert(op.means.worker).second, Fault::worker_overlap);
      const bool pauses = tasks_.has_break(op.machine, now);
      expect(!pauses || (tasks_.resources.resumable && now > op.start && now < op.end - 1),
             Fault::in_break);
      worked_[task] += pauses ? 0 : 1;
      if (now < op.end - 1) continue;
      const auto& times = tasks_.list[task].times_by_worker;
      const auto time = times.find({op.machine, op.means.worker});
      expect(time != times.end(), Fault::wrong_worker);
      expect(time == times.end() || time->second == worked_[task] ||
                 result_.broken.contains(Fault::in_break),
             Fault::wrong_duration);
    }
  }

  /// Returns since when the job has been there for the task.
  Time advance_job(int task) {
    const Operation& op = ops_[task];
    Time there = tasks_.releases[op.job];
    expect(op.start >= there, Fault::release);
    for (const auto [before, after] : tasks_.arcs) {
      if (after != task) continue;
      expect(op.start >= ops_[before].end, Fault::precedence);
      there = std::max(there, ops_[before].end);
    }
    completions_[op.job] = std::max(completions_[op.job], op.end);
    int previous = std::exchange(last_of_job_[op.job], task);
    if (previous >= 0)
      expect(ops_[previous].machine / tasks_.machines == op.machine / tasks_.machines,
             Fault::factory);
    if (tasks_.routing == JobShop::Routing::chain)
      previous = task > 0 && ops_[task - 1].job == op.job ? task - 1 : -1;
    if (previous < 0 || tasks_.routing == JobShop::Routing::graph) return there;

    const Time wait = op.start - ops_[previous].end;
    expect(wait >= 0,
           tasks_.routing == JobShop::Routing::open ? Fault::job_overlap : Fault::precedence);
    expect(wait <= 0 || tasks_.flow != Flow::no_wait, Fault::no_wait);
    expect(wait < 0 || wait >= tasks_.list[previous].min_lag, Fault::min_lag);
    expect(wait <= tasks_.list[previous].max_lag.value_or(wait), Fault::max_lag);
    return std::max(there, ops_[previous].end + tasks_.list[previous].min_lag);
  }

  void enter_machine(int task, Time job_is_there) {
    const Operation& op = ops_[task];
    orders_[op.machine].push_back(op.job);
    const int previous = std::exchange(last_on_machine_[op.machine], task);
    if (previous >= 0 && left_at_[previous] < 0)
      return expect(false, ops_[previous].end > op.start ? Fault::overlap : Fault::blocking);
    const Time setup = tasks_.setup(op.machine, previous, task);
    const Time free = previous >= 0 ? left_at_[previous] : 0;
    expect(setup == 0 || op.start - setup >= std::max(free, tasks_.anticipatory ? 0 : job_is_there),
           Fault::missing_setup);
    set_metric(result_.metrics, Objective::total_setup,
               cost_of(result_.metrics, Objective::total_setup) + setup);
    const Time idle = previous < 0 ? 0 : op.start - setup - ops_[previous].end;
    if (!tasks_.powers.empty()) {
      const Power power = tasks_.powers[op.machine % tasks_.machines];
      set_metric(result_.metrics, Objective::energy,
                 cost_of(result_.metrics, Objective::energy) +
                     (setup + stated_time(task)) * power.busy + idle * power.idle);
    }
    if (previous < 0) return;
    result_.metrics.idle_gap += idle;
    expect(tasks_.flow != Flow::no_idle || op.start - setup <= free, Fault::no_idle);
  }

  Time stated_time(int task) const {
    const auto& times = tasks_.list[task].times_by_worker;
    const auto time = times.find({ops_[task].machine, ops_[task].means.worker});
    return time != times.end() ? time->second : 0;
  }

  void measure() {
    Metrics& metrics = result_.metrics;
    const auto add = [](std::optional<Time>& sum, Time part) { sum = sum.value_or(0) + part; };
    std::vector<Time> workloads(orders_.size());
    for (int task = 0; task < tasks_.size(); ++task) workloads[ops_[task].machine] += worked_[task];
    set_metric(metrics, Objective::max_workload, std::ranges::max(workloads));
    set_metric(metrics, Objective::total_workload, std::reduce(workloads.begin(), workloads.end()));
    set_metric(metrics, Objective::total_completion,
               std::reduce(completions_.begin(), completions_.end()));
    for (std::size_t job = 0; job < completions_.size(); ++job) {
      const Time weight = tasks_.weights[job];
      metrics.makespan = std::max(metrics.makespan, completions_[job]);
      metrics.total_flowtime += completions_[job] - tasks_.releases[job];
      set_metric(metrics, Objective::max_flowtime,
                 std::max(cost_of(metrics, Objective::max_flowtime),
                          completions_[job] - tasks_.releases[job]));
      add(metrics.total_weighted_flowtime, weight * (completions_[job] - tasks_.releases[job]));
      if (tasks_.due_dates.empty()) continue;
      const Time late = completions_[job] - tasks_.due_dates[job];
      add(metrics.total_tardiness, std::max<Time>(late, 0));
      add(metrics.total_weighted_tardiness, weight * std::max<Time>(late, 0));
      add(metrics.tardy_jobs, late > 0 ? 1 : 0);
      add(metrics.total_earliness_tardiness,
          late > 0 ? weight * late : tasks_.earliness_weights[job] * -late);
      metrics.max_tardiness = std::max(metrics.max_tardiness.value_or(0), late);
    }
  }

  const Tasks& tasks_;
  const Schedule& ops_;
  std::vector<int> last_of_job_;
  std::vector<int> last_on_machine_;
  std::vector<Time> left_at_;
  std::vector<Sequence> orders_;
  std::vector<Time> completions_;
  std::vector<Time> worked_;
  std::vector<std::pair<int, Time>> vehicles_;  ///< where each is, and since when
  Simulation result_;
};

}  // namespace

Simulation simulate(const Tasks& tasks, const Schedule& schedule) {
  return Simulator(tasks, schedule).run();
}

}  // namespace shoplab::plain
