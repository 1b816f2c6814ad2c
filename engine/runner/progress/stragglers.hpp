#pragma once

#include <chrono>
#include <list>
#include <mutex>
#include <string>
#include <vector>

#include "shoplab/spec/plan.hpp"

namespace shoplab {

/// Knows the runs that are under way, and which of them takes far longer than its like.
class Stragglers {
  using Clock = std::chrono::steady_clock;
  struct Started {
    PlannedRun run;
    Clock::time_point at;
  };

 public:
  /// The run is under way while this exists. From any thread.
  class Guard {
   public:
    Guard(Stragglers& all, const PlannedRun& run);
    Guard(const Guard&) = delete;
    Guard& operator=(const Guard&) = delete;
    ~Guard();

   private:
    Stragglers* all_;
    std::list<Started>::iterator entry_;
  };

  explicit Stragglers(const Plan& plan) : plan_(&plan), slowest_pace_(plan.methods.size()) {}

  /// "mine on ta003 has taken 2 min" of the oldest such run; empty if there is none.
  std::string text(Clock::time_point now = Clock::now()) const;

 private:
  const Plan* plan_;
  mutable std::mutex mutex_;
  std::list<Started> started_;
  std::vector<double>
      slowest_pace_;  ///< by method: seconds for each of estimated_cost; 0 if unknown
};

}  // namespace shoplab
