#include "shoplab/process/meter.hpp"

#include <algorithm>
#include <utility>

namespace shoplab {
namespace {

/// Reading /proc must not become the load itself.
double pause_after(double cpu_seconds) {
  return std::clamp(30 * cpu_seconds, Meter::look_ms / 1000.0, 0.5);
}

bool is_idle(const ProcessTree& tree) {
  return std::ranges::none_of(tree.tasks, &Task::is_runnable);
}

}  // namespace

double Meter::CpuClock::read() const {
  timespec time{};
  if (clock_gettime(id, &time) != 0) return seconds;
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

void Meter::restart() {
  cpu_before_ = total_cpu_seconds();
  seen_ = {};
  waited_ = perhaps_asleep_ = next_weighing_ = 0;
  was_idle_ = false;
  clock_ = {};
}

bool Meter::look_if_due() {
  if (clock_.wall_seconds() < seen_.wall_seconds + between_looks_) return false;
  look(false);
  return true;
}

void Meter::look_last() { look(true); }

void Meter::look(bool is_last) {
  const Stopwatch cost;
  const double now = clock_.wall_seconds();
  tree_ = descendants_of(root_);
  cpu_clocks_.clear();
  for (const pid_t member : tree_.members) {
    if (CpuClock clock; clock_getcpuclockid(member, &clock.id) == 0)
      cpu_clocks_.push_back({clock.id, clock.read()});
  }
  seen_.cpu_seconds = std::max(seen_.cpu_seconds, total_cpu_seconds() - cpu_before_);
  // A walk misses the moment at which a child ends and its parent wakes, so it takes two.
  note_waiting(now, !is_last && is_idle(tree_) && is_idle(descendants_of(root_)));
  seen_.wall_seconds = now;
  seen_.own_seconds = std::max({seen_.own_seconds, seen_.cpu_seconds,
                                std::min(now - waited_, seen_.cpu_seconds + perhaps_asleep_)});
  between_looks_ = pause_after(cost.cpu_seconds());
  if (!is_last) note_memory(now);
}

void Meter::note_waiting(double now, bool is_idle) {
  auto before = std::exchange(waited_of_tasks_, {});
  for (const Task& task : tree_.tasks) {
    waited_ += std::max(0.0, task.waited_seconds - before[task.id]);
    waited_of_tasks_[task.id] = task.waited_seconds;
  }
  // A restart reads nothing, to be quick. So up to the first look there is only the sample.
  if (seen_.wall_seconds == 0) waited_ = is_idle ? 0 : now;
  waited_ = std::min(waited_, std::max(0.0, now - seen_.cpu_seconds));  // tasks wait side by side

  // After a long gap, as when shoplab itself was suspended, nothing is known of the time between.
  if (is_idle || was_idle_)
    perhaps_asleep_ += std::min(now - seen_.wall_seconds, 5 * between_looks_);
  was_idle_ = is_idle;
}

void Meter::note_memory(double now) {
  if (tree_.memory_mb <= seen_.peak_memory_mb || now < next_weighing_) return;
  double megabytes = tree_.memory_mb;
  if (tree_.members.size() > 1) {
    // A process that forks or ends during a reading shifts the shares, so it takes two.
    const Stopwatch cost;
    megabytes = std::min(
        {megabytes, proportional_memory_mb(tree_.members), proportional_memory_mb(tree_.members)});
    next_weighing_ = now + pause_after(cost.cpu_seconds());
  }
  seen_.peak_memory_mb = std::max(seen_.peak_memory_mb, megabytes);
}

double Meter::total_cpu_seconds() const {
  double seconds = tree_.ended_cpu_seconds;
  for (const CpuClock& clock : cpu_clocks_) seconds += clock.read();
  return seconds;
}

Usage Meter::usage() const {
  Usage now = seen_;
  now.wall_seconds = clock_.wall_seconds();
  now.cpu_seconds = std::max(seen_.cpu_seconds, total_cpu_seconds() - cpu_before_);
  const double since = was_idle_ ? std::min(now.wall_seconds - seen_.wall_seconds, between_looks_)
                                 : std::min(now.cpu_seconds - seen_.cpu_seconds,
                                            now.wall_seconds - seen_.wall_seconds);
  now.own_seconds = std::max(now.cpu_seconds, seen_.own_seconds + since);
  return now;
}

}  // namespace shoplab
