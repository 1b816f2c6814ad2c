#include "shoplab/model/schedule.hpp"
#include "shoplab/model/state/decoder.hpp"

#include <fmt/format.h>
#include <stdexcept>

#include <algorithm>
#include <cstdint>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

void require_factory(int factory, const Rules& rules) {
  if (factory < rules.factories) return;
  throw std::invalid_argument(fmt::format(
      "there is a sequence for factory {}, and the instance has {}", factory + 1, rules.factories));
}

Schedule schedule_of_list(const JobShop& shop, const Sequence& jobs) {
  const auto marks = std::ranges::count(jobs, next_factory);
  if (std::ssize(jobs) - marks > 2 * std::int64_t{shop.operations()})
    throw std::invalid_argument("the list is more than twice as long as there are operations");
  ShopState<JobShop, Factories::all> state(shop);
  std::vector<int> done(shop.jobs());
  Schedule schedule;
  int factory = 0;
  for (const Job job : jobs) {
    if (job == next_factory) {
      ++factory;
    } else if (job < 0 || job >= shop.jobs()) {
      schedule.push_back({job});
    } else if (const int operation = done[job]++; operation >= shop.operations(job)) {
      schedule.push_back({job, operation});
    } else {
      require_factory(factory, shop.rules());
      if (marks > 0) state.confine(job, factory);
      schedule.push_back(state.append(job, operation));
    }
  }
  return schedule;
}

/// Writes the operations of one factory, and returns their end.
[[gnu::flatten]] Operation* decode_into(Operation* next, Timeline& timeline,
                                        const Sequence& order) {
  Decoder().run(timeline, order, [&](const Operation& op) { *next++ = op; });
  return next;
}

}  // namespace

Schedule schedule_of(const Instance& instance, const Answer& answer) {
  if (const auto* schedule = std::get_if<Schedule>(&answer)) return *schedule;
  const auto* line = std::get_if<FlowLine>(&instance);
  if (line == nullptr)
    return schedule_of_list(std::get<JobShop>(instance), std::get<Sequence>(answer));
  Sequence sequence = std::get<Sequence>(answer);
  const auto marks = std::ranges::count(sequence, next_factory);
  if (std::ssize(sequence) - marks > 2 * std::int64_t{line->jobs()})
    throw std::invalid_argument("the sequence is more than twice as long as there are jobs");

  Schedule schedule((sequence.size() - marks) * line->stages());
  Operation* next = schedule.data();
  std::erase_if(sequence, [&](Job job) {
    const bool unknown = job != next_factory && (job < 0 || job >= line->jobs());
    if (unknown) *next++ = {.job = job};
    return unknown;
  });
  const std::vector<Sequence> orders =
      factory_orders(marks > 0 ? sequence : share_out(*line, sequence));
  for (int factory = 0; factory < std::ssize(orders); ++factory) {
    if (orders[factory].empty()) continue;
    require_factory(factory, line->rules());
    Timeline timeline(*line);
    Operation* first = next;
    next = decode_into(next, timeline, orders[factory]);
    for (; factory > 0 && first != next; ++first) first->machine += factory * line->machines();
  }
  schedule.resize(next - schedule.data());
  return schedule;
}

}  // namespace shoplab
