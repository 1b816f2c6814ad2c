#include <gtest/gtest.h>

#include <map>

#include "plain/brute_force.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/model/variant.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

void expect_optimal(const Outcome& outcome, const Instance& shop, Objective objective) {
  SCOPED_TRACE(std::string(name_of(objective)) + write_instance(shop, "json"));
  ASSERT_EQ(outcome.status, Status::ok) << outcome.stop_reason;
  EXPECT_EQ(cost_of(outcome.metrics.value(), objective), plain::optimum(shop, objective))
      << "by " << to_text(outcome.extras["solver"]);
}

TEST(Reference, ReachesTheOptimumOfTinyInstancesWithEveryFeature) {
  Rng rng(1);
  for (int trial = 0; trial < 900; ++trial) {
    const Instance shop = mixed_shop(rng, {.shortest = trial % 2});
    const Objective objective = nth_objective(trial);
    expect_optimal(solve("reference", shop, {}, objective, Budget{.iterations = 200}), shop,
                   objective);
  }
}

struct Case {
  Instance shop;
  Objective objective;
  std::string solver;
};

std::vector<Case> cases_of(int jobs, int machines, Seed seed) {
  using enum Objective;
  const Record size{{"jobs", jobs}, {"machines", machines}};
  const auto with = [](Record params, const Record& more) {
    params.set_all(more);
    return params;
  };
  const Instance line = generate("flowshop", size, seed);
  const Instance shop = generate("jobshop", size, seed);
  const Record hybrid{{"jobs", jobs}, {"stages", 2}, {"machines_per_stage", "2..2"}};
  return {
      {line, makespan, "beam"},
      {line, total_flowtime, "beam"},
      {with_due_dates(line, 1.2), total_tardiness, "beam"},
      {generate("flowshop", with(size, {{"setup", "1..99"}}), seed), makespan, "beam"},
      {generate("flowshop", with(size, {{"setup", "1..4"}}), seed), makespan, "ruin-recreate"},
      {with_due_dates(line, 1.2), tardy_jobs, "two-level"},
      {with_due_dates(line, 4), total_earliness_tardiness, "two-level"},
      {with_variant(line, Variant::no_idle), makespan, "ig"},
      {with_factories(line, 2), makespan, "beam"},
      {with_variant(line, Variant::blocking), makespan, "ruin-recreate"},
      {with_variant(line, Variant::no_wait), makespan, "eax"},
      {with_variant(line, Variant::non_permutation), makespan, "passing"},
      {with_variant(line, Variant::parallel_machines), makespan, "balance"},
      {with_variant(line, Variant::open_shop), makespan, "conflict-search"},
      {generate("hybrid", hybrid, seed), makespan, "two-way-wide"},
      {generate("hybrid", with(hybrid, {{"unrelated", true}}), seed), makespan, "two-way"},
      {generate("hybrid", with(hybrid, {{"setup", "1..99"}}), seed), makespan, "two-level"},
      {shop, makespan, "ts-fluid"},
      {generate("flexible-jobshop", size, seed), makespan, "ts-pr"},
      {shop, total_flowtime, "two-level"},
      {with_variant(shop, Variant::blocking), makespan, "two-level"},
  };
}

TEST(Reference, EachOfItsSolversReachesTheOptimumOfItsOwnProblem) {
  for (Seed seed = 1001; seed < 1007; ++seed) {
    for (const auto& [shop, objective, solver] : cases_of(seed % 2 == 0 ? 3 : 4, 2, seed * 7919))
      expect_optimal(solve("reference", shop, {}, objective, Budget{.iterations = 200}), shop,
                     objective);
  }
}

TEST(Reference, NamesItsSolverAndGivesTheSameOnEveryTarget) {
  constexpr Budget budget{.iterations = 12};
  for (const Case& one : cases_of(20, 6, 4321)) {
    const Outcome own = solve(one.solver, one.shop, {}, one.objective, budget);
    ASSERT_EQ(own.status, Status::ok) << one.solver << ": " << own.stop_reason;
    EXPECT_EQ(own.trace.back().cost, cost_of(own.metrics.value(), one.objective)) << one.solver;
    const Outcome first = solve("reference", one.shop, {}, one.objective, budget);
    EXPECT_EQ(first.extras.text("solver"), one.solver);
    on_every_simd_target([&] {
      EXPECT_TRUE(solve("reference", one.shop, {}, one.objective, budget).schedule ==
                  first.schedule)
          << one.solver;
    });
  }
}

