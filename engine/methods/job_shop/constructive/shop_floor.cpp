#include "shoplab/methods/job_shop/constructive/shop_floor.hpp"

#include <algorithm>
#include <functional>

#include "shoplab/catalog/scenarios/overflow.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {

ShopFloor::ShopFloor(const JobShop& shop, const Options& options)
    : shop_(&shop),
      sight_(options.sight),
      routes_(options.routes),
      keeps_loads_(options.keeps_loads),
      future_(options.future),
      has_failures_(future_ != nullptr && future_->failures()),
      is_simple_(shop.routing() == JobShop::Routing::chain && shop.data().precedences.empty() &&
                 !shop.rules().has_lags()),
      sets_up_late_(future_ != nullptr || (shop.rules().online && shop.has_setups())),
      are_apart_(is_simple_ && future_ == nullptr && !shop.has_setups()),
      state_(shop),
      recorded_left_(shop.rules().counted(shop.jobs()).count()),
      stations_(shop.machines() + 1),
      progress_(has_failures_ ? shop.machines() : 0),
      alarms_(shop.machines()),
      ready_(shop.machines() + 1) {
  const Job last = shop.rules().counted(shop.jobs()).last;
  schedule_.reserve(shop.index(std::min(last + last / 8 + 1, shop.jobs()), 0));
  if (sight_ != Sight::all && !std::ranges::is_sorted(shop.data().releases))
    by_release_ = indices_by(shop.jobs(), [&](Job job) { return shop.release(job); });
  next_admission_ = admission_in_turn(0);
  for (Job job = 0; keeps_loads_ && !shop.rules().online && job < shop.jobs(); ++job) add_load(job);
  if (shop.data().precedences.empty()) return;
  obstacles_ = graph_.emplace(shop).predecessors();
  for (int& count : obstacles_) ++count;
  route_of_job_.resize(shop.jobs());
}

Time ShopFloor::admission_in_turn(int turn) const {
  if (turn == shop_->jobs()) return Alarms::off;
  return sight_ == Sight::all ? 0 : shop_->release(job_in_turn(turn));
}

void ShopFloor::add_load(Job job) {
  for (const JobShop::Choices& choices : shop_->data().routes[job]) {
    for (const auto& [machine, time] : choices) stations_[machine].load += time;
  }
}

void ShopFloor::admit_next() {
  const Job job = job_in_turn(admitted_);
  next_admission_ = admission_in_turn(++admitted_);
  if (++present_ > shop_->rules().cutoff.value_or(INT32_MAX) && has_clock())
    throw overflow_at(now_, shop_->rules());
  if (keeps_loads_ && shop_->rules().online) add_load(job);
  if (free_routes_.empty()) {
    free_routes_.push_back(static_cast<int>(routes_in_shop_.size()));
    routes_in_shop_.emplace_back();
  }
  const int place = free_routes_.back();
  free_routes_.pop_back();
  Route& route = routes_in_shop_[place];
  lay_out(*shop_, job, place, route.steps);
  route.unfinished = shop_->operations(job);

  if (is_simple_) return enqueue(route.steps.front());
  if (graph_) route_of_job_[job] = place;
  for (Step& step : route.steps) {
    const bool is_first = step.operation == 0 || shop_->routing() != JobShop::Routing::chain;
    if (graph_ ? --obstacles_[shop_->index(job, step.operation)] == 0 : is_first) expect(step);
  }
}

/// All that comes before it is placed.
void ShopFloor::expect(Step& step) {
  if (has_clock() && arrival(step) > now_) return delayed_.push({arrival(step), &step});
  enqueue(step);
}

void ShopFloor::enqueue(Step& step) {
  if (step.choices.size() == 1) [[likely]]
    return join({&step, step.choices.front().time, step.choices.front().machine});
  if (routes_) return unrouted_.push_back(&step);
  are_apart_ = false;
  for (const auto& [machine, time] : step.choices) join({&step, time, machine});
}

void ShopFloor::join(Waiting one) {
  if (waits_for_resources_ && state_.resources()->needs_trip(one.step->job, one.machine))
      [[unlikely]]
    return stranded_.push_back(one);
  Station& station = stations_[one.machine];
  station.queue.emplace_back() = one;
  station.work += one.time;
  if (one.time == 0) [[unlikely]]
    are_apart_ = false;
  list_if(!station.is_taken, one.machine);
}

