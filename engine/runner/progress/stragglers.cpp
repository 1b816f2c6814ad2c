#include "shoplab/runner/progress/stragglers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/progress/progress.hpp"

namespace shoplab {

Stragglers::Guard::Guard(Stragglers& all, const PlannedRun& run) : all_(&all) {
  const std::scoped_lock lock(all.mutex_);
  entry_ = all.started_.insert(all.started_.end(), {run, Clock::now()});
}

Stragglers::Guard::~Guard() {
  const std::chrono::duration<double> took = Clock::now() - entry_->at;
  const std::scoped_lock lock(all_->mutex_);
  double& pace = all_->slowest_pace_[entry_->run.method];
  pace = std::max(pace, took.count() / estimated_cost(*all_->plan_, entry_->run));
  all_->started_.erase(entry_);
}

std::string Stragglers::text(Clock::time_point now) const {
  constexpr double far_longer = 10;
  constexpr double least_seconds = 5;
  constexpr double least_without_a_like = 60;
  const std::scoped_lock lock(mutex_);
  for (const auto& [run, at] : started_) {
    const double seconds = std::chrono::duration<double>(now - at).count();
    const double pace = slowest_pace_[run.method];
    if (seconds > (pace > 0 ? least_seconds : least_without_a_like) &&
        seconds > far_longer * (pace > 0 ? pace : 1) * estimated_cost(*plan_, run))
      return fmt::format("{} on {} has taken {}", plan_->methods[run.method].label,
                         plan_->name_of(plan_->instances[run.instance]), duration_text(seconds));
  }
  return "";
}

}  // namespace shoplab
