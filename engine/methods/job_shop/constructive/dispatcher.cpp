#include "shoplab/methods/job_shop/constructive/dispatcher.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

namespace shoplab {
namespace {

ShopFloor::Sight sight_for(const Dispatcher::Options& options) {
  using enum Dispatcher::Scheme;
  if (options.foresees) return ShopFloor::Sight::all;
  if (options.scheme == non_delay || options.scheme == pairs) return ShopFloor::Sight::present;
  return options.scheme == active ? ShopFloor::Sight::ahead : ShopFloor::Sight::all;
}

}  // namespace

Dispatcher::Dispatcher(const JobShop& shop, const Options& options)
    : scheme_(options.scheme),
      may_split_(options.may_split),
      floor_(shop, {sight_for(options), options.routes,
                    scheme_ == Scheme::non_delay || scheme_ == Scheme::look_ahead, options.future}),
      taken_(scheme_ == Scheme::gaps ? shop.machines() : 0) {
  floor_.admit_until(0);
}

bool Dispatcher::advance() {
  while (offered_.empty()) {
    if (Step* step = floor_.unrouted()) [[unlikely]] {
      offer_routes(*step);
    } else if (floor_.is_done()) {
      return false;
    } else if (has_resources()) [[unlikely]] {
      offer_ways();
    } else if (floor_.has_clock()) [[likely]] {
      scheme_ == Scheme::pairs ? offer_pairs() : offer_turn();
    } else if (awaited_) {
      offer_fillers(*awaited_);
    } else if (offers_all()) {
      offer_all();
    } else {
      scheme_ == Scheme::active ? offer_conflicts() : offer_turn_ahead();
    }
  }
  return true;
}

void Dispatcher::choose(int which) {
  const Waiting& chosen = std::exchange(offered_, {})[which];
  if (std::exchange(is_routing_, false)) [[unlikely]]
    return floor_.route(chosen);
  if (has_resources()) [[unlikely]]
    return choose_way(chosen);
  if (floor_.has_clock()) [[likely]] {
    const Time end = floor_.place(chosen, floor_.start_at(chosen, floor_.now()));
    if (end == floor_.now() && scheme_ == Scheme::non_delay) add_late_turns();
  } else if (scheme_ == Scheme::gaps) {
    place_in_gap(chosen);
  } else if (scheme_ == Scheme::look_ahead && !awaited_ && arrival(chosen) > now_) {
    awaited_ = chosen;
    awaited_at_ = arrival(chosen);
  } else {
    place(chosen, offers_all() ? floor_.state().machine_free(chosen.machine) : now_);
  }
}

void Dispatcher::place(const Waiting& one, Time now) {
  now_ = floor_.place(one, floor_.start_at(one, now));
}

void Dispatcher::place_in_gap(const Waiting& one) {
  const Time start = start_of(one);
  const std::pair span(start, start + one.time);
  taken_[one.machine].insert(std::ranges::upper_bound(taken_[one.machine], span), span);
  floor_.place(one, start);
}

Time Dispatcher::start_without_clock(const Waiting& one) const {
  Time start = arrival(one);
  if (is_routing_) return start;
  if (scheme_ != Scheme::gaps)
    return std::max(start, offers_all() ? floor_.state().machine_free(one.machine) : now_);
  const auto& taken = taken_[one.machine];
  for (auto next = std::ranges::upper_bound(taken, start, {}, &std::pair<Time, Time>::second);
       next != taken.end() && next->first < start + one.time; ++next)
    start = next->second;
  return start;
}

void Dispatcher::offer_routes(Step& step) {
  gathered_.clear();
  for (const auto& [machine, time] : step.choices) gathered_.push_back({&step, time, machine});
  offered_ = gathered_;
  is_routing_ = true;
  ways_.clear();
  for (std::size_t at = 0; has_resources() && at < gathered_.size(); ++at)
    ways_.push_back({.trip = trip_for(gathered_[at], 0).trip});
}

void Dispatcher::offer_pairs() {
  const std::span<const Machine> ready = floor_.ready();
  if (ready.empty()) return floor_.tick();
  machine_ = ready.front();
  offered_ = floor_.queue(machine_);
  if ((may_split_ && floor_.machines_are_apart()) || ready.size() == 1) return;
  gathered_.clear();
  for (const Machine machine : ready) {
    for (const Waiting& one : floor_.queue(machine)) gathered_.push_back(one);
  }
  offered_ = gathered_;
}

void Dispatcher::offer_turn() {
  if (turns_.empty()) {
    for (const Machine machine : floor_.ready()) turns_.emplace_back(floor_.load(machine), machine);
    if (turns_.empty()) return floor_.tick();
    if (turns_.size() > 1) std::ranges::sort(turns_, std::greater());
  }
  turn_ = turns_.back();
  turns_.pop_back();
  machine_ = turn_.second;
  offered_ = floor_.queue(machine_);
}

/// After an operation of no length, its job is at once at a machine whose turn may be yet to come.
void Dispatcher::add_late_turns() {
  for (const Machine machine : floor_.ready()) {
    const Turn turn(floor_.load(machine), machine);
    if (turn > turn_ && std::ranges::find(turns_, machine, &Turn::second) == turns_.end())
      turns_.insert(std::ranges::upper_bound(turns_, turn, std::greater()), turn);
  }
}

template <class Passes>
void Dispatcher::offer(Time come_by, const Passes& passes) {
  come_by_ = come_by;
  // Without a branch, which could not be foretold.
  gathered_.resize(std::max(gathered_.size(), floor_.queue(machine_).size()));
  std::size_t count = 0;
  for (const Waiting& one : floor_.queue(machine_)) {
    gathered_[count] = one;
    count += passes(one) ? 1 : 0;
  }
  offered_ = std::span(gathered_).first(count);
}

/// When a machine next becomes free, or an operation reaches one that is free.
Time Dispatcher::next_instant() const {
  if (instant_ < 0) return 0;
  Time next = limits::cost;
  for (Machine machine = 0; machine < floor_.shop().machines(); ++machine) {
    if (const Time free = floor_.state().machine_free(machine); free > instant_) {
      next = std::min(next, free);
      continue;
    }
    for (const Waiting& one : floor_.queue(machine)) next = std::min(next, arrival(one));
  }
  return std::max(next, instant_);
}

void Dispatcher::offer_turn_ahead() {
  while (turns_.empty()) {
    instant_ = next_instant();
    for (Machine machine = 0; machine < floor_.shop().machines(); ++machine) {
      if (floor_.state().machine_free(machine) <= instant_)
        turns_.emplace_back(floor_.load(machine), machine);
    }
    std::ranges::sort(turns_, std::greater());
  }
  machine_ = turns_.back().second;
  turns_.pop_back();
  now_ = instant_;
  offer(now_,
        [&](const Waiting& one) { return scheme_ == Scheme::look_ahead || arrival(one) <= now_; });
}

void Dispatcher::offer_fillers(const Waiting& awaited) {
  offer(now_, [&](const Waiting& one) {
    return now_ < awaited_at_ && one.step->job != awaited.step->job &&
           floor_.start_at(one, now_) + one.time <= awaited_at_;
  });
  if (!offered_.empty()) return;
  place(awaited, awaited_at_);
  awaited_.reset();
}

[[gnu::flatten]] void Dispatcher::offer_conflicts() {
  std::tuple<Time, Machine, Job, int> first{limits::cost, 0, 0, 0};  // of all that could end next
  for (Machine machine = 0; machine < floor_.shop().machines(); ++machine) {
    for (const Waiting& one : floor_.queue(machine)) {
      if (const Time end = floor_.start_at(one, 0) + one.time; end <= std::get<0>(first))
        first = std::min(first, {end, machine, one.step->job, one.step->operation});
    }
  }
  const Time end = std::get<0>(first);
  // A job that comes by then may end earlier still.
  if (const Time next = floor_.next_admission(); next <= end && next != Alarms::off)
    return floor_.admit_until(next);
  machine_ = std::get<1>(first);
  now_ = floor_.state().machine_free(machine_);
  offer(end, [&](const Waiting& one) {
    return first == std::tie(end, machine_, one.step->job, one.step->operation) ||
           arrival(one) < end;
  });
}

void Dispatcher::offer_all() {
  gathered_.clear();
  for (Machine machine = 0; machine < floor_.shop().machines(); ++machine)
    gathered_.insert(gathered_.end(), floor_.queue(machine).begin(), floor_.queue(machine).end());
  offered_ = gathered_;
}

Candidate Dispatcher::candidate(int which) const {
  const JobShop& shop = floor_.shop();
  const Waiting& one = offered_[which];
  const Step& step = *one.step;
  const Time start = start_of(one);
  const Time now = floor_.has_clock() || offers_all() ? start : now_;
  const double flexibility = 1.0 / static_cast<double>(std::ssize(step.choices));
  const auto summed = static_cast<double>(step.summed_time);
  return {.job = step.job,
          .operation = step.operation,
          .machine = one.machine,
          .now = now,
          .start = start,
          .time = shop.has_setups() ? floor_.start_at(one, now) + one.time - start : one.time,
          .due = shop.has_due_dates() ? shop.due_date(step.job) : 0,
          .operation_due = operation_due(shop, step),
          .mean_remaining = step.mean_remaining,
          .least_remaining = step.least_remaining,
          .affinity = summed > 0 ? one.time / summed : flexibility,
          .flexibility = flexibility,
          .arrival = arrival(one),
          .weight = shop.weight(step.job),
          .operations_left = step.operations_left,
          .later_work = step.mean_remaining - summed * flexibility};
}

double Dispatcher::mean_time() const {
  const bool of_candidates = offers_all() || floor_.has_clock();
  Time work = 0;
  int come = 0;
  for (const Waiting& one : of_candidates ? offered_ : floor_.queue(machine_)) {
    const bool counts = of_candidates || arrival(one) <= come_by_;
    work += counts ? one.time : 0;
    come += counts ? 1 : 0;
  }
  return static_cast<double>(work) / std::max(come, 1);
}

}  // namespace shoplab
