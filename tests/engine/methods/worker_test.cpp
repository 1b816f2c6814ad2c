// Workers, most of them Python functions: how they start, misbehave and end.

#include <csignal>
#include <filesystem>
#include <thread>

#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class Workers : public WithPython {
 protected:
  /// The status and reason of the first of three runs, which alone does this. The others must be
  /// ok.
  std::string after(const std::string& statement, const std::string& keys = "") const {
    std::filesystem::remove(study.scratch.path("done"));
    write_code(
        "def solve(instance, run):\n  if not os.path.exists('done'):\n    open('done', "
        "'w').close()\n"
        "    run.extras['first'] = 1\n    " +
        statement + "\n  run.extras['calm'] = 1\n  return [0, 1, 2]");
    study.run(three_shops + method(keys), {.threads = 1});
    EXPECT_EQ(survivors(), 0) << statement;
    const std::string calm = "status = 'ok' AND extras = '{\"calm\":1}'";
    EXPECT_EQ(study.query("SELECT count(*) FROM results WHERE " + calm), "2") << statement;
    return study.query("SELECT status, stop_reason FROM results WHERE NOT (" + calm + ")");
  }

  /// For a worker that is a shell script.
  std::string of_script(const std::string& script) const {
    study.scratch.write("worker.sh",
                        "echo 'ready {}' >&4\nwhile read -r request <&3; do\n" + script + "\ndone");
    study.run(three_shops + "methods: {use: worker, command: [sh, worker.sh]}", {.threads = 1});
    return study.query("SELECT DISTINCT status, stop_reason FROM results");
  }
};

const std::string brief_budget = ", budget: {seconds: 0.5}, grace: 0.1";

TEST_F(Workers, OneStartsOnceAndItsLoadingIsNoPartOfARun) {
  write_code("while time.process_time() < 0.3: pass\ndef solve(instance, run): return [0, 1, 2]");
  study.run(three_shops + method(", params: {x: [1, 2]}"), {.threads = 1});
  EXPECT_EQ(started(), 1);
  EXPECT_EQ(study.query("SELECT count(*), count(startup_seconds), max(startup_seconds) >= 0.25, "
                        "max(cpu_seconds) < 0.25 FROM results WHERE status = 'ok'"),
            "6|1|1|1");
  EXPECT_TRUE(has(study.query("SELECT DISTINCT environment FROM results"), "python 3."));
}

TEST_F(Workers, ThereAreNoMoreThanTheSpecAllows) {
  write_code("def solve(instance, run):\n  time.sleep(0.05)\n  return [0, 1, 2]");
  EXPECT_EQ(run_program(three_shops + method(", workers: 1"), "3").status, 0);
  EXPECT_EQ(started(), 1);
  EXPECT_TRUE(has(run_program(three_shops + method(", workers: 2")).err, "0 to compute"));
}

TEST_F(Workers, MisbehaviourCostsOneRunAndLeavesNoProcess) {
  EXPECT_EQ(after("os.kill(os.getpid(), signal.SIGSEGV)"),
            "failed|the worker was ended by signal 11 (Segmentation fault)");
  EXPECT_EQ(after("os._exit(0)"), "failed|the worker ended without an answer");
  EXPECT_EQ(after("time.sleep(100)", brief_budget), "timeout|the worker was stopped after 0.6 s");
  EXPECT_EQ(after("signal.signal(signal.SIGTERM, signal.SIG_IGN); sum(iter(int, 1))", brief_budget),
            "timeout|the worker was stopped after 0.6 s");
  EXPECT_EQ(after("while True: print('x' * 99999)"),
            "failed|the worker wrote more than 64 MiB of output");
  EXPECT_EQ(after("while True: os.write(4, b'x' * 99999)"),
            "failed|the worker wrote more than 64 MiB of output");
  EXPECT_EQ(after("kept = b'x' * 400_000_000; time.sleep(100)", ", memory_mb: 150"),
            "failed|the worker used more than 150 MB of memory");
  EXPECT_EQ(after("sys.exit(3)"), "failed|SystemExit: 3 (mine.py, line 7)");
  EXPECT_EQ(after("return None"), "failed|it neither returned nor reported an answer");
  EXPECT_TRUE(has(after("return [0.5, 1, 2]"), "a job must be a whole number, not 0.5"));
  EXPECT_TRUE(has(after("return 'abc'"), "failed|TypeError: an answer is a list of jobs"));
  EXPECT_TRUE(has(after("return [1, 2, 3]"), "there is no job 3; in Python, jobs count from 0"));
  EXPECT_TRUE(has(after("return [0, 1]"), "infeasible|missing operation"));
  EXPECT_EQ(after("print(subprocess.Popen(['sleep', '100'], start_new_session=True).pid, "
                  "file=open('pids', 'a'))"),
            "ok|completed");
}

TEST_F(Workers, WhatItPrintsOrReadsDoesNotTouchTheProtocol) {
  EXPECT_EQ(
      after("print('done {}'); os.write(2, b'error {}\\xff\\n'); assert sys.stdin.read() == ''"),
      "ok|completed");
  EXPECT_TRUE(has(study.query("SELECT json_extract(extras, '$.printed') FROM results"), "done {}"));
}

TEST_F(Workers, AnyProgramCanBeOneAndItsRepliesAreNotTrusted) {
  EXPECT_EQ(of_script(R"(echo 'done {"answer": {"sequence": [3, 1, 2]}}' >&4)"), "ok|completed");
  EXPECT_TRUE(has(of_script("echo 'done [' >&4"), "failed|the worker's reply cannot be read"));
  EXPECT_TRUE(has(of_script("echo 'fine {}' >&4"), "failed|unknown reply \"fine\""));
  EXPECT_EQ(of_script(R"(echo 'error {"message": "no licence"}' >&4)"), "failed|no licence");
}

