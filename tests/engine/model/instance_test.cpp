#include <gtest/gtest.h>

#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/checker.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

TEST(Instance, PartsThatDoNotFitAreRefused) {
  using std::invalid_argument;
  EXPECT_THROW(FlowLine({.jobs = 2, .machines = {1}, .processing = {1}}), invalid_argument);
  EXPECT_THROW(FlowLine({.jobs = 1, .machines = {0}, .processing = {1}}), invalid_argument);
  EXPECT_THROW(FlowLine({.jobs = 1, .machines = {1}, .processing = {-1}}), invalid_argument);
  EXPECT_THROW(FlowLine({.jobs = 1, .machines = {1}, .processing = {limits::duration + 1}}),
               invalid_argument);
  EXPECT_THROW(FlowLine({.jobs = 1, .machines = {1}, .processing = {1}, .setups = {1, 1}}),
               invalid_argument);
  EXPECT_THROW(FlowLine({.jobs = 1, .machines = {2}, .processing = {1}, .permutation = true}),
               invalid_argument);
  EXPECT_THROW(JobShop({.machines = 1, .routes = {{{{1, 1}}}}}), invalid_argument);
  EXPECT_THROW(JobShop({.machines = 2, .routes = {{{{0, 1}, {0, 2}}}}}), invalid_argument);
  EXPECT_NO_THROW(FlowLine({.jobs = 1, .machines = {1}, .processing = {limits::duration}}));
}

TEST(Instance, DueDatesFollowTheWorkContent) {
  EXPECT_EQ(
      std::get<FlowLine>(with_due_dates(flow_shop({{60, 40}, {3, 4}}), 1.15)).data().due_dates,
      (std::vector<Time>{115, 8}));
  const JobShop shop({.machines = 2, .routes = {{{{0, 2}, {1, 5}}, {{1, 1}}}}, .releases = {10}});
  EXPECT_EQ(std::get<JobShop>(with_due_dates(shop, 2)).due_date(0), 19);
}

TEST(LowerBound, ProvesTheOptimumOfTaillardsFirstInstance) {
  EXPECT_EQ(lower_bound(generate("taillard", {{"names", "ta001"}}), Objective::makespan), 1278);
}

TEST(LowerBound, IsNeverAboveAFeasibleScheduleAndOftenMeetsOne) {
  Rng rng(1);
  int met = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Instance instance = random_instance(rng);
    const Metrics metrics = check(instance, random_schedule(rng, instance, false)).metrics.value();
    for (const auto& [name, objective] : objectives)
      ASSERT_LE(lower_bound(instance, objective), cost_of(metrics, objective)) << name << trial;
    met += lower_bound(instance, Objective::makespan) == metrics.makespan ? 1 : 0;
  }
  EXPECT_GT(met, 100);
}

}  // namespace
}  // namespace shoplab::test
