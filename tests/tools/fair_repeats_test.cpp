// A run comes out the same when it is replayed, or measured again by another checker.

#include <fmt/format.h>

#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

TEST_F(FairRuns, WhatIsDrawnWhileLoadingAndByTorchHasASeed) {
  here.write("torch.py", "def manual_seed(given):\n  global seed\n  seed = given");
  write_code(
      "drawn = random.random()\ndef solve(instance, run):\n  import torch\n"
      "  run.extras['ok'] = torch.seed == run.seed and drawn == random.Random(0).random()\n  "
      "return [0, 1, 2]");
  study.run(three_shops + method(), {.threads = 1});
  EXPECT_EQ(extra("ok"), "1");
}

TEST_F(FairRuns, ReplayExcusesOnlyWhatSecondsHaveStopped) {
  take("unseeded");
  run();
  const Finished replayed = call({"replay", rows("run_id")});
  EXPECT_EQ(replayed.status, 1);
  EXPECT_TRUE(has(replayed.out, "random.Random()"));

  here.write("methods.py", bytes_of(here.path("methods.py")) +
                               "def timed(instance, run):\n  while run.seconds_left() > 0: pass\n  "
                               "return own_generator(instance, run)");
  here.write("s.yaml",
             replace_all(replace_all(bytes_of(here.path("s.yaml")), "own_generator", "timed"),
                         "seconds: 5", "seconds: 0.2"));
  run();
  EXPECT_TRUE(has(call({"replay", rows("run_id")}).out, "That is no fault"));
}

TEST_F(FairRuns, AnEditedCheckerMeasuresTheStoredAnswers) {
  take("checker-edit");
  run();
  const std::string ids = rows("run_id");
  const std::string times = rows("value, cpu_seconds");
  here.write("c.py", "def check(instance, s): return {'b': 2}");
  EXPECT_TRUE(has(call({"run", "s.yaml", "--dry-run"}).out, "needs no search in 3 runs"));
  run();
  EXPECT_EQ(rows("DISTINCT extras"), R"({"b":2})");
  EXPECT_NE(rows("run_id"), ids);
  EXPECT_EQ(call({"show", ids.substr(0, 16)}).status, 0);

  here.write("c.py", "def check(instance, s): return {'b': 1 / 0}");
  run();
  EXPECT_EQ(rows("DISTINCT status, checked") + study.query("SELECT count(*) FROM traces"),
            "failed|00");
  here.write("s.yaml", replace_all(bytes_of(here.path("s.yaml")), "checker:", "#"));
  run();
  EXPECT_EQ(rows("DISTINCT extras"), "{}");
  EXPECT_EQ(rows("value, cpu_seconds"), times);
  EXPECT_EQ(lines_in("calls.log"), 3);
  EXPECT_TRUE(has(call({"verify"}).out, "found no fault"));
}

TEST_F(FairRuns, AMeasuredRunIsWhatAFreshOneGivesUnlessTheCheckerHadChosen) {
  write_code(
      "def solve(instance, run):\n  open('calls', 'a').write('\\n'); run.extras['cost'] = 'mine'\n"
      "  run.report([0, 1, 2])\n  return [0, 1, 2] if run.params['same'] else [2, 1, 0]");
  const std::string spec =
      "checker: {function: 'c.py:check'}\nobjective: cost\n"
      "instances: {generator: hybrid, jobs: 3, stages: 2, machines_per_stage: 2}\n"
      "methods: [{use: python, function: 'mine.py:solve', params: {same: [true, false]}}, shuffle, "
      "{use: mddr, breakdown: {at: 0.5}}]";
  int calls = 0;
  for (const auto& [verdict, searches] : {std::pair("raise ValueError('a slip')", 2),
                                          {"return {'cost': s[0], 'old': 1}", 1},
                                          {"return {'cost': -s[0] - 0.5}", 1}}) {
    here.write("c.py", fmt::format("def check(instance, s): {}", verdict));
    study.run(spec);
    EXPECT_EQ(lines_in("calls"), calls += searches) << verdict;
  }
  shoplab(here, {"run", here.write("study.yaml", replace_all(spec, " shuffle,", "")), "--db",
                 "fresh.db"});
  const std::string sql =
      "SELECT run_id, status, stop_reason, value, makespan,"
      " (SELECT group_concat(key || atom) FROM (SELECT * FROM json_each(extras) ORDER BY key)),"
      " (SELECT group_concat(value) FROM traces AS t WHERE t.run_id = r.run_id) FROM results AS r "
      "WHERE method <> 'shuffle'";
  EXPECT_EQ(study.query(sql), query_text(here.path("fresh.db"), sql));
}

TEST_F(FairRuns, ARunOfFormat3IsMeasuredAgainWhereNoOldMetricCanStay) {
  take("checker-edit");
  const auto searches_for = [&](const std::string& metrics) {
    here.write("c.py", "def check(instance, s): return " + metrics);
    here.write("calls.log", "");
    run();
    open_for_writing(study.database)
        .execute(
            "UPDATE solutions SET own_extras = NULL, own_stop_reason = NULL, was_chosen = NULL");
    return lines_in("calls.log");
  };
  EXPECT_EQ(searches_for("{'a': 1}"), 3);
  EXPECT_EQ(searches_for("{'a': 2, 'b': 3}"), 0);
  EXPECT_EQ(searches_for("{'c': 4}"), 3);
  EXPECT_EQ(rows("DISTINCT extras"), R"({"c":4})");
}

TEST_F(FairRuns, GenerateNeedsNoMethodsAndSaysThatRunDrawsTheSame) {
  const Finished finished =
      call({"generate", here.write("train.yaml", three_shops), "--out", "train"});
  EXPECT_TRUE(has(finished.out, "wrote 3 instances"));
  EXPECT_TRUE(has(finished.err, "test it under another `seed`"));
}

TEST_F(FairRuns, VerifyPassesOverTheRunsOfAnEarlierChecker) {
  here.write("s.yaml", one_shop + "checker: {function: 'c.py:check'}\nmethods: neh");
  for (const std::string value : {"1", "22"}) {
    here.write("c.py", "def check(instance, schedule): return {'cost': " + value + "}");
    run();
  }
  const Finished verified = call({"verify", "--run-checkers"});
  EXPECT_EQ(verified.status, 0) << verified.out;
  EXPECT_TRUE(has(verified.out + verified.err, "of an earlier checker"));
}

}  // namespace
}  // namespace shoplab::test
