// The studies in tests/fixtures/fair, and their siblings: no stored row may be another's result.

#include <fmt/format.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "shoplab/core/text.hpp"
#include "shoplab/runner/stragglers.hpp"
#include "shoplab/store/database.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class FairRuns : public WithPython {
 protected:
  /// Copies a case here, so that it may be edited.
  void take(const std::string& name) const {
    std::filesystem::copy(SHOPLAB_SOURCE "/tests/fixtures/fair/" + name, here.folder(),
                          std::filesystem::copy_options::recursive);
  }

  Finished call(Words words) const {
    words.insert(words.end(), {"--db", study.database});
    return shoplab(here, words);
  }
  Finished run(const std::string& spec = "s.yaml") const {
    return call({"run", spec, "--threads", "1"});
  }

  std::string rows(const std::string& columns, const std::string& condition = "1") const {
    return study.query("SELECT " + columns + " FROM results WHERE " + condition);
  }
  std::string extra(const std::string& path) const {
    return rows("DISTINCT json_extract(extras, '$." + path + "')");
  }
  int lines_in(const std::string& name) const {
    return static_cast<int>(std::ranges::count(bytes_of(here.path(name)), '\n'));
  }

  const Scratch& here = study.scratch;
  const std::string one_shop = "instances: {generator: flowshop, jobs: 3, machines: 2}\n";
  const std::string four_jobs =
      "instances: {generator: flowshop, jobs: 4, machines: 3, count: 3}\n";
};

TEST_F(FairRuns, AFunctionAndIgEachGetTheirSecond) {
  take("two-clocks");
  // The test runs beside others, and the figures hold however busy the machine is.
  ASSERT_EQ(call({"run", "s.yaml", "--threads", "2"}).status, 0);
  EXPECT_EQ(rows("cpu_seconds >= 0.9, stop_reason"), "1|seconds\n1|seconds");
}

TEST_F(FairRuns, TheTimeOfChildProcessesCounts) {
  write_code(R"(
def solve(instance, run):
    child = subprocess.Popen([sys.executable, "-c", "while True: pass"])
    while run.seconds_left() > 0: time.sleep(0.01)
    child.kill(); child.wait()
    run.extras["own"] = time.process_time()
    return [0, 1, 2])");
  study.run(one_shop + method(", budget: {seconds: 0.5}, grace: 600"));
  EXPECT_EQ(rows("cpu_seconds > 0.35, stop_reason"), "1|seconds");
}

TEST_F(FairRuns, AReportSaysWhereClocksDifferOrAMethodHadLittleCpu) {
  write_code(
      "def solve(instance, run):\n  while run.seconds_left() > 0: time.sleep(0.01)\n"
      "  run.extras['clock'] = run.clock\n  return [0, 1, 2]");
  const std::string both =
      one_shop +
      "methods:\n- {use: ig, budget: {seconds: 0.01, clock: cpu}, label: ig}\n"
      "- {use: python, function: 'mine.py:solve', label: mine, grace: 600, budget: {seconds: 0.2";
  study.run(both + ", clock: wall}}");
  EXPECT_EQ(rows("budget, json_extract(extras, '$.clock')"),
            "{\"seconds\":0.01}|\n{\"seconds\":0.2,\"clock\":\"wall\"}|wall");
  EXPECT_TRUE(
      has(join(study.report().cautions, "\n"), "the wall clock for mine, and CPU time for ig"));
  EXPECT_EQ(study.run(both + "}}").computed, 1);
  open_for_writing(study.database)
      .execute("UPDATE runs SET wall_seconds = 0.2 WHERE environment NOT NULL");
  const std::string cautions = join(study.report().cautions, "\n");
  EXPECT_TRUE(has(cautions, "mine: 1 of 1 runs took their seconds on the wall clock"));
  EXPECT_FALSE(has(cautions, "different clocks"));
  EXPECT_TRUE(has(refusal_of([&] {
                    study.load(one_shop +
                               "methods: {use: ig, budget: {iterations: 1, clock: wall}}");
                  }),
                  "2:51: clock says how the seconds are counted"));
}

