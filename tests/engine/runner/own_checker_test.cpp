// A user's own checker, on a shop and as the only judge of a raw problem.

#include <filesystem>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/text.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class OwnCheckers : public WithPython {
 protected:
  Finished command(std::vector<std::string> words) const {
    words.insert(words.end(), {"--db", study.database});
    return shoplab(study.scratch, words);
  }

  std::string checker = "checker: {function: 'mine.py:check'}\n";
  std::string raw = checker + "objective: cost\ninstances: {files: '*.dat', format: raw}\n";
};

TEST_F(OwnCheckers, OnAShopItAddsMetricsAndAnyMayBeTheObjective) {
  write_code(
      "def check(instance, schedule):\n"
      "  return {'energy': 2.5 * max(op.end for op in schedule.operations), 'first': schedule[0]}");
  const std::string spec =
      checker + three_shops + "methods: [in-order, {use: ig, budget: {iterations: 3}}]\n";
  study.run(spec + "report: {tables: [{title: T, show: [mean_energy]}]}");
  EXPECT_EQ(study.query("SELECT count(*) FROM results WHERE value = makespan AND "
                        "json_extract(extras, '$.energy') = 2.5 * value"),
            "6");
  const std::string report = command({"report", "study", "--format", "json"}).out;
  EXPECT_TRUE(has(report, R"("mean_energy":)"));
  EXPECT_TRUE(has(report, "checked by shoplab, and then checked and measured by mine.py:check"));
  study.run(spec + "objective: energy");
  EXPECT_EQ(study.query("SELECT count(*), count(lower_bound), objective FROM results WHERE value = "
                        "2.5 * makespan"),
            "6|0|energy");
  EXPECT_EQ(study.query("SELECT count(*) FROM traces"), "0");
  study.run(spec + "objective: enregy");
  EXPECT_TRUE(has(study.query("SELECT DISTINCT status, stop_reason FROM results"),
                  "failed|the checker gives no number \"enregy\""));
}

TEST_F(OwnCheckers, ItSeesNoScheduleThatShoplabRefuses) {
  write_code("def check(instance, schedule): return {}");
  study.run(checker + three_shops + "methods: {use: faulty, fault: infeasible}");
  EXPECT_EQ(study.query("SELECT DISTINCT status FROM results"), "infeasible");
  EXPECT_FALSE(std::filesystem::exists(study.scratch.path("pids")));
}

TEST_F(OwnCheckers, EachVerdictOnARawAnswerGetsItsStatus) {
  study.scratch.write("a.dat", "7\r\n");
  const auto outcome = [&](const std::string& verdict) {
    write_code(
        "def solve(instance, run):\n  run.report({'x': 1})\n  return {'x': 3}\ndef check(instance, "
        "answer): " +
        verdict);
    study.run(raw + method());
    return study.query("SELECT status, coalesce(value, stop_reason) FROM results");
  };
  EXPECT_EQ(outcome("return {'cost': -int(instance.text) * answer['x'] / 2}"), "ok|-10.5");
  EXPECT_EQ(study.query("SELECT value FROM traces"), "-3.5\n-10.5");
  EXPECT_EQ(study.query("SELECT checked, rpd, jobs, makespan FROM scores"), "1|0||");
  EXPECT_TRUE(has(command({"show", study.query("SELECT run_id FROM results"), "--json"}).out,
                  R"({"x":3})"));
  EXPECT_EQ(outcome("raise ValueError('too hot')"),
            "infeasible|too hot (mine.py, line 6), in its answer 1 of 2");
  EXPECT_TRUE(has(outcome("return answer['y']"), "failed|the checker failed: KeyError"));
  EXPECT_TRUE(has(outcome("return 5"), "a checker returns a dict of numbers"));
  EXPECT_TRUE(
      has(outcome("return {'cost': 'low'}"), "failed|the checker's metric \"cost\" is no number"));
  EXPECT_TRUE(has(outcome("return {'cost': float('nan')}"), "failed|the checker failed"));
  EXPECT_TRUE(has(outcome("os._exit(4)"), "failed|the checker exited with status 4"));
  study.run(raw + "methods: neh");
  EXPECT_EQ(study.query("SELECT status, stop_reason FROM results"),
            "unsupported|it needs a shop, and this is a raw problem");
}

