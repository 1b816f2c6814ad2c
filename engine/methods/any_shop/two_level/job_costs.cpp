#include "shoplab/methods/any_shop/two_level/job_costs.hpp"

#include <algorithm>
#include <cmath>

namespace shoplab {
namespace {

/// From 0 for a job that is very early to 1 for one that is very late, with most of that at once.
double smooth_step(double lateness) {
  return lateness > 0 ? 1 - 1.2 / (3 + lateness) : 0.4 / (2 - lateness);
}

constexpr double softness = 0.5;  ///< of a maximum, in mean times

/// Of a job that ends so many mean times below the maximum.
double share_in_maximum(double below) {
  return below > 8 * softness ? 0 : std::exp(-below / softness);
}

}  // namespace

JobCosts::Value JobCosts::value(std::span<const Time> completions) const {
  const auto jobs = static_cast<Job>(jobs_.size());
  Time cost = fixed_cost_;
  for (Job job = 0; job < jobs; ++job) cost = goal_.with_job(cost, *this, job, completions[job]);
  if (goal_.tally == Tally::maximum) return {cost, smooth_maximum(completions, cost)};
  if (goal_.term != Term::is_tardy) return {cost, static_cast<double>(cost)};
  double energy = 0;
  for (Job job = 0; job < jobs; ++job) energy += smooth_step(lateness(job, completions[job]));
  return {cost, energy};
}

double JobCosts::least_with(double energy, Job job, Time completion) const {
  if (goal_.term == Term::is_tardy) return energy + smooth_step(lateness(job, completion));
  const auto own = static_cast<double>(goal_.with_job(0, *this, job, completion));
  if (goal_.tally != Tally::maximum) return energy + own;
  return std::max(energy, own);
}

double JobCosts::smooth_maximum(std::span<const Time> completions, Time cost) const {
  double shares = 1e-9;
  for (Job job = 0; job < std::ssize(jobs_); ++job)
    shares += share_in_maximum(-lateness(job, completions[job] - cost));
  return static_cast<double>(cost) + time_ * softness * std::log(shares);
}

double JobCosts::pull(Job job, Time completion, Time cost) const {
  if (goal_.tally == Tally::maximum)
    return time_ * share_in_maximum(-lateness(job, completion - cost));
  const double late = lateness(job, completion);
  if (goal_.term == Term::is_tardy) return smooth_step(late) - smooth_step(late - 1);
  const bool is_early = goal_.term == Term::deviation && late < 0;
  return static_cast<double>(is_early ? earliness_weight(job) : weight(job)) * time_ *
         std::clamp(is_early ? -late : late, 0.0, 1.0);
}

double JobCosts::unit(std::span<const Time> completions) const {
  if (goal_.tally == Tally::maximum) return time_ * 0.4;
  if (goal_.term == Term::is_tardy) return 0.3;
  double pulls = 0;
  double weights = 0;
  for (Job job = 0; job < std::ssize(jobs_); ++job) {
    pulls += pull(job, completions[job], 0);
    weights += static_cast<double>(jobs_[job].weight);
  }
  const double one = time_ * std::max(weights / static_cast<double>(jobs_.size()), 1e-3);
  return one * std::sqrt(std::max(pulls / one, 1.0)) * (goal_.term == Term::deviation ? 0.8 : 1);
}

}  // namespace shoplab
