// A metric that came after release 0.3: in databases of before, and beside a checker's of its name.

#include "shoplab/store/database.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

using LaterMetrics = FairRuns;

const std::string released_jobs =
    "instances: {generator: flowshop, jobs: 5, machines: 2, releases: 10..10";

TEST_F(LaterMetrics, ADatabaseGetsTheColumnThatItLacksAndAReportTellsOfItsOldRuns) {
  const std::string spec = released_jobs + "}\nreport: {tables: [{show: mean_total_completion}]}\n";
  study.run(spec + "methods: neh");
  EXPECT_EQ(rows("total_completion - total_flowtime"), "50");
  open_for_writing(study.database)
      .execute(
          "DROP VIEW scores; DROP VIEW results; ALTER TABLE runs DROP COLUMN total_completion");
  EXPECT_EQ(rows("status, total_completion"), "ok|");
  study.run(spec + "methods: [neh, mm-ft1]");
  EXPECT_EQ(rows("total_completion - total_flowtime"), "\n50");
  EXPECT_TRUE(has(call({"report", "study"}).out, "total_completion is missing in 1 run"));
  here.write("a.yaml", "report: {tables: [{show: mean_value}]}  # and no total_completion");
  EXPECT_FALSE(has(call({"report", "study", "--spec", "a.yaml"}).out, "is missing"));
  EXPECT_EQ(call({"verify"}).status, 0);
}

TEST_F(LaterMetrics, TheBestKnownFlowTimeIsTheBestKnownTotalCompletion) {
  study.run(
      "objective: total_completion\ninstances: {generator: taillard, names: ta001}\nmethods: lr");
  EXPECT_EQ(rows("best_known"), "14033");
}

TEST_F(LaterMetrics, ACheckersMetricKeepsItsNameAndItsDirection) {
  write_code("def check(instance, s): return {'total_completion': -s.metrics['makespan']}");
  const std::string checker =
      "checker: {function: 'mine.py:check', maximise: [total_completion]}\n";
  const std::string rest =
      released_jobs + "}\nmethods: [neh, {use: sa, budget: {iterations: 1}}]\n";
  study.run(checker + rest + "objective: total_completion");
  EXPECT_EQ(rows("DISTINCT value = -makespan, total_completion = total_flowtime + 50"), "1|1");
  study.run(checker + rest + "report: {tables: [{show: best_total_completion}]}");
  const Comparison table = std::get<Comparison>(study.report().tables[0].content);
  EXPECT_EQ(table.measures[0].heading, "best total completion");
  EXPECT_EQ(table.groups[0].cells[0][0].value, -std::stod(rows("makespan", "method = 'neh'")));
  EXPECT_EQ(table.measures[0].better, Better::higher);
}

TEST_F(LaterMetrics, BesideACheckerShoplabsIsTheObjectiveOfABlock) {
  write_code(
      "def check(instance, s): return {}\n"
      "def solve(instance, run):\n  run.extras['total_completion'] = 1\n  return [0, 1, 2, 3, 4]");
  const std::string start = "checker: {function: 'mine.py:check'}\n" + method() + released_jobs;
  study.run(start + "}\nobjective: total_completion");
  EXPECT_TRUE(has(rows("stop_reason"), "move `objective` into the block of instances"));
  study.run(start + ", objective: total_completion}");
  EXPECT_EQ(rows("value - total_flowtime, total_completion - total_flowtime"), "50|50")
      << "and not what the method says";
}

}  // namespace
}  // namespace shoplab::test
