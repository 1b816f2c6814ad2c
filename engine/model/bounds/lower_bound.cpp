#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/bounds/relaxation.hpp"
#include "shoplab/model/state/job_shop_view.hpp"

#include <algorithm>

namespace shoplab {
namespace {

/// Johnson's rule with the time between two machines as a lag (Lageweg, Lenstra and Rinnooy Kan,
/// 1978).
Time two_machine_bound(const Workload& first, const Workload& second) {
  std::vector<std::pair<Time, std::size_t>> order;
  order.reserve(first.tasks.size());
  Time first_free = limits::horizon;
  Time second_free = limits::horizon;
  Time tail = limits::horizon;
  for (std::size_t job = 0; job < first.tasks.size(); ++job) {
    const Workload::Task& a = first.tasks[job];
    const Workload::Task& b = second.tasks[job];
    const Time lag = b.head - a.head - a.work;
    order.emplace_back(a.work <= b.work ? a.work + lag : limits::horizon - b.work - lag, job);
    first_free = std::min(first_free, a.head);
    second_free = std::min(second_free, b.head);
    tail = std::min(tail, b.tail);
  }
  std::ranges::sort(order, {}, [](const auto& entry) { return entry.first; });
  for (const auto& [key, job] : order) {
    second_free =
        std::max(second_free, first_free + second.tasks[job].head - first.tasks[job].head) +
        second.tasks[job].work;
    first_free += first.tasks[job].work;
  }
  return second_free + tail;
}

Time makespan_bound(const Instance& instance, const Relaxation& relaxed) {
  Time bound = std::ranges::max(relaxed.completions);
  std::vector<Time> loads;
  const bool permutation =
      as_permutation_shop(instance) != nullptr && rules_of(instance).factories == 1;
  for (const Workload& group : relaxed.groups) {
    bound = std::max({bound, loads.emplace_back(group.load_bound()),
                      group.machines == 1 && !permutation ? group.preemptive_bound() : 0});
  }
  const auto bottleneck = std::ranges::max_element(loads) - loads.begin();
  for (std::ptrdiff_t other = 0; permutation && other < std::ssize(loads); ++other) {
    if (other != bottleneck)
      bound = std::max(bound, two_machine_bound(relaxed.groups[std::min(other, bottleneck)],
                                                relaxed.groups[std::max(other, bottleneck)]));
  }
  return bound;
}

/// Flow time is tardiness against the releases. Jobs that a group does not see count as if alone.
Time sum_bound(const Relaxation& relaxed, const std::vector<Time>& due_dates, bool may_be_early) {
  const auto alone = [&](Job job) {
    return std::max<Time>(0, relaxed.completions[job] - due_dates[job]);
  };
  Time all_alone = 0;
  for (Job job = 0; job < std::ssize(due_dates); ++job) all_alone += alone(job);
  Time bound = all_alone;
  for (const Workload& group : relaxed.groups) {
    Time others = all_alone;
    Time lateness = group.completion_sum_bound();
    for (const Workload::Task& task : group.tasks) {
      others -= alone(task.job);
      lateness -= due_dates[task.job];
    }
    const Time tardiness = may_be_early ? group.tardiness_bound(due_dates) : 0;
    bound = std::max(bound, others + std::max(lateness, tardiness));
  }
  return bound;
}

/// A job that is due earlier than the last one is, has that much more of a tail.
Time max_tardiness_bound(const Instance& instance, Relaxation relaxed,
                         const std::vector<Time>& due_dates) {
  const Time last = std::ranges::max(due_dates);
  for (Job job = 0; job < std::ssize(due_dates); ++job)
    relaxed.completions[job] += last - due_dates[job];
  for (Workload& group : relaxed.groups) {
    for (Workload::Task& task : group.tasks) task.tail += last - due_dates[task.job];
  }
  return std::max<Time>(0, makespan_bound(instance, relaxed) - last);
}

template <class Shop>
Time bound_of(const Instance& instance, const Shop& shop, const Relaxation& relaxed,
              Objective objective) {
  const ObjectiveDefinition& goal = definition_of(objective);
  if (goal.is_makespan()) return makespan_bound(instance, relaxed);
  std::vector<Time> dates(shop.jobs());
  for (Job job = 0; job < shop.jobs(); ++job) dates[job] = goal.origin_of(shop, job);
  if (goal.tally == Tally::maximum) return max_tardiness_bound(instance, relaxed, dates);

  // Each job costs what it would alone, and the rest of the sum falls at best on the lightest.
  Time alone = 0;
  Time rest = sum_bound(relaxed, dates, goal.needs_due_dates());
  Time lightest = limits::date;
  for (Job job = 0; job < shop.jobs(); ++job) {
    const Time completion = std::max(relaxed.completions[job], dates[job]);
    alone = goal.with_job(alone, shop, job, completion);
    rest -= completion - dates[job];
    lightest = std::min(lightest, goal.weight_of(shop, job));
  }
  if (goal.term == Term::is_tardy) return std::max<Time>(alone, rest > 0 ? 1 : 0);
  return ObjectiveDefinition::with_product(alone, rest, lightest);
}

}  // namespace

Time lower_bound(const Instance& instance, Objective objective) {
  const ObjectiveDefinition& goal = definition_of(objective);
  if (goal.term == Term::machines || (goal.needs_due_dates() && !has_due_dates(instance))) return 0;
  const Rules& rules = rules_of(instance);
  // Noise can shorten any time, and the bounds take every job as one that counts.
  if ((rules.chance && rules.chance->varies_times()) || rules.recorded ||
      size_of(instance).jobs > limits::jobs)
    return 0;
  if (const auto* line = std::get_if<FlowLine>(&instance)) {
    const Time bound = bound_of(instance, *line, relax(*line), objective);
    if (!rules.resources.any() || std::ranges::max(line->data().processing) == 0) return bound;
    FlowLine::Data data = line->data();
    data.setups.clear();  // which a job shop's bound leaves out
    const Instance bare = FlowLine(std::move(data));
    return std::max(bound, lower_bound(JobShopView(bare).shop(), objective));
  }
  const auto& shop = std::get<JobShop>(instance);
  return bound_of(instance, shop, relax(shop, goal.tally != Tally::maximum), objective);
}

}  // namespace shoplab