TEST_F(FairRuns, LibrariesGetOneThreadUnlessTheSpecOrTheEnvironmentSpeaks) {
  write_code(
      "def solve(instance, run):\n  run.extras['n'] = ' '.join(os.environ.get(name + "
      "'_NUM_THREADS', '-')"
      " for name in ('OMP', 'OPENBLAS'))\n  return [0, 1, 2]");
  const auto threads = [&](const std::string& shell, const std::string& keys) {
    std::filesystem::remove(study.database);
    here.write("study.yaml", one_shop + method(keys));
    Process(here.folder(),
            after_shell("unset OMP_NUM_THREADS OPENBLAS_NUM_THREADS; " + shell,
                        shoplab_command({"run", "study.yaml", "--db", study.database})))
        .wait();
    return extra("n");
  };
  EXPECT_EQ(threads("true", ""), "1 1");
  EXPECT_EQ(threads("export OMP_NUM_THREADS=3", ""), "3 -");
  EXPECT_EQ(threads("export OMP_NUM_THREADS=3", ", library_threads: 2"), "2 2");
}

TEST_F(FairRuns, ALateReportReachesNoOtherRun) {
  take("late-report");
  run();
  EXPECT_EQ(rows("value", "method = 'plain'"), "410\n352\n416");

  here.write("late.sh", R"(echo 'ready {}' >&4
while read -r request <&3; do
  echo 'report {"id": -1, "answer": {"sequence": [4, 3, 2, 1]}}' >&4
  echo 'done {"answer": {"sequence": [1, 2, 3, 4]}}' >&4
done)");
  study.run(four_jobs + "methods: {use: worker, command: [sh, late.sh]}");
  EXPECT_EQ(rows("value", "algorithm = 'worker'"), "410\n352\n416");
}

TEST_F(FairRuns, AThreadThatComputesOnCostsNoOtherRunItsTime) {
  write_code(
      "import threading\ndef spin():\n  while True: pass\ndef solve(instance, run):\n"
      "  threading.Thread(target=spin, daemon=True).start(); time.sleep(0.02)\n  return [0, 1, 2]");
  study.run(three_shops + method(), {.threads = 1});
  EXPECT_EQ(started(), 3);
  EXPECT_TRUE(has(extra("warning"), "went on computing after the run"));
  EXPECT_EQ(survivors(), 0);
}

TEST_F(FairRuns, AFileThatIsEditedDuringTheStudyGivesNoResultUnderTheOldKey) {
  // Each stands for an editor that saves once, in the middle of the first run.
  for (const auto& [file, read] : {std::pair("helper.py", "import helper; order = helper.order"),
                                   {"order.txt", "exec(open('order.txt').read(), globals())"}}) {
    for (const std::string undo : {"pass", "save('[0, 1, 2, 3]')"}) {
      std::filesystem::remove(study.database);
      here.write(file, "order = [0, 1, 2, 3]");
      here.write("order.txt", "order = [0, 1, 2, 3]");
      here.write("edit", "");
      write_code(fmt::format(R"(
def save(text): subprocess.run(["sh", "-c", "printf 'order = %s' \"$1\" > {}", "-", text])
def solve(instance, run):
    global order
    edits = os.path.exists("edit")
    if edits: os.remove("edit"); save('[3, 2, 1, 0]')
    {}
    if edits: {}
    return order)",
                             file, read, undo));
      const RunSummary summary =
          study.run(four_jobs + method(", files: [order.txt]"), {.threads = 1});
      EXPECT_EQ(rows("value"), undo == "pass" ? "\n\n" : "410\n352\n416") << file;
      EXPECT_EQ(static_cast<bool>(has(summary.stop_reason, std::string(file) + " has changed")),
                undo == "pass");
    }
  }
}

TEST_F(FairRuns, CachedCodeOfAnEditedModuleIsNotUsed) {
  write_code("import helper\ndef solve(instance, run): return helper.order");
  const std::string helper = here.write("helper.py", "order = [3, 2, 1, 0]");
  const auto time = std::filesystem::last_write_time(helper);
  ASSERT_EQ(Process(here.folder(), {*find_program("python3"), "-m", "compileall", "helper.py"})
                .wait()
                .status,
            0);
  std::filesystem::last_write_time(here.write("helper.py", "order = [0, 1, 2, 3]"), time);
  study.run(four_jobs + method());
  EXPECT_EQ(rows("value"), "410\n352\n416");
}

