#include "shoplab/catalog/search.hpp"

#include <algorithm>
#include <cmath>

namespace shoplab {

bool Search::next_iteration() {
  const std::int64_t without_gain = iterations_ - (gains_.empty() ? 0 : gains_.back().iteration);
  if (out_of_time()) return false;
  if (budget_.iterations && iterations_ >= *budget_.iterations) {
    stop_reason_ = "iterations";
    return false;
  }
  if (budget_.iterations_without_gain && without_gain >= *budget_.iterations_without_gain) {
    stop_reason_ = "iterations_without_gain";
    return false;
  }
  ++iterations_;
  return true;
}

bool Search::out_of_time() {
  allow_interrupt();
  if (!budget_.seconds || timed_out_) return timed_out_;
  // The CPU clock costs a system call. It cannot run faster than the wall clock, which costs none.
  const double now = stopwatch_.wall_seconds();
  if (now < next_cpu_check_) return false;
  const double left =
      *budget_.seconds - (budget_.clock == BudgetClock::wall ? now : stopwatch_.cpu_seconds());
  next_cpu_check_ = now + left;
  if (left > 0) return false;
  stop_reason_ = "seconds";
  timed_out_ = true;
  return true;
}

Search Search::share(double part) const {
  Budget budget = budget_;
  if (budget.seconds) *budget.seconds *= part;
  for (std::optional<std::int64_t>* count : {&budget.iterations, &budget.iterations_without_gain}) {
    if (*count) *count = std::llround(std::ceil(part * static_cast<double>(**count)));
  }
  return {budget, *stop_};
}

double Search::allowed_seconds() const {
  return budget_.seconds ? *budget_.seconds + std::clamp(*budget_.seconds / 10, 0.005, 0.25)
                         : HUGE_VAL;
}

double Search::seconds() const {
  if (reported_budget_seconds_) return *reported_budget_seconds_;
  return budget_.clock == BudgetClock::wall ? wall_seconds()
                                            : std::max(cpu_seconds(), reported_wall_seconds_);
}

bool Search::over_budget() const { return budget_.seconds && seconds() > allowed_seconds(); }

void Search::charge(const Search& part) {
  iterations_ += part.iterations_;
  reported_seconds_ = reported_seconds_.value_or(0) + part.cpu_seconds();
  reported_budget_seconds_ = std::max(reported_budget_seconds_.value_or(0), part.seconds());
  if (stop_reason_ != "seconds" && part.stop_reason_ != "completed")
    stop_reason_ = part.stop_reason_;
}

bool Search::record(Time cost) {
  if (!gains_.empty() && cost >= gains_.back().cost) return false;
  record_gain(cost);
  return true;
}

void Search::record_gain(Time cost) { gains_.push_back({iterations_, seconds(), cost}); }

std::vector<Gain> Search::trace() const {
  if (gains_.size() <= longest_trace) return gains_;
  std::vector<Gain> kept(longest_trace);
  for (std::size_t i = 0; i < longest_trace; ++i) {
    kept[i] = gains_[i * (gains_.size() - 1) / (longest_trace - 1)];
  }
  return kept;
}

}  // namespace shoplab
