#include "shoplab/model/state/execution.hpp"

#include <tuple>
#include <variant>

#include "shoplab/model/indices.hpp"
#include "shoplab/model/precedence_graph.hpp"

namespace shoplab {

namespace {

/// A vehicle's trips need not be in the order of their operations, so both go by the planned time.
template <class Shop>
void run_with_trips(Execution<Shop>& execution, Schedule& order) {
  struct Event {
    std::pair<Time, Time> span;
    Operation* op;
    bool is_trip;
  };
  auto& state = execution.state();
  const Resources& resources = state.shop().rules().resources;
  std::vector<Resources::Place> places(state.shop().jobs(), Resources::station);
  std::vector<Event> events;
  for (Operation& op : order) {
    op.means = resources.own(op.means);
    const Resources::Place from = std::exchange(places[op.job], Resources::place_of(op.machine));
    if (op.means.has_trip())
      events.push_back(
          {{op.means.pickup, op.means.pickup + resources.travel_times[from][places[op.job]]},
           &op,
           true});
    events.push_back({{op.start, op.end}, &op, false});
  }
  sort_stably(events, {}, &Event::span);
  for (const auto& [span, op, is_trip] : events) {
    if (is_trip) {
      state.resources()->fetch(*op);
      state.carry(*op);
    } else {
      *op = execution.run(*op).op;
    }
  }
}

}  // namespace

Features rules_that_chance_breaks(const Instance& instance) {
  Features fragile{Feature::no_wait, Feature::no_idle, Feature::max_lags};
  fragile.add(Feature::blocking, as_permutation_shop(instance) == nullptr);
  return features_of(instance) & fragile;
}

Schedule running_order(const Instance& instance, Schedule plan) {
  if (const FlowLine* line = as_permutation_shop(instance)) {
    // Operations of no length can leave two jobs level on a machine, so all machines count.
    std::vector<std::pair<Time, std::ptrdiff_t>> turn(line->jobs());
    for (const Operation& op : plan) {
      turn[op.job].first += op.start + op.end;
      if (op.operation == 0) turn[op.job].second = &op - plan.data();
    }
    std::ranges::sort(plan, {},
                      [&](const Operation& op) { return std::pair(turn[op.job], op.operation); });
    return plan;
  }
  const auto* shop = std::get_if<JobShop>(&instance);
  std::vector<int> rank;  // for operations of no length that are level
  if (shop != nullptr && !shop->data().precedences.empty()) {
    const PrecedenceGraph graph(*shop);
    rank.resize(shop->operations());
    for (int next = 0; const int index : graph.order()) rank[index] = next++;
  }
  sort_stably(plan, {}, [&](const Operation& op) {
    return std::tuple(op.start, op.end,
                      rank.empty() ? op.operation : rank[shop->index(op.job, op.operation)]);
  });
  return plan;
}

Schedule carry_out(const Instance& instance, Schedule order, const Realisation& future) {
  std::visit(
      [&](const auto& shop) {
        Execution execution(shop, future);
        if (shop.rules().resources.any()) return run_with_trips(execution, order);
        for (Operation& op : order) op = execution.run(op).op;
      },
      instance);
  return order;
}

}  // namespace shoplab
