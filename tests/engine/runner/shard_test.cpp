#include "shoplab/runner/shard.hpp"

#include <algorithm>

#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/judging/audit.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/upkeep/upkeep.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

const std::string sharded_spec = R"(
replicates: 3
instances: {generator: hybrid, jobs: [5, 30], stages: 2, machines_per_stage: 2, count: 3}
methods: [neh, spt, edd, {use: grasp-ils, budget: {iterations: 4}, breakdown: {at: [0.2, 0.6]}}]
)";

TEST(Shards, AreAboutEqualInEstimatedCost) {
  const Study study;
  for (const std::string& text :
       {sharded_spec, std::string("methods: neh\ninstances: {design: gap-5000}")}) {
    const Plan plan = study.load(text);
    const ShardSplit split(plan, 3);
    std::array<double, 3> costs{};
    for (int i = 0; i < std::ssize(plan.instances); ++i) {
      plan.for_each_run_of(i, [&](const PlannedRun& run) {
        costs.at(split.shard_of(run) - 1) += estimated_cost(plan, run);
      });
    }
    EXPECT_LT(std::ranges::max(costs), 1.02 * std::ranges::min(costs));
  }
}

TEST(Shards, MergeIntoTheRowsOfALocalRunOnceAndWithTheirProvenance) {
  Study local;
  Study merged;
  const std::int64_t runs = local.run(sharded_spec).computed;
  merged.run(
      "name: first\ninstances: {generator: flowshop, jobs: 4, machines: 2}\nmethods: in-order");  // so that ids differ
  local.run(
      "name: first\ninstances: {generator: flowshop, jobs: 4, machines: 2}\nmethods: in-order");
  std::int64_t computed = 0;
  for (int index = 1; index <= 4; ++index) {
    const Study shard;
    computed += shard.run(sharded_spec, {.threads = index, .shard = Shard{index, 4}}).computed;
    EXPECT_GT(merge_into(open_for_writing(merged.database), shard.database).added, 0);
    const MergeResult again = merge_into(open_for_writing(merged.database), shard.database);
    EXPECT_EQ(again.added + std::ssize(again.conflicts.rows), 0);
  }
  EXPECT_EQ(computed, runs);
  EXPECT_EQ(rows_without_times(merged.database), rows_without_times(local.database));
  EXPECT_EQ(merged.query("SELECT count(*), sum(threads) FROM sessions WHERE id IN (SELECT "
                         "session_id FROM runs) AND id > 1"),
            "4|10");
  EXPECT_EQ(merged.query("SELECT count(*) FROM solutions"),
            local.query("SELECT count(*) FROM solutions"));
  EXPECT_EQ(verify(open_for_reading(merged.database), merged.catalog, std::nullopt).faults, 0);
  EXPECT_EQ(Study().run(sharded_spec, {.shard = Shard{1, 4}, .done_in = merged.database}).computed,
            0);
}

TEST(Merge, PrefersAnOkRunAndTheLaterPlanAndReportsConflicts) {
  const std::string instances = "instances: {generator: flowshop, jobs: 4, machines: 2}\n";
  Study ours;
  Study theirs;
  theirs.catalog.methods.back().solve = [](const Problem&, Rng&, Search&) {
    return Solution{Sequence{3, 2, 1, 0}};
  };
  ours.run(instances + "methods: [faulty, {use: faulty, above: 9}]");
  const std::string value = ours.query("SELECT value FROM scores");
  theirs.run(instances + "methods: [faulty, {use: faulty, above: 9}, neh]");
  const Finished finished =
      shoplab(ours.scratch, {"merge", theirs.database, "--db", ours.database});
  EXPECT_EQ(finished.status, 1);
  EXPECT_TRUE(has(finished.out, "added 2 runs; 1 were there already\n"));
  EXPECT_TRUE(has(finished.out, "\n1 conflicting run"));
  EXPECT_TRUE(has(finished.out, "\"study\" has another spec in each, and now follows that of " +
                                    theirs.database));
  EXPECT_EQ(ours.query("SELECT count(*) FROM scores"), "3");
  EXPECT_EQ(ours.query("SELECT value FROM scores WHERE method = 'faulty(above=9)'"), value);
  EXPECT_EQ(shoplab(ours.scratch, {"merge", "gone.sqlite", "--db", ours.database}).status, 2);
}

TEST(Shards, HaveDatabasesOfTheirOwnWithoutAWriteAheadLog) {
  const Scratch here;
  here.write("s.yaml", sharded_spec);
  EXPECT_EQ(shoplab(here, {"run", "s.yaml", "--shard", "2/3"}).status, 0);
  EXPECT_EQ(query_text(here.path("results/results.shards/2-of-3.sqlite"), "PRAGMA journal_mode"),
            "delete");
  EXPECT_TRUE(has(shoplab(here, {"run", "s.yaml", "--shard", "0/3"}).err, "--shard takes I/N"));
  EXPECT_TRUE(
      has(shoplab(here, {"submit", "s.yaml", "--shards", "3", "--dry-run", "--", "-p", "long"}).out,
          "'-p' 'long'"));
}

}  // namespace
}  // namespace shoplab::test
