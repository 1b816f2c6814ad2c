#include "plain/brute_force.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "support/mixed_shops.hpp"
#include "support/program.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

TEST(Milp, ProvesWhatBruteForceFindsOnTinyInstances) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  Rng rng(1);
  int gains = 0;
  for (int trial = 0; trial < 120; ++trial) {
    JobShop::Data data = random_job_shop(rng, 3, 3).data();
    for (Time& due : data.due_dates) due /= 3;
    const JobShop shop(data);
    if (shop.operations() > 7) continue;
    const Objective objective =
        std::array{Objective::total_tardiness, Objective::makespan, Objective::total_tardiness,
                   Objective::total_flowtime}[trial % 4];
    const Outcome outcome = solve("milp", shop, {}, objective);
    ASSERT_EQ(outcome.stop_reason, "optimal") << trial;
    EXPECT_EQ(outcome.value, plain::optimum(shop, objective)) << trial;
    EXPECT_EQ(outcome.lower_bound, outcome.value);
    gains += outcome.trace.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(gains, 10) << "CBC improved on the rules";
}

TEST(Milp, ProvesTheOptimumOfEveryMixOfFeaturesThatItTakes) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  Rng rng(2);
  int gains = 0;
  for (int trial = 0; trial < 700; ++trial) {
    const Instance shop = mixed_shop(rng, {.shortest = trial % 2});
    const Objective objective = nth_objective(trial);
    const Outcome outcome = solve("milp", shop, {}, objective);
    if (outcome.status == Status::unsupported) continue;
    SCOPED_TRACE(std::string(name_of(objective)) + write_instance(shop, "json"));
    ASSERT_EQ(outcome.stop_reason, "optimal");
    ASSERT_EQ(cost_of(outcome.metrics.value_or(Metrics{}), objective),
              plain::optimum(shop, objective));
    gains += outcome.trace.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(gains, 30) << "CBC improved on its start";
}

TEST(Milp, WaitsWhereThatSavesEarliness) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const JobShop shop({.machines = 1,
                      .routes = {{{{0, 4}}}, {{{0, 3}}}},
                      .due_dates = {20, 20},
                      .weights = {5, 1}});
  EXPECT_EQ(solve("milp", shop, {}, Objective::total_earliness_tardiness).value, 3);
}

TEST(Milp, AtItsLimitGivesABoundAndNoWorseThanTheRules) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const Instance shop = generate("flexible-jobshop", {{"jobs", 8}, {"machines", 4}}, 4321);
  const Outcome outcome = solve("milp", shop, {}, Objective::makespan, Budget{.iterations = 1});
  EXPECT_EQ(outcome.stop_reason, "iterations");
  EXPECT_FALSE(outcome.extras.flag("optimal"));
  EXPECT_TRUE(outcome.extras.text("cbc_version").starts_with("2."));
  EXPECT_LT(outcome.extras.integer("bound"), outcome.value);
  EXPECT_LE(outcome.value, solve("eddaf", shop).value);
}

TEST(Milp, FromNothingProvesTheSameOptimumOrSaysThatItFoundNoSchedule) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const Instance shop = generate("jobshop", {{"jobs", 4}, {"machines", 3}}, 4321);
  const Outcome cold = solve("milp", shop, {{"warm_start", false}});
  EXPECT_EQ(cold.stop_reason, "optimal");
  EXPECT_EQ(cold.value, solve("milp", shop).value);
  EXPECT_EQ(cold.trace.size(), 1U);
  const Instance large = generate("flexible-jobshop", {{"jobs", 15}, {"machines", 8}}, 4321);
  EXPECT_EQ(
      solve("milp", large, {{"warm_start", false}}, Objective::makespan, Budget{.seconds = 0.01})
          .status,
      Status::timeout);
}

TEST(Milp, WorksOutAgainTheTimesThatCbcPrintsTooShort) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const FlowLine line({.jobs = 3,
                       .machines = {1, 1, 1},
                       .processing = {99824497, 53763325, 61357307, 53146137, 74175104, 65375322,
                                      79589393, 63301383, 65355500},
                       .permutation = false,
                       .rules = {.flow = Flow::no_wait}});
  EXPECT_EQ(solve("milp", line, {{"warm_start", false}}).value,
            plain::optimum(line, Objective::makespan));
}

TEST(Milp, KeepsItsStartWhereTheTimeIsUpBeforeTheModelIsWritten) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const Outcome outcome = solve("milp", generate("jobshop", {{"jobs", 300}, {"machines", 20}}), {},
                                Objective::makespan, Budget{.seconds = 0});
  EXPECT_EQ(outcome.status, Status::ok);
  EXPECT_TRUE(outcome.extras.flag("cbc_stopped"));
}

using MilpOnFiles = WithData;

TEST_F(MilpOnFiles, ProvesTheOptimumOfMfjs1AlsoFromItsLpFile) {
  if (!find_program("cbc")) GTEST_SKIP() << "this needs CBC (coinor-cbc)";
  const Outcome outcome = solve("milp", instances_in("fjsp/other/MFJS1.fjs").at(0).instance);
  EXPECT_EQ(outcome.value, 468);
  EXPECT_TRUE(outcome.extras.flag("optimal"));
  const Scratch here;
  here.write("s.yaml", "methods: milp\ninstances: {files: fjsp/other/MFJS1.fjs}");
  shoplab(here, {"generate", "s.yaml", "--out", ".", "--format", "lp"});
  EXPECT_TRUE(has(Process(here.folder(), {"cbc", "MFJS1.lp", "solve"}).wait().out, " 468.0000"));
}

}  // namespace
}  // namespace shoplab::test
