#include <cstdlib>
#include <filesystem>

#include "plain/brute_force.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "support/mixed_shops.hpp"
#include "support/program.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

/// SHOPLAB_ORTOOLS names an interpreter that has OR-Tools, or else python3 has it.
std::optional<std::string> python_with_ortools() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets it
  if (const char* named = std::getenv("SHOPLAB_ORTOOLS")) return named;
  const Scratch here;
  const auto python = find_program("python3");
  const bool has_it =
      python &&
      has(Process(here.folder(), {*python, "-c", "import ortools; print('yes')"}).wait().out,
          "yes");
  return has_it ? python : std::nullopt;
}

Outcome cp_sat(const Instance& shop, Record params = {}, Objective objective = Objective::makespan,
               const std::optional<Budget>& budget = std::nullopt) {
  static const std::string python = python_with_ortools().value_or("");
  params.set("python", python);
  return solve("cp-sat", shop, named(catalog().methods, "cp-sat", "method").prepare(params, "."),
               objective, budget);
}

template <class Base>
class WithOrtools : public Base {
 protected:
  void SetUp() override {
    Base::SetUp();
    if (!python_with_ortools()) GTEST_SKIP() << "this needs OR-Tools; see SHOPLAB_ORTOOLS";
  }
  void TearDown() override { catalog().end_workers(); }
};
using CpSat = WithOrtools<testing::Test>;
using CpSatOnFiles = WithOrtools<WithData>;

TEST_F(CpSat, ProvesTheOptimumOfTinyInstancesWithEveryFeature) {
  Rng rng(1);
  Features seen;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance shop = mixed_shop(rng, {.shortest = trial % 2});
    const Objective objective = nth_objective(trial / 2);
    SCOPED_TRACE(std::string(name_of(objective)) + write_instance(shop, "json"));
    const Outcome outcome = cp_sat(shop, {{"warm_start", trial % 7 == 0}}, objective);
    if (outcome.status == Status::unsupported) continue;
    ASSERT_EQ(outcome.stop_reason, "optimal");
    ASSERT_EQ(cost_of(outcome.metrics.value(), objective), plain::optimum(shop, objective));
    ASSERT_EQ(outcome.lower_bound, outcome.value);
    seen = seen | features_of(shop);
  }
  EXPECT_EQ(words_for(classic_features - seen), Words());
}

TEST_F(CpSat, ProvesTheOptimumWithResourcesAndWithEarlinessWeights) {
  Rng rng(2);
  int proved = 0;
  for (int trial = 0; trial < 420; ++trial) {
    const MixedShape shape{.most_jobs = 2 + trial % 5 / 4, .shortest = trial / 7 % 2};
    const bool is_plain = trial % 7 == 0;
    const Instance shop = with_random_earliness_weights(
        rng, is_plain ? mixed_shop(rng, shape) : shop_with_resources(rng, trial % 7, shape));
    const bool waits = is_plain || (trial % 5 == 0 && shape.most_jobs == 2);
    const Objective objective =
        waits ? Objective::total_earliness_tardiness : objectives[rng.below(8)].objective;
    SCOPED_TRACE(std::string(name_of(objective)) + write_instance(shop, "json"));
    const Outcome outcome = cp_sat(shop, {{"warm_start", trial % 4 == 0}}, objective);
    if (outcome.status == Status::unsupported) continue;
    ASSERT_EQ(outcome.stop_reason, "optimal");
    ASSERT_EQ(cost_of(outcome.metrics.value(), objective), plain::optimum(shop, objective));
    ++proved;
  }
  EXPECT_GT(proved, 380);
}

