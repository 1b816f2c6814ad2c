#include "shoplab/catalog/instances.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "support/shops.hpp"
#include "support/study.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace shoplab::test {
namespace {

Plan plan_of(const std::string& instances, const std::string& more = "") {
  return Study().load("methods: neh\ninstances: " + instances + "\n" + more);
}

Instance first_of(const Plan& plan, std::size_t group = 0, int number = 1) {
  return make_instance(catalog(), plan.classes.at(group).source, number);
}

std::string refusal_for(const std::string& instances) {
  return refusal_of([&] { plan_of(instances); });
}

TEST(Amendments, AreFactorsAndTaillardKnowsTheirBestValues) {
  Study study;
  study.run(
      "methods: neh\ninstances: {generator: taillard, names: ta001, variant: [permutation, "
      "no-wait, blocking], factories: [1, 2]}");
  EXPECT_EQ(study.query("SELECT instance, json_extract(factors, '$.variant'), CAST(best_known AS "
                        "INT) FROM scores"),
            "ta001-permutation-factories1|permutation|1278\nta001-permutation-factories2|"
            "permutation|746\n"
            "ta001-no-wait-factories1|no-wait|1486\nta001-no-wait-factories2|no-wait|\n"
            "ta001-blocking-factories1|blocking|1374\nta001-blocking-factories2|blocking|");
}

TEST(Amendments, LeaveABestValueOnlyWhereTheyCannotChangeIt) {
  const auto best = [](const std::string& keys, const std::string& objective) {
    return plan_of("{generator: taillard, names: ta001, " + keys + "}", "objective: " + objective)
        .classes[0]
        .published.best_known;
  };
  EXPECT_EQ(best("weights: 1..9, due_factor: 2", "makespan"), 1278);
  EXPECT_EQ(best("weights: 1..9", "mean_flowtime"), 14033 / 20.0);
  EXPECT_EQ(best("weights: 1..9", "total_weighted_flowtime"), std::nullopt);
  EXPECT_EQ(best("releases: 0..9, variant: no-wait", "makespan"), std::nullopt);
  EXPECT_EQ(best("setups: 50, variant: no-wait", "makespan"), std::nullopt);
}

TEST(Amendments, ThatChangeNothingChangeNoKey) {
  const auto key = [](const std::string& keys, const std::string& more = "") {
    return plan_of("{generator: taillard, names: ta001" + keys + "}", more).classes[0].source.key;
  };
  EXPECT_EQ(key(", variant: permutation, factories: 1"), key(""));
  EXPECT_EQ(key(", variant: no-wait", "seed: 2"), key(", variant: no-wait"));
  const std::set keys{key(""),
                      key(", variant: no-wait"),
                      key(", variant: blocking"),
                      key(", factories: 2"),
                      key(", weights: 1..9"),
                      key(", releases: 1..9"),
                      key(", weights: 1..9", "seed: 2")};
  EXPECT_EQ(keys.size(), 7U);
}

TEST(Amendments, DrawTheSameJobDataForEveryVariantAndOtherDataForEachInstance) {
  const Plan plan = plan_of(
      "{generator: flowshop, jobs: 30, machines: 3, count: 2, variant: [no-wait, open-shop], "
      "weights: 2..5, releases: 0..99}");
  const auto line = std::get<FlowLine>(first_of(plan)).data();
  const auto shop = std::get<JobShop>(first_of(plan, 1)).data();
  EXPECT_EQ(line.weights, shop.weights);
  EXPECT_EQ(line.releases, shop.releases);
  EXPECT_EQ(std::set(line.weights.begin(), line.weights.end()), (std::set<Time>{2, 3, 4, 5}));
  EXPECT_NE(line.weights, std::get<FlowLine>(first_of(plan, 0, 2)).data().weights);
  for (const PlannedInstance& planned : plan.instances)
    EXPECT_EQ(planned.size, size_of(first_of(plan, planned.instance_class, planned.number)));
}

TEST(Amendments, DrawDueDatesAroundAShareOfTaillardsBound) {
  const Plan plan =
      plan_of("{generator: taillard, names: ta001, tardiness_factor: 0.25, due_range: [0, 0.5]}");
  EXPECT_EQ(std::get<FlowLine>(first_of(plan)).data().due_dates,
            std::vector<Time>(20, 1232 * 3 / 4));
  const auto [earliest, latest] =
      std::ranges::minmax(std::get<FlowLine>(first_of(plan, 1)).data().due_dates);
  EXPECT_TRUE(earliest >= 1232 / 2 && latest <= 1232 && latest - earliest > 1232 / 4);
}

// Stored runs draw their instances again, so this never changes.
TEST(Amendments, AndTheGeneratorsOfTheirFeaturesArePinned) {
  const Plan plan = plan_of(R"(
  - {generator: jobshop, jobs: 6, machines: 4, setup: 1..9, releases: 0..50, tardiness_factor: 0.4, due_range: 0.6}
  - {generator: hybrid, jobs: 6, stages: 3, machines_per_stage: 1..3, unrelated: true, skip: 0.2, setup: 1..9, due_factor: 2}
  - {generator: flowshop, jobs: 6, machines: 3, variant: permutation..parallel-machines, factories: 2, weights: 1..9,
     tardiness_factor: 0.2, due_range: 1})");
  Hasher fingerprint;
  for (std::size_t i = 0; i < plan.classes.size(); ++i)
    fingerprint.add(plan.classes[i].source.key).add(pack_instance(first_of(plan, i)));
  EXPECT_EQ(fingerprint.key().substr(0, 8), "c1f32b85");
}

TEST(Amendments, WithoutAMeaningAreRefusedByName) {
  EXPECT_TRUE(has(refusal_for("{generator: jobshop, jobs: 3, machines: 2, variant: no-idle}"),
                  "study.yaml:2:12: no-idle cannot be combined with a job shop"));
  EXPECT_TRUE(has(
      refusal_for(
          "{generator: hybrid, jobs: 3, stages: 2, machines_per_stage: 2, variant: permutation}"),
      "permutation cannot be combined with several machines at a stage"));
  const std::string shop = "{generator: flowshop, jobs: 3, machines: 2, ";
  EXPECT_TRUE(has(refusal_for(shop + "setup: 1..9, anticipatory: false, variant: blocking}"),
                  "setups that are not anticipatory"));
  EXPECT_TRUE(has(refusal_for(shop + "variant: nowait}"), "did you mean \"no-wait\""));
  EXPECT_TRUE(has(refusal_for(shop + "due_range: 1}"), "give both"));
  EXPECT_TRUE(
      has(refusal_for(shop + "due_range: 1, tardiness_factor: 0.2, due_factor: 2}"), "give one"));
}

TEST(Amendments, LeaveTheirNamesToNamedFactors) {
  const Plan plan = plan_of(
      "{generator: flowshop, machines: 2, factors: {variant: {small: {jobs: 3}, large: {jobs: "
      "9}}}}");
  EXPECT_EQ(plan.classes.at(1).factors.text("variant"), "large");
}

TEST(Amendments, AUsersTableWinsAndMustTellTheVariantsApart) {
  Study study;
  const std::string spec =
      "methods: neh\ninstances: {generator: taillard, names: ta001, variant: [no-wait, no-idle, "
      "blocking], best_known: best.csv}";
  study.scratch.write("best.csv",
                      "name,variant,objective,best_known\nta001,no-wait,makespan,1490\nta001,no-"
                      "idle,makespan,1380\n"
                      "ta001,no-idle,total_flowtime,17000\n");
  const Plan plan = study.load(spec);
  EXPECT_EQ(plan.classes[0].published.best_known, 1490);
  EXPECT_EQ(plan.classes[1].published.best_known, 1380);
  EXPECT_EQ(plan.classes[2].published.best_known, 1374);
  study.scratch.write("best.csv", "name,best_known\nta001,1490\n");
  EXPECT_TRUE(has(refusal_of([&] { study.load(spec); }), "needs a column variant"));
}

}  // namespace

}  // namespace shoplab::test