TEST_F(FairRuns, WeightsOutsideTheFolderGetAWarningAgainAfterAnEdit) {
  take("weights-outside");
  EXPECT_TRUE(has(run("spec/s.yaml").err, "ckpt/w.txt, whose edits will go unnoticed"));
  here.write("ckpt/w.txt", "5 4 3 2 1 0");
  const Finished again = run("spec/s.yaml");
  EXPECT_TRUE(has(again.err, "ckpt/w.txt, which has changed since"));
  EXPECT_TRUE(has(again.out, "it read w.txt, which is not under `files`"));
  EXPECT_TRUE(has(call({"replay", rows("run_id")}).out, "ckpt/w.txt"));
}

TEST_F(FairRuns, EachWarningNamesItsOwnFile) {
  take("wrong-warning");
  const std::string log = run().err;
  for (const std::string name : {"a.txt", "b.txt"})
    EXPECT_TRUE(has(log, fmt::format("reads {}: it reads {}, whose", name, here.path(name))));
}

TEST_F(FairRuns, ALibraryOrAProgramOfTheUsersIsInTheKeyOrGetsAWarning) {
  std::filesystem::create_directory(here.path("far"));
  here.write("one.c", "int one(void) { return 1; }");
  ASSERT_EQ(Process(here.folder(), after_shell("cc -shared -o far/libone.so one.c", {"true"}))
                .wait()
                .status,
            0);
  here.write("fast.cpython-99-x86_64-linux-gnu.so", "a");
  here.write("helper.sh", "");
  write_code(
      "import ctypes\nctypes.CDLL('far/libone.so')\ndef later(): import fast\n"
      "def solve(instance, run):\n  subprocess.run(['sh', 'helper.sh'])\n  return [0, 1, 2]");
  const std::string log = run_program(three_shops + method()).err;
  EXPECT_TRUE(
      has(log, here.path("far/libone.so") + " and " + here.path("helper.sh") + ", whose edits"));
  here.write("fast.cpython-99-x86_64-linux-gnu.so", "b");
  EXPECT_EQ(study.run(three_shops + method()).computed, 3);
}

TEST_F(FairRuns, EachCheckpointOfAListHasItsOwnKey) {
  for (const char* folder : {"nets", "tables"})
    std::filesystem::create_directory(here.path(folder));
  for (const char* name : {"nets/a.txt", "nets/b.txt", "tables/one.csv"}) here.write(name, name);
  write_code(
      "def solve(instance, run):\n  open(f'nets/{run.params[\"net\"]}.txt').read()\n  return [0, "
      "1, 2]");
  const std::string spec =
      three_shops + method(", params: {net: [a, b]}, files: ['nets/{net}.txt', 'tables/*.csv']");
  EXPECT_EQ(study.run(spec, {.threads = 1}).computed, 6);
  EXPECT_EQ(started(), 1);
  EXPECT_EQ(rows("DISTINCT extras"), "{}");
  here.write("nets/b.txt", "trained for longer");
  EXPECT_EQ(study.run(spec).computed, 3);
  std::filesystem::rename(here.path("tables/one.csv"), here.path("tables/two.csv"));
  EXPECT_EQ(study.run(spec).computed, 6);
  EXPECT_TRUE(has(refusal_of([&] { study.load(three_shops + method(", files: ['*.pt']")); }),
                  "\"*.pt\" stands for no file"));
}

TEST_F(FairRuns, FilesAreCoveredAtAnyDepthAndBehindLinksButNotTheDatabase) {
  write_code("def solve(instance, run): return [0, 1, 2]");
  here.write("src/top.txt", "");
  here.write("src/a/b/deep.txt", "");
  here.write("v1/w.txt", "");
  here.write("w/old.sqlite", "");
  std::filesystem::create_directory_symlink("../v1", here.path("w/current"));
  std::filesystem::create_directory_symlink(".", here.path("w/loop"));
  here.write("s.yaml", one_shop + method(", files: ['src/**/*.txt', w]"));
  EXPECT_TRUE(has(call({"run", "s.yaml", "--dry-run"}).out,
                  "covers mine.py, src/top.txt, src/a/b/deep.txt and w/current/w.txt"));
}

