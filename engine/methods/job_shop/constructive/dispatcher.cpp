#include "shoplab/methods/job_shop/constructive/dispatcher.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

namespace shoplab {

Dispatcher::Dispatcher(const JobShop& shop, Scheme scheme, bool foresees)
    : shop_(&shop),
      scheme_(scheme),
      graph_(shop),
      state_(shop),
      outlooks_(outlooks_of(shop)),
      obstacles_(graph_.predecessors()),
      scheduled_(shop.operations()),
      queues_(shop.machines()),
      loads_(shop.machines()) {
  schedule_.reserve(shop.operations());
  for (int& count : obstacles_) ++count;
  for (Job job = 0; job < shop.jobs(); ++job) {
    to_come_.emplace_back(foresees || scheme == Scheme::look_ahead ? 0 : shop.release(job), job);
    if (shop.routing() != JobShop::Routing::chain)
      update_outlooks(shop, job, scheduled_, outlooks_);
    for (const JobShop::Choices& choices : shop.data().routes[job]) {
      for (const auto& [machine, time] : choices) loads_[machine] += time;
    }
  }
  std::ranges::sort(to_come_, std::greater());
  begin_round(0);
}

Operation Dispatcher::taken_at(const Waiting& one, Machine machine, Time now) const {
  const Time start =
      state_.earliest_start(one.job, one.operation, machine, std::max(now, arrival(one)));
  return {one.job, one.operation, machine, start, start + one.time};
}

void Dispatcher::admit_until(Time instant) {
  for (; !to_come_.empty() && to_come_.back().first <= instant; to_come_.pop_back()) {
    const Job job = to_come_.back().second;
    for (int operation = 0; operation < shop_->operations(job); ++operation) {
      if (--obstacles_[shop_->index(job, operation)] == 0) enqueue(job, operation);
    }
  }
}

void Dispatcher::enqueue(Job job, int operation) {
  const int index = shop_->index(job, operation);
  const double flexibility = 1.0 / static_cast<double>(shop_->choices(job, operation).size());
  const auto summed = static_cast<double>(outlooks_[index].summed_time);
  for (const auto& [machine, time] : shop_->choices(job, operation))
    queues_[machine].push_back(
        {job, operation, index, time, summed > 0 ? time / summed : flexibility, flexibility});
}

void Dispatcher::place(const Waiting& one, Time now) {
  now_ = schedule_.emplace_back(state_.place(taken_at(one, machine_, now))).end;
  scheduled_[one.index] = true;
  for (const auto& [machine, time] : shop_->choices(one.job, one.operation)) {
    std::vector<Waiting>& queue = queues_[machine];
    *std::ranges::find(queue, one.index, &Waiting::index) = queue.back();
    queue.pop_back();
    loads_[machine] -= time;
  }
  for (const int next : graph_.after(one.index)) {
    if (--obstacles_[next] > 0) continue;
    const bool is_own_next =
        next == one.index + 1 && one.operation + 1 < shop_->operations(one.job);
    const auto [job, operation] =
        is_own_next ? std::pair(one.job, one.operation + 1) : shop_->operation_at(next);
    enqueue(job, operation);
  }
  if (shop_->routing() != JobShop::Routing::chain)
    update_outlooks(*shop_, one.job, scheduled_, outlooks_);
}

/// When a job next comes, a machine becomes free, or an operation reaches one that is free.
Time Dispatcher::next_instant() const {
  Time next = to_come_.empty() ? limits::cost : to_come_.back().first;
  for (Machine machine = 0; machine < shop_->machines(); ++machine) {
    if (state_.machine_free(machine) > instant_) {
      next = std::min(next, state_.machine_free(machine));
      continue;
    }
    for (const Waiting& one : queues_[machine]) next = std::min(next, arrival(one));
  }
  return std::max(next, instant_);
}

void Dispatcher::begin_round(Time instant) {
  admit_until(instant_ = instant);
  for (Machine machine = 0; machine < shop_->machines(); ++machine) {
    if (state_.machine_free(machine) <= instant) turns_.emplace_back(loads_[machine], machine);
  }
  std::ranges::sort(turns_, std::greater());
}

template <class Passes>
void Dispatcher::offer(Time come_by, const Passes& passes) {
  come_by_ = come_by;
  // Without a branch, which could not be foretold.
  offered_.resize(std::max(offered_.size(), queues_[machine_].size()));
  int count = 0;
  for (const Waiting& one : queues_[machine_]) {
    offered_[count] = &one;
    count += passes(one) ? 1 : 0;
  }
  candidates_ = count;
}

void Dispatcher::offer_turn() {
  while (turns_.empty()) begin_round(next_instant());
  machine_ = turns_.back().second;
  turns_.pop_back();
  now_ = instant_;
  offer(now_,
        [&](const Waiting& one) { return scheme_ == Scheme::look_ahead || arrival(one) <= now_; });
}

void Dispatcher::offer_fillers(const Waiting& awaited) {
  offer(now_, [&](const Waiting& one) {
    return now_ < awaited_at_ && one.job != awaited.job &&
           taken_at(one, machine_, now_).end <= awaited_at_;
  });
  if (candidates_ > 0) return;
  place(awaited, awaited_at_);
  awaited_.reset();
}

[[gnu::flatten]] void Dispatcher::offer_conflicts() {
  std::tuple<Time, Machine, int> first{limits::cost, 0, 0};  // of all that could end next
  for (Machine machine = 0; machine < shop_->machines(); ++machine) {
    for (const Waiting& one : queues_[machine]) {
      if (const Time end = taken_at(one, machine, 0).end; end <= std::get<0>(first))
        first = std::min(first, {end, machine, one.index});
    }
  }
  const Time end = std::get<0>(first);
  // A job that comes by then may end earlier still.
  if (!to_come_.empty() && to_come_.back().first <= end) return admit_until(to_come_.back().first);
  machine_ = std::get<1>(first);
  now_ = state_.machine_free(machine_);
  offer(end,
        [&](const Waiting& one) { return one.index == std::get<2>(first) || arrival(one) < end; });
}

bool Dispatcher::advance() {
  while (candidates_ == 0 && std::ssize(schedule_) < shop_->operations()) {
    if (awaited_) {
      offer_fillers(*awaited_);
    } else {
      scheme_ == Scheme::active ? offer_conflicts() : offer_turn();
    }
  }
  return candidates_ > 0;
}

Candidate Dispatcher::candidate(int which) const {
  const Waiting& one = *offered_[which];
  const Outlook& outlook = outlooks_[one.index];
  const Time start = std::max(now_, arrival(one));
  return {.job = one.job,
          .operation = one.operation,
          .machine = machine_,
          .now = now_,
          .start = start,
          .time = shop_->has_setups() ? taken_at(one, machine_, now_).end - start : one.time,
          .due = shop_->has_due_dates() ? shop_->due_date(one.job) : 0,
          .operation_due = outlook.operation_due,
          .mean_remaining = outlook.mean_remaining,
          .least_remaining = outlook.least_remaining,
          .affinity = one.affinity,
          .flexibility = one.flexibility,
          .arrival = arrival(one),
          .weight = shop_->weight(one.job),
          .operations_left = outlook.operations_left,
          .later_work =
              outlook.mean_remaining - static_cast<double>(outlook.summed_time) * one.flexibility};
}

double Dispatcher::mean_time() const {
  Time work = 0;
  int come = 0;
  for (const Waiting& one : queues_[machine_]) {
    work += arrival(one) <= come_by_ ? one.time : 0;
    come += arrival(one) <= come_by_ ? 1 : 0;
  }
  return static_cast<double>(work) / std::max(come, 1);
}

void Dispatcher::choose(int which) {
  const Waiting chosen = *offered_[which];
  candidates_ = 0;
  if (scheme_ != Scheme::look_ahead || awaited_ || arrival(chosen) <= now_)
    return place(chosen, now_);
  awaited_ = chosen;
  awaited_at_ = arrival(chosen);
}

Schedule Dispatcher::finish() && {
  for (const int index : graph_.order()) {
    if (scheduled_[index]) continue;
    const auto [job, operation] = shop_->operation_at(index);
    schedule_.push_back(state_.append(job, operation));
  }
  return std::move(schedule_);
}

}  // namespace shoplab
