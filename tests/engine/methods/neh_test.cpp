#include "shoplab/methods/flow_line/constructive/neh.hpp"

#include "plain/neh.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/methods/flow_line/kernels/permutations/inserters.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

Sequence fast_neh(const FlowLine& line, Objective objective, Fraction weight, bool last) {
  const StopFlag never;
  Search search({}, never);
  return neh(Timeline(line), {objective, weight}, last ? Ties::last : Ties::first, search);
}

TEST(Neh, TaillardsAccelerationEqualsThePlainLoopWithAndWithoutSetups) {
  Rng rng(1);
  for (int trial = 0; trial < 900; ++trial) {
    const FlowLine line = random_line(rng, {.most_jobs = 14,
                                            .longest = trial % 5 == 0 ? limits::duration : 9,
                                            .permutation = true,
                                            .setups = trial % 3 > 0});
    const bool last = rng.below(2) == 0;
    ASSERT_EQ(fast_neh(line, Objective::makespan, {}, last),
              plain::neh(line, Objective::makespan, 0, 1, last))
        << trial;
  }
}

TEST(Neh, TheGapKernelEqualsThePlainLoopOnEveryTargetAndLaneWidth) {
  on_every_simd_target([] {
    Rng rng(2);
    for (int trial = 0; trial < 240; ++trial) {
      const int longest = std::array{3, 99, 1500, 1'000'000, limits::duration}[trial % 5];
      const FlowLine line = random_line(
          rng, {.most_jobs = 75, .most_stages = 12, .longest = longest, .permutation = true});
      const Fraction weight{rng.between(1, 120), 100};
      const bool last = rng.below(2) == 0;
      ASSERT_EQ(fast_neh(line, Objective::makespan, weight, last),
                plain::gap_neh(line, weight.numerator, weight.denominator, last))
          << trial;
    }
  });
}

TEST(Neh, TheGapKernelIsExactOnBothSidesOfEachLaneLimit) {
  on_every_simd_target([] {
    Rng rng(3);
    // With nearly equal times, the makespan of n jobs on m machines comes close to the bound.
    for (const auto& [jobs, time] : {std::pair(48, 1285),
                                     {48, 1286},
                                     {48, 1340},
                                     {48, 84'215'045},
                                     {48, 84'215'046},
                                     {48, 88'000'000}}) {
      std::vector<std::vector<Duration>> rows(jobs, {time, time, time});
      for (auto& row : rows) row[rng.below(3)] -= rng.below(9);
      const FlowLine line = flow_shop(rows);
      ASSERT_EQ(completion_bound(line), Time{time} * 51);
      ASSERT_EQ(fast_neh(line, Objective::makespan, {1, 2}, false),
                plain::gap_neh(line, 1, 2, false))
          << time;
    }
  });
}

TEST(Neh, TheCompletionBoundHolds) {
  Rng rng(4);
  for (int trial = 0; trial < 1000; ++trial) {
    const FlowLine line = random_line(rng, {.permutation = true});
    for (const Operation& op : random_schedule(rng, line, false))
      ASSERT_LE(op.end, completion_bound(line));
  }
}

TEST(Neh, EqualsThePlainLoopForEveryObjectiveOnEveryLine) {
  Rng rng(5);
  for (int trial = 0; trial < 1200; ++trial) {
    const FlowLine line =
        random_line(rng, {.permutation = rng.below(2) == 0, .setups = rng.below(2) == 0});
    const Objective objective = objectives[trial % 4].objective;
    const int quarters = rng.below(3);
    const Sequence expected = plain::neh(line, objective, quarters, 4, false);
    ASSERT_EQ(fast_neh(line, objective, {quarters, 4}, false), expected) << trial;
    const Metrics found =
        solve("neh", line, {{"gap_weight", quarters / 4.0}}, objective).metrics.value_or(Metrics{});
    ASSERT_EQ(
        (Metrics{found.makespan, found.total_flowtime, found.total_tardiness, found.idle_gap}),
        plain::measure(line, expected))
        << trial;
  }
}

TEST(Neh, AWeightIsTheDecimalThatWasWritten) {
  EXPECT_EQ(exact_weight(0.1).denominator, 10);
  EXPECT_EQ(exact_weight(0.07).numerator, 7);
  EXPECT_TRUE(has(refusal_of([] { exact_weight(0.3333333); }), "more than 6 decimals"));
}

using NehOnTaillard = WithData;

TEST_F(NehOnTaillard, GivesEveryPublishedMakespanAndSequence) {
  const auto rows = rows_in("taillard_fs/neh_makespans.csv");
  ASSERT_EQ(rows.size(), 120U);
  for (const auto& row : rows) {
    const Instance instance = generate("taillard", {{"names", row.at("name")}});
    const Outcome outcome = solve("neh", instance);
    EXPECT_EQ(outcome.value, std::stod(row.at("neh_makespan"))) << row.at("name");
    std::vector<std::string> jobs;
    for (const Job job : sequence_of(schedule_in(outcome, instance)))
      jobs.push_back(std::to_string(job + 1));
    EXPECT_EQ(join(jobs, " "), row.at("sequence_1based")) << row.at("name");
  }
}

TEST_F(NehOnTaillard, GivesEveryResultOfThePrintedGapProgram) {
  const auto rows = rows_in("taillard_fs/neh_gap_reference.csv");
  ASSERT_EQ(rows.size(), 180U);
  for (const auto& row : rows) {
    SCOPED_TRACE(row.at("instance") + " " + row.at("gap_weight"));
    const Outcome outcome = solve("neh", generate("taillard", {{"names", row.at("instance")}}),
                                  {{"gap_weight", row.at("gap_weight")}, {"ties", "last"}});
    EXPECT_EQ(outcome.metrics.value().makespan, std::stoi(row.at("makespan")));
    EXPECT_EQ(outcome.metrics.value().idle_gap, std::stoi(row.at("gap")));
  }
}

}  // namespace
}  // namespace shoplab::test
