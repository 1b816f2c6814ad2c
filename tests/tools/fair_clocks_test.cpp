// Methods side by side get the same time, and an answer belongs to its run.

#include <filesystem>

#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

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

}  // namespace
}  // namespace shoplab::test
