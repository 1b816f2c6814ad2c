// Around a good sequence, a delay at some position costs what the jobs from there on pay for it.
// And what a job will cost is its dual in the assignment of the jobs to that sequence's positions.
// Idle time is a delay too, more so on a busy machine and, at first, on an early one (Libralesso et
// al., 2022). The constants were chosen on generated instances.

#include "shoplab/methods/flow_line/search/beam/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "shoplab/methods/assignment.hpp"

namespace shoplab {
namespace {

/// The mean over the machines of the setups before and after a job, with the few that suit it best.
double likely_setups(const FlowLine& line, Job job) {
  if (!line.has_setups() || line.jobs() < 2) return 0;
  double sum = 0;
  for (const bool into : {true, false}) {
    std::vector<double> setups(line.jobs());
    for (Stage k = 0; k < line.stages(); ++k) {
      for (Job other = 0; other < line.jobs(); ++other)
        setups[other] += into ? line.setup(k, other, job) : line.setup(k, job, other);
    }
    setups.erase(setups.begin() + job);
    const auto few = std::min<std::ptrdiff_t>(std::ssize(setups), 6);
    std::ranges::partial_sort(setups, setups.begin() + few);
    sum += std::accumulate(setups.begin(), setups.begin() + few, 0.0) / static_cast<double>(few);
  }
  return sum / line.stages();
}

/// Of each machine; 1 at the mean load. Loads differ less the more jobs there are.
std::vector<double> strains_of(const FlowLine& line) {
  std::vector<double> strains(line.stages());
  for (Job job = 0; job < line.jobs(); ++job)
    std::ranges::transform(strains, line.processing(job), strains.begin(), std::plus());
  const double mean_load =
      std::max(std::accumulate(strains.begin(), strains.end(), 0.0) / line.stages(), 1.0);
  const double sharpness = (line.has_setups() ? 0.3 : 0.55) * std::sqrt(line.jobs());
  for (double& strain : strains)
    strain = std::exp(std::clamp(sharpness * (strain / mean_load - 1), -3.0, 1.5));
  return strains;
}

/// How much each machine's idle time delays the jobs that follow, once this share of all is placed.
std::vector<double> idle_weights(std::vector<double> strains, bool for_makespan, double placed) {
  const double tilt = std::lerp(0.65, for_makespan ? -0.8 : 0.0, placed);
  const auto machines = static_cast<double>(strains.size());
  for (double k = 0.5; double& weight : strains)
    weight *= 1.1 * (1 + tilt * (1 - 2 * k++ / machines)) / machines;
  return strains;
}

}  // namespace

std::vector<Forecast> forecasts_around(const FlowLine& line, Objective objective,
                                       const Sequence& model, Search& search) {
  const ObjectiveDefinition& goal = definition_of(objective);
  const std::size_t jobs = model.size();
  const Schedule schedule = schedule_of(line, model);
  const auto term = [&](Job job, std::size_t position, Time later = 0) {
    const Time end = schedule[(position + 1) * line.stages() - 1].end + later;
    return goal.is_makespan() ? 0 : static_cast<double>(goal.with_job(0, line, job, end));
  };
  // Over several jobs' time, so that one that is only just on time counts too.
  const Time step = std::max<Time>(1, 8 * schedule.back().end / (line.jobs() + line.stages()));
  std::vector<double> slopes(jobs + 1, goal.is_makespan() ? 1 : 0);
  for (std::size_t at = jobs; at-- > 0;)
    slopes[at] = slopes[at + 1] +
                 (term(model[at], at, step) - term(model[at], at)) / static_cast<double>(step);

  std::vector<double> delays;  // of all later jobs, by each one's work
  std::vector<double> costs;   // [job][position]
  for (Job job = 0; job < line.jobs(); ++job) {
    if (search.out_of_time()) return {};
    delays.push_back((goal.needs_due_dates() ? 0.4 : 0.7) * line.mean_processing(job) /
                     line.stages());
    const double delay = delays.back() + 0.8 * likely_setups(line, job);
    for (std::size_t at = 0; at < jobs; ++at) costs.push_back(term(job, at) + slopes[at] * delay);
  }
  const std::vector<double> duals = column_duals(costs, line.jobs(), search);

  const std::vector<double> strains = strains_of(line);
  std::vector<Forecast> forecasts(jobs);
  std::vector<double> least(jobs, HUGE_VAL);  // of each job, in the positions that are left
  for (std::size_t placed = jobs; placed > 0; --placed) {
    if (search.out_of_time()) return {};
    const std::vector<double> weights = idle_weights(
        strains, goal.is_makespan(), static_cast<double>(placed) / static_cast<double>(jobs));
    // A machine's idle time is when it is free less its work, which is a constant less that of the
    // jobs that are left.
    std::vector<double> prices(jobs);
    for (Job job = 0; placed < jobs && job < line.jobs(); ++job) {
      least[job] = std::min(least[job], costs[job * jobs + placed] - duals[placed]);
      prices[job] = least[job] + slopes[placed] * std::inner_product(weights.begin(), weights.end(),
                                                                     line.processing(job).begin(),
                                                                     -delays[job]);
    }
    const double lowest = std::ranges::min(prices);
    for (const double price : prices)
      forecasts[placed - 1].prices.push_back(static_cast<float>(price - lowest));
    for (const double weight : weights)
      forecasts[placed - 1].weights.push_back(static_cast<float>(slopes[placed] * weight));
  }
  return forecasts;
}

}  // namespace shoplab