TEST_F(FairRuns, HiddenFilesUpdatesInPlaceAndLinesForAShellGetAWarning) {
  for (const char* name : {".cache/k.pt", "both.bin", "tool/h.sh"}) here.write(name, "true");
  write_code(
      "def solve(instance, run):\n  open('.cache/k.pt').read(); open('both.bin', 'r+').read()\n"
      "  subprocess.run('sh h.sh', shell=True, cwd='tool')\n  return [0, 1, 2]");
  run_program(one_shop + method());
  for (const char* name : {"k.pt", "both.bin", "h.sh"})
    EXPECT_TRUE(has(extra("unlisted_files"), name));
}

TEST_F(FairRuns, NumPyIsLoadedForTheGeneratorBeforeTheFirstRun) {
  here.write("lib/site-packages/numpy/__init__.py", "__version__ = '7.0'");
  here.write("lib/site-packages/numpy/random.py", "def default_rng(seed): return seed");
  write_code(
      "def solve(instance, run):\n  run.extras['had'] = 'numpy.random' in sys.modules\n"
      "  assert run.rng == run.seed\n  return [0, 1, 2]");
  here.write("s.yaml", one_shop + method());
  Process(here.folder(), after_shell("export PYTHONPATH=lib/site-packages",
                                     shoplab_command({"run", "s.yaml", "--db", study.database})))
      .wait();
  EXPECT_EQ(rows("status, json_extract(extras, '$.had'), environment LIKE '%numpy%'"), "ok|1|1");
}

TEST_F(FairRuns, AScriptThatAParameterChoosesIsInTheKey) {
  here.write("a.sh", "echo 1 2 3");
  const std::string spec =
      one_shop + "methods: {use: external, command: [sh, '{script}'], params: {script: a.sh}}";
  study.run(spec);
  here.write("a.sh", "echo 3 2 1");
  EXPECT_EQ(study.run(spec).computed, 1);
}

TEST_F(FairRuns, ADryRunStartsNothingOfTheSpecsAndNewerSyntaxIsNoObstacle) {
  std::filesystem::permissions(here.write("python", "#!/bin/sh\ntouch started\n"),
                               std::filesystem::perms::owner_all);
  here.write("helper.py", "");
  write_code("a syntax of the future\nfrom helper import (a,\n  b)");
  here.write("study.yaml", three_shops + method(", python: ./python"));
  EXPECT_TRUE(
      has(call({"run", "study.yaml", "--dry-run"}).out, "its key covers mine.py and helper.py"));
  EXPECT_FALSE(std::filesystem::exists(here.path("started")) ||
               std::filesystem::exists(here.path("pids")));
}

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

TEST_F(FairRuns, GenerateNeedsNoMethodsAndSaysThatRunDrawsTheSame) {
  const Finished finished =
      call({"generate", here.write("train.yaml", three_shops), "--out", "train"});
  EXPECT_TRUE(has(finished.out, "wrote 3 instances"));
  EXPECT_TRUE(has(finished.err, "test it under another `seed`"));
}

TEST_F(FairRuns, ABlindExportHasNoFolderAndStillReports) {
  const Finished script =
      Process(here.folder(),
              {"/bin/bash", SHOPLAB_SOURCE "/tests/fixtures/fair/blind/repro.sh", SHOPLAB_PROGRAM})
          .wait();
  EXPECT_TRUE(has(script.out, "a.sqlite has \"s\", with 1 run"));
  EXPECT_FALSE(has(script.out, "private")) << script.out;

  for (const std::string folder : {"Ann's \"secret\", ü", "secret (2)"}) {
    std::filesystem::create_directory(here.path(folder));
    here.write(folder + "/a.txt", fmt::format("2 2\n0 4 1 1\n0 2 1 {}\n", folder.size()));
  }
  std::filesystem::create_directory(here.path("secret-study"));
  here.write("secret-study/mine.py",
             "import os\ndef solve(instance, run):\n  print(99 * (os.getcwd() + '/x.py\\n'), "
             "os.getcwd())\n"
             "  run.extras['paths'] = {os.getcwd(): [repr(os.path.abspath('../secret "
             "(2)/a.txt'))]}\n  return [0, 1]");
  here.write(
      "secret-study/s.yaml",
      fmt::format("instances: {{files: ['{}/Ann''s \"secret\", ü/*', '../secret (2)/a.txt']}}\n",
                  here.folder()) +
          method() +
          "report: {tables: [{by: folder, show: [mean_value], where: \"factors ->> 'folder' = "
          "'secret (2)'\"}]}");
  const Finished ran = run("secret-study/s.yaml");
  ASSERT_EQ(ran.status, 0) << ran.err;
  ASSERT_EQ(call({"export", "s", "--blind", "--out", "blind.db"}).status, 0);
  const std::string bytes = bytes_of(here.path("blind.db"));
  for (const std::string& part :
       Words{"secret", "Ann", "t-study", std::filesystem::path(here.folder()).filename()})
    EXPECT_FALSE(has(bytes, part)) << bytes.substr(std::min(bytes.find(part), bytes.size()), 60);
  EXPECT_EQ(bytes.substr(18, 2), "\1\1") << "the header must name a plain journal";
  EXPECT_TRUE(has(shoplab(here, {"verify", "--db", "blind.db"}).out,
                  "checked 2 schedules, and found no fault"));
  EXPECT_TRUE(has(shoplab(here, {"report", "s", "--db", "blind.db"}).out, "folder-"));
}

