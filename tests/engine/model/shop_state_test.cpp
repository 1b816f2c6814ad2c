#include "shoplab/model/state/shop_state.hpp"

#include <gtest/gtest.h>

#include "plain/brute_force.hpp"
#include "plain/tasks.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/model/checker.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

bool looks_back(const Instance& instance) {
  return rules_of(instance).ties_operations() || rules_of(instance).flow == Flow::no_idle;
}

TEST(ShopState, GivesEveryEarliestScheduleFromItsMachinesAndOrders) {
  Rng rng(1);
  Features met;
  for (int trial = 0; trial < 600; ++trial) {
    const Instance shop = mixed_shop(rng);
    if (looks_back(shop)) continue;
    met = met | features_of(shop);
    plain::for_each_earliest_schedule(shop, [&](const Schedule& schedule) {
      if (rng.below(4) == 0)
        EXPECT_EQ(placed_on_the_state(shop, by_start(schedule)), sorted(schedule))
            << write_instance(shop, "json");
    });
  }
  using enum Feature;
  const Features rules{permutation, passing,  open_routes, precedences, unrelated_machines,
                       factories,   min_lags, setups,      releases};
  EXPECT_EQ(met & rules, rules);
}

/// Of the machines that can run it, in the job's factory if it has one.
template <class Shop>
Operation completing_first(const ShopState<Shop, Factories::all>& state, const plain::Task& task,
                           std::optional<int> factory) {
  Operation best{.end = limits::horizon};
  for (const auto& [machine, time] : task.times) {
    const Operation op = ShopState(state).append(task.job, task.operation, machine);
    EXPECT_EQ(op.end - op.start, time);
    const int its_factory = machine / state.shop().machines();
    if (op.end < best.end && factory.value_or(its_factory) == its_factory) best = op;
  }
  return best;
}

TEST(ShopState, ChoosesTheMachineThatCompletesAnOperationFirst) {
  Rng rng(2);
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_jobs = 6, .most_steps = 4});
    const auto fill = [&]<class Shop>(const Shop& shop) {
      ShopState<Shop, Factories::all> state(shop);
      ShopState<Shop> one_factory(shop);
      std::vector<std::optional<int>> factories(shop.jobs());
      for (const plain::Task& task : plain::Tasks(instance).list) {
        const Operation expected = completing_first(state, task, factories[task.job]);
        ASSERT_EQ(state.append(task.job, task.operation), expected) << trial;
        factories[task.job] = expected.machine / shop.machines();
        if (shop.rules().factories == 1)
          ASSERT_EQ(one_factory.append(task.job, task.operation), expected) << trial;
      }
    };
    std::visit(fill, instance);
  }
}

TEST(ShopState, ASequenceForAJobShopUsesItsFactories) {
  const JobShop::Route route{{{0, 5}}, {{1, 3}}};
  const Instance shop =
      JobShop({.machines = 2, .routes = {route, route, route}, .rules = {.factories = 2}});
  const auto makespan = [&](const Sequence& jobs) {
    return check(shop, schedule_of(shop, jobs)).metrics.value().makespan;
  };
  EXPECT_EQ(makespan({0, 1, 2, 0, 1, 2}), 13);
  EXPECT_EQ(makespan({0, 0, next_factory, 1, 2, 1, 2}), 13);
  EXPECT_EQ(makespan({next_factory, 0, 1, 2, 0, 1, 2}), 18);
  EXPECT_FALSE(check(shop, schedule_of(shop, Sequence{0, 1, 1, next_factory, 0, 2, 2})).metrics);
  EXPECT_THROW(makespan({0, 0, next_factory, 1, 1, next_factory, 2, 2}), std::invalid_argument);
}

}  // namespace
}  // namespace shoplab::test
