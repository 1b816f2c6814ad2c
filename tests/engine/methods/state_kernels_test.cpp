// The kernels that time a schedule by themselves, each against the state of the shop. Those of
// sequences are in inserter_test.cpp.

#include <gtest/gtest.h>

#include "shoplab/formats/instance_file.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/machine_lists/stage_paths.hpp"
#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/methods/job_shop/kernels/makespan_graph.hpp"
#include "shoplab/methods/job_shop/kernels/shop_graph.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

TEST(AsTheState, TheGraphsTimeAnyOrders) {
  Rng rng(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Instance instance = generate(
        "flexible-jobshop", {{"jobs", 6}, {"machines", 4}, {"due_spread", 0.2}}, trial + 1);
    const auto& shop = std::get<JobShop>(instance);
    const Schedule waiting = random_schedule(rng, instance, true);
    const Schedule earliest = placed_on_the_state(instance, waiting);
    MakespanGraph graph(shop);
    graph.assign(graph.plan_of(waiting));
    EXPECT_EQ(sorted(graph.schedule()), earliest) << trial;
    EXPECT_EQ(sorted(ShopGraph(shop, Objective::total_tardiness, waiting).schedule()), earliest)
        << trial;
  }
}

TEST(AsTheState, ListTimingTimesAnyList) {
  Rng rng(2);
  int lists = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Instance shop = mixed_shop(rng, {.most_jobs = 8, .most_steps = 4});
    const Rules& rules = rules_of(shop);
    const Outcome drawn = solve("random", shop, {}, Objective::makespan, std::nullopt, trial + 1);
    if (rules.ties_operations() || drawn.status != Status::ok) continue;
    const Schedule schedule = schedule_in(drawn, shop);
    const Record none;
    const AsJobShop view(shop, AsJobShop::Factories::kept);
    ListTiming timing(view, {shop, Objective::makespan, none});
    const OperationList list = timing.list_of(view.convert(schedule));
    ASSERT_TRUE(timing.cost(list, 100));
    EXPECT_EQ(sorted(view.restore(timing.schedule(list))),
              placed_on_the_state(shop, by_start(schedule)))
        << write_instance(shop, "json");
    ++lists;
  }
  EXPECT_GT(lists, 100);
}

TEST(AsTheState, StagePathsTimeAnyMachineLists) {
  Rng rng(3);
  for (int trial = 0; trial < 300; ++trial) {
    const FlowLine line = random_line(rng, {.setups = trial % 2 == 0});
    MachineLists lists(line.machines());
    const Schedule schedule = random_schedule(rng, line, false);
    for (const Operation& op : schedule) lists[op.machine].push_back(op.job);
    StagePaths paths{Timeline(line)};
    paths.update(lists);
    for (const Operation& op : placed_on_the_state(line, schedule))
      EXPECT_EQ(paths.completion(op.operation, op.job), op.end) << trial;
  }
}

/// The job's operations, on these machines and after all that the state has.
Schedule appended_whole(ShopState<JobShop>& state, Schedule job) {
  for (Operation& op : job) op = state.append(op.job, op.operation, op.machine);
  for (auto at = std::ssize(job) - 1; at > 0; --at) state.tie(job[at - 1], job[at]);
  return job;
}

TEST(AsTheState, ATimetablePlacesAJobThatFitsIntoNoGap) {
  Rng rng(4);
  const StopFlag never;
  Search search({}, never);
  int later_jobs = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_jobs = 5, .most_steps = 3});
    const auto* shop = std::get_if<JobShop>(&instance);
    if (shop == nullptr || !shop->rules().ties_operations() || shop->rules().factories > 1 ||
        solve("timetabling", instance, {}, {}, Budget{.iterations = 1}).status != Status::ok)
      continue;
    const JobRoutes routes = first_routes(*shop);
    const Schedule table = timetable(*shop, routes, search);
    ShopState state(*shop);
    auto next = table.begin();
    for (const JobRoute& route : routes) {
      const Schedule job(next, next + std::ssize(route.operations));
      // With a choice of machines it may try one, and then go back.
      if (std::ranges::any_of(job, [&](const Operation& op) {
            return op.start < state.machine_free(op.machine) ||
                   shop->choices(op.job, op.operation).size() > 1;
          }))
        break;
      ASSERT_EQ(job, appended_whole(state, job)) << write_instance(instance, "json");
      later_jobs += next == table.begin() ? 0 : 1;
      next += std::ssize(job);
    }
  }
  EXPECT_GT(later_jobs, 50);
}

}  // namespace
}  // namespace shoplab::test
