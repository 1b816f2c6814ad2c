#include "shoplab/methods/job_shop/kernels/list_timing.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

namespace shoplab {

ListTiming::ListTiming(const AsJobShop& view, const Problem& problem, Search* exact_within)
    : shop_(&view.shop()),
      goal_(definition_of(problem.objective)),
      flow_(rules_of(problem.instance).flow),
      cost_of_empty_jobs_(view.cost_of_empty_jobs(problem.objective)),
      exact_within_(goal_.term == Term::deviation ? exact_within : nullptr),
      preceding_(shop_->operations()),
      starts_(shop_->operations()),
      completions_(shop_->jobs()) {
  for (int index = 0; index < shop_->operations(); ++index)
    operations_.push_back(shop_->operation_at(index));
  for (const auto [before, after] : shop_->data().precedences) preceding_[after].push_back(before);
}

OperationList ListTiming::list_of(Schedule schedule) const {
  std::ranges::stable_sort(schedule, {}, [&](const Operation& op) {
    return lists_by_end() ? std::tie(op.end, op.start) : std::tie(op.start, op.end);
  });
  OperationList list{
      {}, std::vector<JobShop::Choice>(schedule.size()), std::vector<int>(shop_->jobs())};
  for (const Operation& op : schedule) {
    list.order.push_back(shop_->index(op.job, op.operation));
    list.choices[list.order.back()] = {op.machine % shop_->machines(),
                                       static_cast<Duration>(op.end - op.start)};
    list.factories[op.job] = op.machine / shop_->machines();
  }
  return list;
}

Schedule ListTiming::schedule(const OperationList& list) const {
  Schedule schedule;
  for (const int index : list.order) {
    const auto [job, step] = operations_[index];
    const auto [machine, time] = list.choices[index];
    schedule.push_back({job, step, list.factories[job] * shop_->machines() + machine,
                        starts_[index], starts_[index] + time});
  }
  return schedule;
}

void ListTiming::link_to_job(const OperationList& list, int operation, Time waiting_setup) {
  const Rules& rules = shop_->rules();
  for (const int before : preceding_[operation])
    forward_.push_back({before, operation, list.choices[before].time + waiting_setup});
  const int before = std::exchange(last_of_job_[job_of(operation)], operation);
  if (before < 0 || shop_->routing() == JobShop::Routing::graph) return;
  const Time time = list.choices[before].time;
  next_of_job_[before] = operation;
  forward_.push_back({before, operation, time + rules.min_lag(before) + waiting_setup});
  if (const auto lag = rules.max_lag(before))
    backward_.push_back({operation, before, -time - *lag});
}

void ListTiming::link_to_last_operations(const OperationList& list) {
  for (const int operation : list.order) {
    if (const int last = last_of_job_[job_of(operation)]; last != operation)
      backward_.push_back(
          {operation, last, list.choices[operation].time - list.choices[last].time});
  }
}

void ListTiming::link(const OperationList& list) {
  forward_.clear();
  backward_.clear();
  blocked_.clear();
  last_on_machine_.assign(shop_->machines() * shop_->rules().factories, -1);
  last_of_job_.assign(shop_->jobs(), -1);
  next_of_job_.assign(starts_.size(), -1);
  causes_.assign(starts_.size(), -1);
  const auto family = [&](int index) {
    return shop_->family(job_of(index), operations_[index].second);
  };
  for (const int operation : list.order) {
    const Job job = job_of(operation);
    const Machine machine = list.choices[operation].machine;
    const int before = std::exchange(
        last_on_machine_[list.factories[job] * shop_->machines() + machine], operation);
    const Time setup =
        !shop_->has_setups()
            ? 0
            : shop_->setup(machine, before < 0 ? std::nullopt : std::optional(family(before)),
                           family(operation));
    const Time waiting_setup = shop_->anticipatory() ? 0 : setup;
    starts_[operation] = std::max(shop_->release(job) + waiting_setup, setup);
    link_to_job(list, operation, waiting_setup);
    if (before < 0) continue;
    const Time length = list.choices[before].time + setup;
    forward_.push_back({before, operation, length});
    if (flow_ == Flow::no_idle) backward_.push_back({operation, before, -length});
    if (flow_ == Flow::blocking) blocked_.push_back({before, operation, setup});
  }
  std::ranges::reverse(backward_);
  for (const auto& [before, operation, setup] : blocked_) {
    if (next_of_job_[before] >= 0) backward_.push_back({next_of_job_[before], operation, setup});
  }
  if (lists_by_end()) link_to_last_operations(list);
}

bool ListTiming::relax(const Arc& arc) {
  const Time start = starts_[arc.from] + arc.length;
  const bool later = start > starts_[arc.to];
  causes_[arc.to] = later ? arc.from : causes_[arc.to];
  starts_[arc.to] = std::max(start, starts_[arc.to]);
  return later;
}

void ListTiming::find_completions(const OperationList& list) {
  const auto end_of = [&](int operation) {
    return starts_[operation] + list.choices[operation].time;
  };
  for (int operation = 0;
       shop_->routing() == JobShop::Routing::graph && operation < shop_->operations();
       ++operation) {
    if (int& last = last_of_job_[job_of(operation)]; end_of(operation) > end_of(last))
      last = operation;
  }
  std::ranges::transform(last_of_job_, completions_.begin(), end_of);
}

/// The latest starts under the same arcs. They settle, since the earliest starts are feasible.
bool ListTiming::postpone_early_jobs(const OperationList& list) {
  for (const int operation : list.order) {
    const Job job = job_of(operation);
    starts_[operation] =
        std::max(completions_[job], shop_->due_date(job)) - list.choices[operation].time;
  }
  const auto tighten = [&](const Arc& arc) {
    const Time latest = starts_[arc.to] - arc.length;
    return std::exchange(starts_[arc.from], std::min(starts_[arc.from], latest)) > latest;
  };
  int passes = 0;
  do {
    if (is_late(++passes)) return false;
    for (const Arc& arc : std::views::reverse(forward_)) tighten(arc);
  } while (std::ranges::count_if(std::views::reverse(backward_), tighten) > 0);
  find_completions(list);
  return true;
}

bool ListTiming::find_best_times(const OperationList& list) {
  all_arcs_ = forward_;
  all_arcs_.insert(all_arcs_.end(), backward_.begin(), backward_.end());
  targets_.clear();
  for (const int operation : std::views::reverse(list.order)) {
    if (const Job job = job_of(operation); operation == last_of_job_[job])
      targets_.push_back({operation, shop_->due_date(job) - list.choices[operation].time,
                          shop_->weight(job), shop_->earliness_weight(job)});
  }
  const bool is_done = flow_timing_.improve(all_arcs_, targets_, starts_, *exact_within_);
  find_completions(list);
  return is_done;
}

void ListTiming::add_pressed_arcs(std::vector<JobShop::Arc>& arcs) const {
  for (std::size_t arc = 0; exact_within_ != nullptr && arc < forward_.size(); ++arc) {
    if (flow_timing_.is_pressed(arc)) arcs.push_back({forward_[arc].from, forward_[arc].to});
  }
}

std::optional<Time> ListTiming::cost(const OperationList& list, int most_passes) {
  link(list);
  passes_ = 0;
  do {
    ++passes_;
    if (passes_ > most_passes || is_late(passes_)) return std::nullopt;
    for (const Arc& arc : forward_) relax(arc);
  } while (std::ranges::count_if(backward_, [&](const Arc& arc) { return relax(arc); }) > 0);
  find_completions(list);
  if (goal_.term == Term::deviation && (exact_within_ == nullptr || !find_best_times(list)) &&
      !postpone_early_jobs(list))
    return std::nullopt;
  Time cost = cost_of_empty_jobs_;
  for (Job job = 0; job < shop_->jobs(); ++job)
    cost = goal_.with_job(cost, *shop_, job, completions_[job]);
  return cost;
}

}  // namespace shoplab