TEST(Reference, IsNeverWorseThanACheapConstruction) {
  Rng rng(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Instance shop =
        mixed_shop(rng, {.most_jobs = 25, .most_steps = 4, .nearly_plain = trial % 2 == 0});
    const Objective objective = nth_objective(trial / 2);
    const Outcome outcome = solve("reference", shop, {}, objective, Budget{.iterations = 1});
    for (const char* rule :
         {"spt", "mwkr", "edd", "atc", "mod", "fifo", "palmer", "cds", "mddr", "neh", "neh-ff"}) {
      const Outcome other = solve(rule, shop, {}, objective);
      if (other.status == Status::ok) ASSERT_LE(outcome.value, other.value) << rule << " " << trial;
    }
    if (!outcome.trace.empty())
      ASSERT_EQ(outcome.trace.back().cost, cost_of(outcome.metrics.value(), objective));
  }
}

TEST(Reference, FinishesOneConstructionWithoutAnyTime) {
  const Instance shop = with_due_dates(generate("taillard-jobshop", {{"names", "ta71"}}), 1.5);
  const Outcome outcome =
      solve("reference", shop, {}, Objective::total_weighted_tardiness, Budget{.seconds = 0});
  EXPECT_EQ(outcome.extras.text("start"), "atc");
  EXPECT_EQ(outcome.value, solve("atc", shop, {}, Objective::total_weighted_tardiness).value);
}

TEST(Reference, StartsFromItsFirstSolverOnlyUnderABudgetInSeconds) {
  const Instance shop = with_due_dates(generate("jobshop", {{"jobs", 8}, {"machines", 5}}), 1.2);
  const auto start = [&](const Budget& budget) {
    return solve("reference", shop, {}, Objective::total_tardiness, budget).extras.text("start");
  };
  EXPECT_EQ(start({.seconds = 0.5}), "tabu");
  EXPECT_NE(start({.iterations = 5}), "tabu");
}

TEST(Reference, WaitsWhereDueDatesAreLoose) {
  const Instance line = with_due_dates(generate("flowshop", {{"jobs", 4}, {"machines", 2}}), 6);
  constexpr Objective earliness = Objective::total_earliness_tardiness;
  const Outcome outcome = solve("reference", line, {}, earliness, Budget{.iterations = 50});
  expect_optimal(outcome, line, earliness);
  EXPECT_LT(10 * outcome.value.value_or(0), solve("ig", line, {}, earliness).value);
}

TEST(Reference, EndsUnderEveryKindOfBudget) {
  for (const auto& [shop, objective, solver] : cases_of(12, 5, 99)) {
    for (const Budget& budget :
         {Budget{.iterations_without_gain = 3}, Budget{.seconds = 0}, Budget{.iterations = 1},
          Budget{.iterations = 3, .seconds = 100}}) {
      const Outcome outcome = solve("reference", shop, {}, objective, budget);
      EXPECT_EQ(outcome.status, Status::ok) << solver << ": " << outcome.stop_reason;
      EXPECT_NE(outcome.stop_reason, "completed") << solver;
    }
  }
}

TEST(Reference, ReachesPublishedOptima) {
  const Instance ta001 = generate("taillard", {{"names", "ta001"}});
  EXPECT_EQ(solve("reference", ta001).stop_reason, "optimal");
  EXPECT_EQ(solve("reference", ta001, {}, Objective::total_flowtime).value, 14033);
  EXPECT_EQ(solve("reference", with_variant(ta001, Variant::no_wait)).value, 1486);
}

TEST(Reference, FollowsABreakdownAndTakesEachBlocksObjective) {
  Study study;
  study.run(R"(
instances:
  - {generator: hybrid, jobs: 8, stages: 2, machines_per_stage: 2}
  - {generator: hybrid, jobs: 8, stages: 2, machines_per_stage: 2, objective: mean_flowtime}
methods:
  - {use: reference, budget: {iterations: 5}, label: static}
  - {use: reference, budget: {iterations: 5}, breakdown: {at: 0.5}, label: hit}
)");
  EXPECT_EQ(study.query("SELECT group_concat(instance || ' ' || json_extract(extras, '$.solver'), "
                        "', ') FROM results WHERE status = 'ok'"),
            "hybrid-8x2-makespan-001 two-way-wide, hybrid-8x2-makespan-001 ig, "
            "hybrid-8x2-mean_flowtime-001 ig, hybrid-8x2-mean_flowtime-001 ig");
  EXPECT_EQ(
      study.query(
          "SELECT sum(value = iif(objective = 'makespan', makespan, mean_flowtime)) FROM results"),
      "4");
  EXPECT_EQ(study.query("SELECT sum(value = (SELECT min(value) FROM traces AS t WHERE t.run_id = "
                        "r.run_id)) FROM results AS r WHERE method = 'static'"),
            "2");
}

}  // namespace
}  // namespace shoplab::test