TEST_F(OwnCheckers, ItsMetricReplacesAnExtraOfTheSameName) {
  write_code("def check(instance, answer): return {'iterations': 7}");
  study.run(checker + three_shops + "methods: shuffle");
  EXPECT_EQ(study.query("SELECT DISTINCT extras FROM results"), R"({"iterations":7})");
}

TEST_F(OwnCheckers, ReplicatesDoNotMultiplyTheCurveOfANegativeObjective) {
  study.scratch.write("a.dat", "7");
  write_code(
      "def solve(instance, run): return 1\ndef check(instance, answer): return {'cost': -10}");
  study.run(raw + method() + "replicates: 3\nreport: {figures: [convergence]}");
  const Report report = analyse(study.database, study.catalog, "study", {.figures = true});
  EXPECT_EQ(report.figures.at(0).series.at(0).points.back().at(1), -10);
}

TEST_F(OwnCheckers, ItsCodeIsPartOfTheKey) {
  const std::string spec = checker + three_shops + "methods: neh";
  write_code("def check(instance, answer): return {'cost': 1}");
  EXPECT_EQ(study.run(spec).computed, 3);
  EXPECT_EQ(study.run(spec).computed, 0);
  write_code("def check(instance, answer): return {'cost': 2}");
  EXPECT_EQ(study.run(spec).computed, 3);
}

TEST_F(OwnCheckers, OnlyRunAndAVerifyThatIsAskedStartIt) {
  const std::string file = study.scratch.write("a.dat", "7");
  write_code(
      "def solve(instance, run): return 1\ndef check(instance, answer): return {'cost': "
      "int(open('price').read())}");
  study.scratch.write("price", "5");
  study.scratch.write("study.yaml", raw + method());
  EXPECT_TRUE(has(command({"run", "study.yaml", "--dry-run"}).out, "the checker runs, in "));
  EXPECT_FALSE(std::filesystem::exists(study.scratch.path("pids")));
  ASSERT_EQ(command({"run", "study.yaml"}).status, 0);
  std::filesystem::remove(file);
  const int before = started();
  EXPECT_TRUE(has(command({"report", "study", "--format", "html"}).out, "by mine.py:check alone"));
  EXPECT_EQ(command({"query", "SELECT * FROM scores"}).status, 0);
  EXPECT_TRUE(has(command({"verify"}).out, "started only with --run-checkers"));
  EXPECT_EQ(started(), before);
  EXPECT_TRUE(
      has(command({"verify", "--run-checkers"}).out, "checked 1 schedule, and found no fault"));
  study.scratch.write("price", "6");
  EXPECT_EQ(command({"verify", "--run-checkers"}).status, 1);
  write_code("edited = True");
  EXPECT_EQ(command({"verify", "--run-checkers"}).status, 1);
}

TEST_F(OwnCheckers, ARawProblemNeedsOneAndTakesNoChangeOfAShop) {
  study.scratch.write("a.dat", "7");
  write_code("");
  const auto fault = [&](const std::string& spec) {
    return refusal_of([&] { study.load(spec + method()); });
  };
  EXPECT_TRUE(
      has(fault("instances: {files: a.dat, format: raw}\n"), "a raw problem needs a `checker`"));
  EXPECT_TRUE(
      has(fault(replace_all(raw, "raw}", "raw, factories: 2}")), "factories changes a shop"));
  EXPECT_TRUE(has(fault(three_shops + "objective: profit\n"), "unknown objective \"profit\""));
}

TEST_F(OwnCheckers, TheEnergyExampleGoesFromItsSpecToWilcoxonsTest) {
  const Finished finished = command({"run", SHOPLAB_SOURCE "/examples/energy/energy.yaml"});
  EXPECT_EQ(finished.status, 0);
  EXPECT_TRUE(has(finished.out, "speed-up is better than steady"));
}

}  // namespace
}  // namespace shoplab::test