TEST_F(FairRuns, AFileThatAWorkerKeepsIsChargedToItsLaterRunsToo) {
  here.write("w.txt", "1");
  std::filesystem::last_write_time(
      here.path("w.txt"), std::filesystem::file_time_type::clock::now() - std::chrono::seconds(5));
  write_code(
      "import functools\nweights = functools.cache(lambda: open('w.txt').read())\n"
      "def solve(instance, run):\n  weights(); return [0, 1, 2]");
  here.write(
      "s.yaml",
      one_shop +
          "methods: {use: python, function: 'mine.py:solve', params: {k: [1, 2]}, label: 't{k}'}");
  run();
  EXPECT_EQ(rows("method", "extras LIKE '%w.txt%'"), "t1\nt2");
  EXPECT_TRUE(has(call({"run", "s.yaml", "--dry-run"}).err, "t2: its stored runs have read"));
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

TEST_F(FairRuns, ForgetAndStatusSeeARerun) {
  take("forget-during-rerun");
  here.write("slow.py",
             "import os, time\ndef solve(i, run):\n  while os.path.exists('hold'): open('held', "
             "'w'); time.sleep(0.01)\n  return range(i.jobs)");
  run("a.yaml");
  here.write("hold", "");
  Process rerun(here.folder(),
                shoplab_command({"run", "a.yaml", "--rerun", "slow", "--db", study.database}));
  for (int wait = 0; wait < 3000 && !std::filesystem::exists(here.path("held")); ++wait)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  EXPECT_TRUE(has(call({"status"}).out, "a rerun of a is running"));
  EXPECT_TRUE(has(call({"forget", "a", "--yes"}).err, "is running on this database"));
  rerun.signal(SIGKILL);
  rerun.wait();
  EXPECT_TRUE(has(call({"status"}).out, "a rerun of a was ended after 0 runs"));
  EXPECT_EQ(call({"forget", "a", "--yes"}).status, 0);
  EXPECT_FALSE(has(call({"status"}).out, "rerun"));
}

TEST_F(FairRuns, ARunThatHangsCanBeGivenALimitThatIsNoPartOfTheKey) {
  write_code("def solve(instance, run):\n  run.report([0, 1, 2]); time.sleep(1000)");
  study.run(one_shop + method(", budget: {iterations: 5}, hang_seconds: 0.2"));
  EXPECT_EQ(rows("status, stop_reason"), "timeout|the worker was stopped after 0.2 s");
  EXPECT_EQ(study.run(one_shop + method(", budget: {iterations: 5}, hang_seconds: 9")).computed, 0);
}

TEST(Stragglers, ARunIsNamedOnceItTakesFarLongerThanItsLike) {
  const Study study;
  const Plan plan = study.load(three_shops + "methods: neh");
  Stragglers stragglers(plan);
  const auto in = [](int seconds) {
    return std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
  };
  const Stragglers::Guard first(stragglers, {0, 0});
  EXPECT_EQ(stragglers.text(in(30)), "");
  { const Stragglers::Guard second(stragglers, {1, 0}); }
  EXPECT_TRUE(has(stragglers.text(in(30)), "neh on flowshop-3x2-001 has taken 3"));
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
