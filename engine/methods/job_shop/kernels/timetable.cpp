#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/indices.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <utility>

namespace shoplab {

JobRoutes routes_in_order(const JobShop& shop, const Sequence& jobs) {
  JobRoutes routes;
  for (int factory = 0; const Job job : jobs) {
    if (job == next_factory) {
      ++factory;
    } else {
      routes.push_back({job, first_indices(shop.operations(job)), factory});
    }
  }
  return routes;
}

JobRoutes first_routes(const JobShop& shop) {
  std::vector<std::pair<Time, double>> keys(shop.jobs());
  for (Job job = 0; job < shop.jobs(); ++job)
    keys[job] = {shop.release(job), -shop.mean_processing(job)};
  return routes_in_order(shop, indices_by(keys.size(), [&](Job job) { return keys[job]; }));
}

Schedule timetable(const JobShop& shop, const JobRoutes& routes, Search& search,
                   const Placing& placing) {
  Timetable table(shop);
  for (const JobRoute& route : routes) table.add(route, placing, search);
  return table.schedule();
}

bool Timetable::takes(const JobShop& shop) {
  for (Job job = 0; shop.has_setups() && job < shop.jobs(); ++job) {
    for (int operation = 1; operation < shop.operations(job); ++operation) {
      if (shop.family(job, operation) != shop.family(job, 0)) return false;
    }
  }
  return shop.routing() != JobShop::Routing::graph && shop.data().precedences.empty() &&
         !shop.rules().resources.any();
}

Time Timetable::add(const JobRoute& route, const Placing& placing, Search& search) {
  placing_ = placing;
  const Time makespan = placed_.empty() ? 0 : placed_.back().makespan;
  const Time least = search.out_of_time()      ? makespan
                     : jobs() >= placing.reach ? placed_[jobs() - placing.reach].start
                                               : 0;
  fit(route, std::max(shop_->release(route.job), least));
  for (auto step = steps_.begin(); step != steps_.end(); ++step) {
    const Operation& op = schedule_.emplace_back(step->op);
    const bool held = shop_->rules().flow == Flow::blocking && step + 1 != steps_.end();
    std::vector<Booking>& list = bookings_[op.machine];
    list.insert(
        std::ranges::upper_bound(list, op.start, {}, &Booking::start),
        {op.start, held ? step[1].op.start : op.end, shop_->anticipatory() ? 0 : step->ready,
         shop_->family(op.job, op.operation), jobs()});
  }
  const Time completion = schedule_.back().end;
  placed_.push_back({steps_.front().op.start, std::max(makespan, completion), schedule_.size()});
  return completion;
}

void Timetable::keep_first(int jobs) {
  for (std::vector<Booking>& list : bookings_)
    std::erase_if(list, [&](const Booking& booking) { return booking.place >= jobs; });
  placed_.resize(jobs);
  schedule_.resize(placed_.empty() ? 0 : placed_.back().operations);
}

/// Each operation goes as early as the one before allows. Where that is too late for the one
/// before, that one is asked for more, and placed again.
void Timetable::fit(const JobRoute& route, Time earliest) {
  const Rules& rules = shop_->rules();
  const auto count = std::ssize(route.operations);
  steps_.assign(count, {});
  if (placing_.waits) steps_.back().aim = shop_->due_date(route.job);
  for (std::ptrdiff_t at = 0; at < count;) {
    const int before = at > 0 ? shop_->index(route.job, route.operations[at - 1]) : 0;
    Step& step = steps_[at];
    step.ready = at > 0 ? steps_[at - 1].op.end + rules.min_lag(before) : earliest;
    find_gap(step, route, route.operations[at]);
    if (at++ == 0) continue;
    Step& previous = steps_[at - 2];
    if (const auto lag = rules.max_lag(before))
      previous.least_end = std::max(previous.least_end, step.op.start - *lag);
    if (rules.flow == Flow::blocking)
      previous.least_stay = std::max(previous.least_stay, step.op.start);
    if (previous.op.end < previous.least_end || previous.gap_end < previous.least_stay) at -= 2;
  }
}

void Timetable::find_gap(Step& step, const JobRoute& route, int operation) const {
  step.price = limits::cost;
  for (const JobShop::Choice& choice : shop_->choices(route.job, operation))
    try_machine(step, route, operation, choice);
}

void Timetable::try_machine(Step& step, const JobRoute& route, int operation,
                            JobShop::Choice choice) const {
  const auto [own, time] = choice;
  const Machine machine = route.factory * shop_->machines() + own;
  const int family = shop_->family(route.job, operation);
  const std::vector<Booking>& list = bookings_[machine];
  const Time earliest = std::max(step.ready, step.least_end - time);
  const Time arrival = shop_->anticipatory() ? 0 : step.ready;
  for (auto next = std::ranges::upper_bound(list, earliest, {}, &Booking::start);; ++next) {
    const bool is_first = next == list.begin();
    const Time setup =
        shop_->setup(own, is_first ? std::nullopt : std::optional(next[-1].family), family);
    Time start = std::max(earliest, std::max(arrival, is_first ? 0 : next[-1].departure) + setup);
    if (start + time - step.aim >= step.price) return;
    Time gap_end = limits::horizon;
    Time last_start = limits::horizon;
    if (next != list.end()) {
      gap_end = next->start - shop_->setup(own, family, next->family);
      // An operation of no length stays before the next one's start, so that their order is clear.
      last_start = std::min(gap_end - time, next->start - 1);
      if (start > last_start || std::max(step.least_stay, next->arrival) > gap_end) continue;
    }
    start = std::clamp(step.aim - time, start, std::max(start, last_start));
    if (const Time price = std::abs(start + time - step.aim) + placing_.thrift * (time + setup);
        price < step.price) {
      step.op = {route.job, operation, machine, start, start + time};
      step.gap_end = gap_end;
      step.price = price;
    }
    if (start + time >= step.aim) return;
  }
}

}  // namespace shoplab