/// Without a branch, which could not be foretold.
void ShopFloor::list_if(bool is_ready, Machine machine) {
  Station& station = stations_[machine];
  const bool is_new = is_ready > station.is_listed;
  station.is_listed |= is_ready;
  ready_[listed_] = machine;
  listed_ += is_new ? 1 : 0;
}

/// It must be the queue's own entry.
void ShopFloor::leave_queue(const Waiting& one) {
  Station& station = stations_[one.machine];
  station.work -= one.time;
  station.queue[&one - station.queue.data()] = station.queue.back();
  station.queue.pop_back();
}

/// Tells whether it was in any queue.
bool ShopFloor::withdraw(const Step& step) {
  if (!stranded_.empty())
    std::erase_if(stranded_, [&](const Waiting& one) { return one.step == &step; });
  bool was_queued = false;
  for (const JobShop::Choice& choice : step.choices) {
    const std::vector<Waiting>& queue = stations_[choice.machine].queue;
    const auto found = std::ranges::find(queue, &step, &Waiting::step);
    if (found == queue.end()) continue;
    leave_queue(*found);
    was_queued = true;
  }
  return was_queued;
}

Step* ShopFloor::unrouted() {
  if (unrouted_.empty()) return nullptr;
  std::ranges::sort(unrouted_, std::greater(),
                    [](const Step* step) { return std::pair(step->job, step->operation); });
  return unrouted_.back();
}

void ShopFloor::route(const Waiting& one) {
  unrouted_.pop_back();
  join(one);
}

void ShopFloor::occupy(Machine machine, Time until) {
  if (until > limits::horizon) [[unlikely]]
    throw std::runtime_error("the schedule passes the last instant that shoplab can hold");
  stations_[machine].is_taken = true;
  alarms_.set(machine, until);
}

void ShopFloor::send(const Waiting& one, const Operation& trip) {
  under_way_.push_back({state_.carry(trip), one});
  stations_[one.machine].work += one.time;
  withdraw(*one.step);
  deliver();
}

void ShopFloor::deliver() {
  std::erase_if(under_way_, [&](const Cargo& cargo) {
    if (cargo.delivery > now_) return false;
    stations_[cargo.waiting.machine].work -= cargo.waiting.time;
    join(cargo.waiting);
    return true;
  });
}

/// A delivery, or the end of a break that an operation may be waiting for.
Time ShopFloor::next_change_of_resources() const {
  Time next = Alarms::off;
  for (const Cargo& cargo : under_way_) next = std::min(next, cargo.delivery);
  for (const Machine machine : std::span(ready_).first(listed_)) {
    if (const Break* pause = shop_->rules().resources.next_break(machine, now_))
      next = std::min(next, pause->until);
  }
  return next;
}

Time ShopFloor::place(const Waiting& one, const Operation& expected) {
  Step& step = *one.step;
  const Machine machine = one.machine;
  Station& station = stations_[machine];
  const Time was_free = state_.machine_free(machine);
  Operation& op = schedule_.emplace_back(expected);
  if (future_ != nullptr) op = future_->next_on(state_, op, one.time);
  state_.place(op);
  state_.hold_machine(machine, was_free);  // it may have gone into a gap
  if (has_failures_) progress_[machine] = {op.start, expected.start};
  step.is_placed = true;
  if (keeps_loads_) {
    for (const JobShop::Choice& choice : step.choices)
      stations_[choice.machine].load -= choice.time;
  }
  const bool is_entry = !std::less()(&one, station.queue.data()) &&
                        std::less()(&one, station.queue.data() + station.queue.size());
  if (is_entry && step.choices.size() == 1) {
    leave_queue(one);
  } else {
    withdraw(step);
  }

  if (!is_simple_) free_successors(step);
  if (has_clock() && op.end > now_) {
    station.running = &step;
    station.expected_free = expected.end;
    occupy(machine, op.end);
  } else {
    if (!has_clock()) station.expected_free = state_.machine_free(machine);
    complete(step);
  }
  return op.end;
}