TEST_F(CpSat, AtItsLimitHasItsAnswersABoundAndItsVersion) {
  const Instance shop = generate("jobshop", {{"jobs", 20}, {"machines", 20}}, 4321);
  for (const int threads : {1, 2}) {
    const Outcome outcome =
        cp_sat(shop, {{"threads", threads}}, Objective::makespan, Budget{.seconds = 3});
    EXPECT_EQ(outcome.stop_reason, "seconds");
    EXPECT_FALSE(outcome.extras.flag("optimal"));
    EXPECT_LT(outcome.extras.integer("bound"), outcome.value);
    EXPECT_TRUE(outcome.extras.text("solver_version").starts_with("9."));
    EXPECT_GT(outcome.trace.size(), 1U);
  }
}

TEST_F(CpSat, WithoutTimeHasOnlyItsWarmStart) {
  const Instance shop = generate("flowshop", {{"jobs", 100}, {"machines", 10}}, 4321);
  constexpr Budget spent{.seconds = 0.001};
  const Outcome cold = cp_sat(shop, {}, Objective::makespan, spent);
  EXPECT_EQ(cold.status, Status::timeout);
  EXPECT_TRUE(has(cold.stop_reason, "found no schedule"));
  EXPECT_EQ(cp_sat(shop, {{"warm_start", true}}, Objective::makespan, spent).status, Status::ok);
}

TEST_F(CpSat, TakesLargeWeightsAndRefusesCostsThatADoubleCannotHold) {
  const auto shop = [](Duration time) {
    return JobShop({.machines = 1,
                    .routes = {{{{0, time}}}, {{{0, time}}}, {{{0, time}}}},
                    .due_dates = {0, 0, 0},
                    .weights = {1'000'000, 1'000'000, 999'999}});
  };
  constexpr Objective tardiness = Objective::total_weighted_tardiness;
  EXPECT_EQ(cp_sat(shop(100'000'000), {}, tardiness).value, 6e14 - 3e8);
  JobShop::Data late = shop(1).data();
  late.releases.assign(3, 10'000'000'000);
  EXPECT_EQ(cp_sat(JobShop(late), {}, tardiness).status, Status::unsupported);
}

TEST_F(CpSat, DoesNotCreepTowardsLooseDueDates) {
  const JobShop shop({.machines = 1,
                      .routes = {{{{0, 40'000}}}, {{{0, 30'000}}}},
                      .due_dates = {200'000, 200'000}});
  const Outcome outcome = cp_sat(shop, {}, Objective::total_earliness_tardiness);
  EXPECT_EQ(outcome.value, 30'000);
  EXPECT_LT(outcome.trace.size(), 20U);
}

TEST_F(CpSatOnFiles, ProvesPublishedOptima) {
  for (const auto& [file, optimum] :
       {std::pair("jobshop/jsplib/ft10", 930), std::pair("jobshop/jsplib/la01", 666),
        std::pair("fjsp/brandimarte/Mk01.fjs", 40)}) {
    const Outcome outcome =
        cp_sat(instances_in(file).at(0).instance, {}, Objective::makespan, Budget{.seconds = 300});
    EXPECT_EQ(outcome.value, optimum) << file;
    EXPECT_TRUE(outcome.extras.flag("optimal")) << file;
  }
}

TEST(CpSatWithoutOrtools, SaysWhatToInstallAndStoresNothing) {
  if (!find_program("python3")) GTEST_SKIP() << "this needs the package python3";
  const Scratch here;
  here.write("bare", "#!/bin/sh\nexec python3 -I -S \"$@\"\n");
  std::filesystem::permissions(here.path("bare"), std::filesystem::perms::owner_all);
  here.write("s.yaml",
             "instances: {generator: jobshop, jobs: 3, machines: 3}\n"
             "methods: [spt, {use: cp-sat, python: ./bare}]");
  const auto run = shoplab(here, {"run", "s.yaml"});
  EXPECT_TRUE(has(run.err, "lacks OR-Tools; install its package ortools")) << run.err;
  EXPECT_TRUE(has(run.out, "1 pending")) << run.out;
}

}  // namespace
}  // namespace shoplab::test
