#include <algorithm>

#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/model/checker.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

/// Setups on the first of two machines; the second has none.
FlowLine with_setups(const std::vector<Duration>& setups,
                     const std::vector<std::vector<Duration>>& times) {
  FlowLine::Data data = flow_shop(times).data();
  data.setups = setups;
  data.setups.resize(setups.size() * data.machines.size());
  data.anticipatory = true;
  return FlowLine(data);
}

TEST(MmFlowtime, TheFourMethodsDifferInOrderAndInWhetherJobsMayPass) {
  // Two machines, then one. Job 1 is the shorter in all, but job 2 leaves the first stage first.
  const FlowLine line({.jobs = 2, .machines = {2, 1}, .processing = {5, 1, 1, 7}});
  const auto flowtime = [&](const char* method) {
    return solve(method, line, {}, Objective::total_flowtime).value;
  };
  EXPECT_EQ(flowtime("mm-ft1"), 8 + 9);
  EXPECT_EQ(flowtime("mm-ft2"), 8 + 9);
  EXPECT_EQ(flowtime("mm-ft3"), 6 + 13);
  EXPECT_EQ(flowtime("mm-ft4"), 8 + 9);
}

TEST(MmFlowtime, JobsThatAreReadyTogetherKeepTheOrderOfTheStageBefore) {
  const FlowLine line({.jobs = 2, .machines = {2, 1}, .processing = {2, 9, 2, 1}});
  EXPECT_EQ(solve("mm-ft1", line, {}, Objective::total_flowtime).value, 3 + 12);
  EXPECT_EQ(solve("mm-ft2", line, {}, Objective::total_flowtime).value, 11 + 12);
}

TEST(Simons, TakesTheArcThatWouldCostMostToLose) {
  // The cheapest arc is 1 to 2, but then job 3 is left with 50 on either side.
  const FlowLine line = with_setups({0, 1, 3, 50, 0, 50, 50, 3, 0}, {{1, 1}, {1, 1}, {1, 1}});
  for (const char* method : {"simons-setup", "simons-total"}) {
    EXPECT_EQ(sequence_of(schedule_in(solve(method, line), line)), (Sequence{0, 2, 1})) << method;
  }
}

TEST(Bgafsa, FindsTheBestOrderOfASingleMachine) {
  for (Seed seed = 1; seed <= 10; ++seed) {
    const Instance shop =
        generate("flowshop", {{"jobs", 6}, {"machines", 1}, {"setup", "10..200"}}, seed);
    Sequence order{0, 1, 2, 3, 4, 5};
    Time best = limits::horizon;
    do {
      best = std::min(best, check(shop, schedule_of(shop, order)).metrics.value().makespan);
    } while (std::ranges::next_permutation(order).found);
    EXPECT_EQ(solve("bgafsa", shop, {{"steps", 50'000}}).value, best) << seed;
  }
}

TEST(Bgafsa, FollowsTheBottleneckAndIsNeverWorseThanItsFirstCycle) {
  int gains = 0;
  for (Seed seed = 1; seed <= 20; ++seed) {
    const Instance shop =
        generate("flowshop", {{"jobs", 8}, {"machines", 5}, {"setup", "10..200"}}, 1000 * seed);
    const Outcome floating = solve("bgafsa", shop);
    const Outcome local = solve("bgafsa", shop, {{"cycles", 1}});
    EXPECT_LE(floating.value, local.value);
    EXPECT_EQ(local.extras.integer("cycles"), 1);
    EXPECT_EQ(floating.extras.integer("cycles") == 1,
              local.extras["final_bottleneck"] == local.extras["first_bottleneck"]);
    gains += floating.value < local.value ? 1 : 0;
  }
  EXPECT_GT(gains, 0);
}

TEST(Dispatching, EachRuleRanksByItsOwnKey) {
  // One machine: times 4, 2, 9 and due dates 7, 20, 10.
  const JobShop shop(
      {.machines = 1, .routes = {{{{0, 4}}}, {{{0, 2}}}, {{{0, 9}}}}, .due_dates = {7, 20, 10}});
  const auto order = [&](const char* rule) {
    return sequence_of(schedule_in(solve(rule, shop), shop));
  };
  EXPECT_EQ(order("spt"), (Sequence{1, 0, 2}));
  EXPECT_EQ(order("edd"), (Sequence{0, 2, 1}));
  EXPECT_EQ(order("mst"), (Sequence{2, 0, 1}));
  EXPECT_EQ(order("scr"), (Sequence{2, 0, 1}));
  EXPECT_EQ(order("mod"), (Sequence{0, 2, 1}));
}

TEST(Dispatching, TiesGoToTheHighestJob) {
  const JobShop shop({.machines = 1, .routes = {{{{0, 3}}}, {{{0, 3}}}}});
  EXPECT_EQ(sequence_of(schedule_in(solve("spt", shop), shop)), (Sequence{1, 0}));
}

TEST(Dispatching, AMachineThatWaitsForAnUrgentJobFillsTheWait) {
  const JobShop shop({.machines = 1,
                      .routes = {{{{0, 1}}}, {{{0, 9}}}, {{{0, 2}}}},
                      .releases = {3, 0, 0},
                      .due_dates = {4, 99, 999}});
  EXPECT_EQ(schedule_in(solve("cr", shop, {{"alpha", 1}}), shop),
            (Schedule{{0, 0, 0, 3, 4}, {1, 0, 0, 4, 13}, {2, 0, 0, 0, 2}}));
  EXPECT_EQ(schedule_in(solve("mdd", shop), shop).at(1).start, 0);
}

using DispatchingOnFiles = WithData;

TEST_F(DispatchingOnFiles, EddafGivesThePublishedTardiness) {
  int number = 0;
  for (const int published : {80, 407, 383, 275, 488}) {
    const Instance shop =
        instances_in("fjsp/brandimarte_wt/WT" + std::to_string(++number) + ".fjs").at(0).instance;
    EXPECT_EQ(solve("eddaf", shop, {}, Objective::total_tardiness).value, published) << number;
  }
}

}  // namespace
}  // namespace shoplab::test