void ShopFloor::free_successors(Step& step) {
  std::vector<Step>& steps = routes_in_shop_[step.route].steps;
  if (shop_->routing() != JobShop::Routing::chain) update_unordered(steps);
  if (shop_->routing() == JobShop::Routing::open && has_clock()) {
    for (Step& other : steps) {
      if (!other.is_placed && arrival(other) > now_ && withdraw(other)) expect(other);
    }
  }
  if (graph_) {
    for (const int next : graph_->after(shop_->index(step.job, step.operation))) {
      if (--obstacles_[next] > 0) continue;
      const auto [job, operation] = shop_->operation_at(next);
      expect(routes_in_shop_[route_of_job_[job]].steps[operation]);
    }
  } else if (shop_->routing() == JobShop::Routing::chain && step.operations_left > 1) {
    expect(steps[step.operation + 1]);
  }
}

void ShopFloor::complete(Step& step) {
  if (is_simple_ && step.operations_left > 1) return enqueue(*(&step + 1));
  if (!is_simple_ && --routes_in_shop_[step.route].unfinished > 0) return;
  free_routes_.push_back(step.route);
  --present_;
  const std::optional<JobRange>& recorded = shop_->rules().recorded;
  if (recorded && has_clock() && recorded->has(step.job) && --recorded_left_ == 0)
    next_admission_ = Alarms::off;
}

void ShopFloor::tick() {
  Time next = std::min(alarms_.first_time(), next_admission_);
  if (!delayed_.empty()) next = std::min(next, delayed_.top().arrival);
  if (waits_for_resources_) [[unlikely]] {
    now_ = next = std::min(next, next_change_of_resources());
    deliver();
  }
  now_ = next;
  while (alarms_.first_time() == now_) {
    const Machine machine = alarms_.take_first();
    Station& station = stations_[machine];
    station.is_taken = false;
    station.expected_free = 0;
    list_if(!station.queue.empty(), machine);
    if (station.running != nullptr) complete(*std::exchange(station.running, nullptr));
  }
  admit_until(now_);
  while (!delayed_.empty() && delayed_.top().arrival <= now_) {
    Step& step = *delayed_.top().step;
    delayed_.pop();
    expect(step);
  }
}

std::span<const Machine> ShopFloor::ready() {
  std::size_t kept = 0;
  for (const Machine machine : std::span(ready_).first(listed_)) {
    Station& station = stations_[machine];
    if (sets_up_late_ && !station.is_taken) [[unlikely]] {
      state_.hold_machine(machine, now_);
      if (const Time up = has_failures_ ? future_->up_at(machine, now_) : now_; up > now_)
        occupy(machine, up);
    }
    station.is_listed = station.queue.empty() < !station.is_taken;
    ready_[kept] = machine;
    kept += station.is_listed ? 1 : 0;
  }
  listed_ = kept;
  return std::span(ready_).first(listed_);
}

Time ShopFloor::wait_with_failures(Machine machine) const {
  if (machine == shop_->machines()) return 0;
  const Station& station = stations_[machine];
  if (station.running == nullptr) return future_->expected_wait(machine, now_, now_, 0);
  const auto [start, expected_start] = progress_[machine];
  return future_->expected_wait(machine, now_,
                                start <= now_ ? start : std::max(expected_start, now_),
                                station.expected_free - expected_start);
}

Sequence ShopFloor::jobs_in_shop() const {
  std::vector<bool> is_free(routes_in_shop_.size());
  for (const int route : free_routes_) is_free[route] = true;
  Sequence jobs;
  for (const Route& route : routes_in_shop_) {
    if (!is_free[route.steps.front().route]) jobs.push_back(route.steps.front().job);
  }
  std::ranges::sort(jobs);
  return jobs;
}

Schedule ShopFloor::finish() && {
  if (is_done()) return std::move(schedule_);
  std::vector<bool> is_placed(shop_->operations());
  for (const Operation& op : schedule_) is_placed[shop_->index(op.job, op.operation)] = true;
  for (const int index : (graph_ ? *graph_ : graph_.emplace(*shop_)).order()) {
    if (is_placed[index]) continue;
    const auto [job, operation] = shop_->operation_at(index);
    schedule_.push_back(state_.append(job, operation));
  }
  return std::move(schedule_);
}

}  // namespace shoplab
