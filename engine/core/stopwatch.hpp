#pragma once

#include <chrono>
#include <cstdint>
#include <ctime>

namespace shoplab {

/// What a budget in seconds counts. On `cpu`, a program that sleeps is charged for that time too.
enum class BudgetClock : std::uint8_t { cpu, wall };

/// Time since construction. The CPU time is the calling thread's, so a stopwatch stays on one.
class Stopwatch {
 public:
  double wall_seconds() const { return Seconds(Clock::now() - wall_start_).count(); }
  double cpu_seconds() const { return Seconds(thread_time() - cpu_start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  static std::chrono::nanoseconds thread_time() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
  }

  Clock::time_point wall_start_ = Clock::now();
  std::chrono::nanoseconds cpu_start_ = thread_time();
};

}  // namespace shoplab