TEST_F(Workers, OneThatCannotStartStopsItsMethodWithOneMessage) {
  const std::string spec =
      three_shops + "methods: [neh, {use: python, function: 'mine.py:solve', startup_seconds: 3}]";
  for (const auto& [code, cause] :
       {std::pair("import no_such_library", "No module named 'no_such_library'"),
        {"def other(): pass", "mine.py has no function solve"},
        {"def solve(:", "SyntaxError"},
        {"time.sleep(100)", "it was stopped after 3 s"}}) {
    write_code(code);
    const Finished finished = run_program(spec, "2");
    EXPECT_EQ(finished.status, 1);
    EXPECT_TRUE(has(finished.err, cause));
    EXPECT_EQ(finished.err.find("cannot start"), finished.err.rfind("cannot start"))
        << finished.err;
    EXPECT_EQ(study.query("SELECT status, count(*) FROM results GROUP BY 1"), "ok|3\npending|3");
    EXPECT_EQ(survivors(), 0);
  }
}

TEST_F(Workers, TheFirstTracebackIsShownAndEachIsStored) {
  write_code("def inner(): return 1 // 0\ndef solve(instance, run): return inner()");
  const std::string log = run_program(three_shops + method()).err;
  EXPECT_TRUE(has(log, "line 3, in inner"));
  EXPECT_EQ(log.find("Traceback"), log.rfind("Traceback"));
  EXPECT_EQ(study.query("SELECT count(*) FROM results WHERE json_extract(extras, '$.traceback') "
                        "LIKE '%line 4, in solve%'"),
            "3");
}

TEST_F(Workers, EachReportIsCheckedAndTheBestWithinTheBudgetStands) {
  // The order 1, 0 takes 7, and the other takes 9.
  study.scratch.write("two.txt", "2 2\n0 4 1 1\n0 2 1 3\n");
  const auto outcome = [&](const std::string& body) {
    write_code("def solve(instance, run): " + body);
    study.run("instances: {files: two.txt}\n" + method(", budget: {seconds: 0.5}, grace: 1.5"));
    return study.query(
        "SELECT status, value, (SELECT group_concat(iteration || ':' || value) FROM traces) FROM "
        "results");
  };
  EXPECT_EQ(outcome("run.report([0, 1], 5); run.report([1, 0], 8); return [0, 1]"), "ok|7|5:9,8:7");
  EXPECT_EQ(outcome("run.report([0, 1]); time.sleep(0.7); run.report([1, 0]); time.sleep(100)"),
            "ok|9|0:9");
  EXPECT_EQ(study.query("SELECT stop_reason, over_budget FROM results"),
            "stopped, with its best answer within the budget|0");
  EXPECT_EQ(outcome("time.sleep(0.7); return [1, 0]"), "ok|7|0:7");
  EXPECT_EQ(study.query("SELECT over_budget FROM results"), "1");
  EXPECT_EQ(outcome("run.report([0, 0]); return [1, 0]"), "infeasible||");
  EXPECT_TRUE(has(study.query("SELECT stop_reason FROM results"), "in its answer 1 of 2"));
}

const std::string shuffler =
    "def solve(instance, run):\n  while os.path.exists('hold') and "
    "random.Random(run.seed).random() < 0.2:\n"
    "    open('held', 'w').close(); time.sleep(0.01)\n  return random.sample(range(instance.jobs), "
    "instance.jobs)";
const std::string many_shops =
    "replicates: 3\ninstances: {generator: flowshop, jobs: 8, machines: 3, count: 20}\n";

TEST_F(Workers, TheRowsAreTheSameWithOneWorkerWithTwoAndInShards) {
  write_code(shuffler);
  ASSERT_EQ(run_program(many_shops + method(), "1").status, 0);
  EXPECT_GT(std::stoi(study.query("SELECT count(DISTINCT instance || value) FROM results")), 40);
  shoplab(study.scratch, {"run", "study.yaml", "--db", "two.db", "--threads", "2"});
  for (const std::string shard : {"1", "2"})
    shoplab(study.scratch, {"run", "study.yaml", "--db", shard + ".db", "--shard", shard + "/2"});
  shoplab(study.scratch, {"merge", "1.db", "2.db", "--db", "merged.db"});
  EXPECT_EQ(rows_without_times(study.scratch.path("two.db")), rows_without_times(study.database));
  EXPECT_EQ(rows_without_times(study.scratch.path("merged.db")),
            rows_without_times(study.database));
}

TEST_F(Workers, AKilledStudyLeavesNoWorkerAndGoesOnToTheSameRows) {
  write_code(shuffler);
  ASSERT_EQ(run_program(many_shops + method()).status, 0);
  const std::string hold = study.scratch.write("hold", "");
  const auto await = [](const auto& condition) {
    for (int wait = 0; wait < 3000 && !condition(); ++wait)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return condition();
  };
  for (const int signal : {SIGINT, SIGKILL}) {
    std::filesystem::remove(study.scratch.path("held"));
    Process process(study.scratch.folder(),
                    shoplab_command({"run", "study.yaml", "--db", "hit.db", "--threads", "2"}));
    ASSERT_TRUE(await([&] { return std::filesystem::exists(study.scratch.path("held")); }));
    process.signal(signal);
    EXPECT_EQ(process.wait().status, 128 + signal);
    EXPECT_TRUE(await([&] { return survivors() == 0; }));
  }
  std::filesystem::remove(hold);
  EXPECT_EQ(shoplab(study.scratch, {"run", "study.yaml", "--db", "hit.db"}).status, 0);
  EXPECT_EQ(rows_without_times(study.scratch.path("hit.db")), rows_without_times(study.database));
}

}  // namespace
}  // namespace shoplab::test
