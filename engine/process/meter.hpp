#pragma once

#include <map>
#include <optional>
#include <vector>

#include "shoplab/core/stopwatch.hpp"
#include "shoplab/process/process_tree.hpp"

namespace shoplab {

/// What a program has taken, with all that it starts.
struct Usage {
  double cpu_seconds = 0;
  double wall_seconds = 0;
  /// Its CPU time or, if that is more, the time on the wall clock that it did not spend waiting for
  /// a core. So a busy machine costs it nothing, and sleeping gains it nothing.
  double own_seconds = 0;
  double peak_memory_mb = 0;

  double seconds_on(BudgetClock clock) const {
    return clock == BudgetClock::wall ? wall_seconds : own_seconds;
  }
};

/// For a program and all that it starts, together.
struct Limits {
  std::optional<double> seconds{};
  std::optional<double> memory_mb{};
  BudgetClock clock = BudgetClock::cpu;

  bool time_is_up(const Usage& usage) const { return seconds && usage.seconds_on(clock) > seconds; }
  bool memory_is_up(const Usage& usage) const {
    return memory_mb && usage.peak_memory_mb > memory_mb;
  }
};

/// Measures the descendants of a process, by looking at them now and then.
///
/// Time asleep is found in two ways, and the less counts. The kernel's figure of each task's
/// waiting is exact, but is lost with a task that ends, and lacks what a hypervisor takes. That no
/// task could run at a look is only a sample, but never holds of a program that only computes.
class Meter {
 public:
  static constexpr int look_ms = 10;

  explicit Meter(pid_t root) : root_(root) {}

  /// Counts from now on. The processes must be those of the last look.
  void restart();

  /// Tells whether it was time to look.
  bool look_if_due();

  /// A look after the work is done, when being idle is no sign of sleep.
  void look_last();

  /// At this moment, as far as the last look allows.
  Usage usage() const;

  /// As of the last look.
  const ProcessTree& tree() const { return tree_; }

 private:
  /// Of a process, with its reading at the last look, which stands once the process has gone.
  struct CpuClock {
    clockid_t id{};
    double seconds = 0;

    double read() const;
  };

  void look(bool is_last);
  void note_waiting(double now, bool is_idle);
  void note_memory(double now);
  double total_cpu_seconds() const;

  pid_t root_;
  Stopwatch clock_;
  ProcessTree tree_;
  std::vector<CpuClock> cpu_clocks_;
  std::map<pid_t, double> waited_of_tasks_;
  double cpu_before_ = 0;

  Usage seen_;
  double waited_ = 0;
  double perhaps_asleep_ = 0;
  bool was_idle_ = false;
  double between_looks_ = look_ms / 1000.0;
  double next_weighing_ = 0;
};

}  // namespace shoplab
