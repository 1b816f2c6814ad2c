// What Python and a spec give is stored as it was meant.

#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

TEST_F(FairRuns, WholeFloatsAndTuplesAreOperations) {
  take("float-times");
  EXPECT_TRUE(has(run().err, "are not stored: agv"));
  EXPECT_EQ(rows("value"), "5\n5\n5");
  write_code("def solve(instance, run): return [(0, 1, 2, 3, 4), (5, 6, 7, 8, 9)]");
  study.run("instances: {generator: flowshop, jobs: 10, machines: 2, factories: 2}\n" + method());
  EXPECT_EQ(rows("status", "experiment = 'study'"), "ok");
}

TEST_F(FairRuns, ListsAndMapsStayWhatTheyAre) {
  take("nested-extras");
  run();
  EXPECT_EQ(extra("cfg.lr") + ' ' + extra("front[1][0]"), "0.1 7");
  write_code(
      "def solve(instance, run):\n  run.extras['seen'] = repr(run.params)\n  return [0, 1, 2]");
  study.run(one_shop + method(", params: {layers: [[64, 32], '[8]', {lr: 1e-3, on: true}]}"));
  EXPECT_EQ(rows("json_extract(extras, '$.seen')", "experiment = 'study'"),
            "{'layers': [64, 32]}\n{'layers': '[8]'}\n{'layers': {'lr': 0.001, 'on': True}}");
  EXPECT_EQ(
      call({"replay", rows("min(run_id)", "json_extract(params, '$.layers[0]') = 64")}).status, 0);
}

TEST_F(FairRuns, ARealIsANumberHoweverItIsSpelled) {
  write_code(
      "def solve(instance, run):\n  run.extras['seen'] = repr(run.params['x'])\n  return [0, 1, "
      "2]");
  run_program(one_shop + method(", params: {x: [0.0, 1e-3, .5, 0.25, '1.10', 007]}, label: '{x}'"));
  EXPECT_EQ(rows("method, json_extract(extras, '$.seen')"),
            "0.0|0.0\n1e-3|0.001\n.5|0.5\n0.25|0.25\n1.10|'1.10'\n007|'007'");
  EXPECT_EQ(call({"replay", rows("run_id", "method = '0.0'")}).status, 0);
}

TEST_F(FairRuns, NamedLevelsSetTheKeysOfAnyBlock) {
  take("named-levels.yaml");
  EXPECT_EQ(run("named-levels.yaml").status, 0);
  EXPECT_EQ(rows("instance, json_extract(factors, '$.releases')"),
            "jobshop-5x3-low-001|0..500\njobshop-5x3-high-001|0..100");
  const std::string low = rows("run_id", "instance LIKE '%low%'");
  study.run(
      "instances: {generator: jobshop, jobs: 5, machines: 3, releases: 0..500, due_factor: "
      "4}\nmethods: spt");
  EXPECT_EQ(rows("run_id", "experiment = 'study'"), low);

  here.write("a.txt", "2 2\n0 4 1 1\n0 2 1 3\n");
  const std::string levels = ", factors: {rule: {plain: {}, tight: {variant: no-wait}}}}\n";
  study.run("methods: neh\ninstances:\n- {files: a.txt" + levels +
            "- {generator: taillard, names: ta001" + levels);
  EXPECT_EQ(rows("instance", "experiment = 'study'"), "a-plain\na-tight\nta001-plain\nta001-tight");
  EXPECT_TRUE(has(refusal_of([&] {
                    study.load("methods: neh\ninstances: {files: a.txt, variant: blocking" +
                               levels);
                  }),
                  "variant is set both here and under factors"));
}

TEST_F(FairRuns, AThreadThatFailsIsAWarningAndAnOddItemCostsNoOther) {
  write_code(R"(
import threading
def solve(instance, run):
    thread = threading.Thread(target=lambda: 1 / 0); thread.start(); thread.join()
    run.extras['cfg'] = {'lr': 0.5, 'loss': [1, float('inf')], (1, 2): 3}
    return [0, 1, 2])");
  study.run(one_shop + method());
  EXPECT_TRUE(has(extra("warning"), "a thread of it ended with ZeroDivisionError"));
  EXPECT_EQ(extra("cfg"), R"json({"lr":0.5,"loss":[1,"inf"],"(1, 2)":3})json");
}

TEST_F(FairRuns, ATableGivesTheRowsOfACheckersObjectiveAndNotThoseOfTheMakespan) {
  here.write("a.txt", "3 2\n4 1 1\n2 3 1\n");
  here.write("known.csv", "name,objective,best_known\na,makespan,11\na,Cost2,70\n");
  write_code("def check(instance, s): return {'Cost2': 77}");
  study.run(
      "checker: {function: 'mine.py:check'}\nobjective: Cost2\n"
      "instances: {files: a.txt, best_known: known.csv}\n"
      "methods: [neh, {use: published, file: known.csv, column: best_known}]");
  EXPECT_EQ(rows("value, best_known"), "77|70\n70|70");
}

TEST_F(FairRuns, AReportTellsOfSequencesThatAnEarlierReleaseKeptInOneFactory) {
  write_code("def solve(instance, run): return [0, 1, 2, 0, 1, 2]");
  study.run("instances: {generator: jobshop, jobs: 3, machines: 2, factories: 2}\n" + method());
  EXPECT_FALSE(has(call({"report", "study"}).out, "before 0.5"));
  open_for_writing(study.database).execute("UPDATE sessions SET version = '0.4.0'");
  EXPECT_TRUE(has(call({"report", "study"}).out, "before 0.5"));
}

TEST_F(FairRuns, AValueAbove2To53IsExact) {
  here.write(
      "big.json",
      R"({"jobs": 1, "machines": [1], "processing_times": [[99999999]], "weights": [999999999]})");
  const std::string exact = "99999998900000001";
  study.run("objective: total_weighted_flowtime\ninstances: {files: big.json}\nmethods: neh");
  EXPECT_EQ(rows("value, value >= lower_bound"), exact + "|1");
  for (const Words& words :
       {Words{"show", rows("run_id")},
        {"replay", rows("run_id")},
        {"solve", "big.json", "--method", "neh", "--objective", "total_weighted_flowtime"}}) {
    const std::string out = call(words).out;
    EXPECT_TRUE(has(out, exact) && !has(out, "99999998900000000") && !has(out, "e+16")) << out;
  }
  write_code(
      "def check(instance, s): return {'cost': 2 ** 60 + 1}\ndef solve(instance, run): return [0]");
  study.run(
      "checker: {function: 'mine.py:check'}\nobjective: cost\ninstances: {files: big.json}\n" +
      method());
  EXPECT_EQ(rows("value") + ' ' + study.query("SELECT value FROM traces"),
            "1152921504606846977 1152921504606846977");
}

}  // namespace
}  // namespace shoplab::test
