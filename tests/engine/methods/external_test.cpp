#include <fmt/format.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

const std::string shop = "instances: {generator: flowshop, jobs: 3, machines: 2}\n";

/// Scripts note the processes that they start in the file `pids`.
class External : public testing::Test {
 protected:
  std::string spec(const std::string& script, const std::string& keys = "") const {
    study.scratch.write("method.sh", "echo $$ >> pids\n" + script);
    return shop + "methods: {use: external, command: [sh, method.sh, '{instance}']" + keys + "}";
  }

  std::string outcome(const std::string& script, const std::string& keys = "") const {
    study.run(spec(script, keys));
    EXPECT_EQ(survivors(), 0) << script;
    return study.query("SELECT status, stop_reason FROM results");
  }

  int survivors() const { return survivors_in(study.scratch.path("pids")); }

  Study study;
};

TEST_F(External, ASequenceOrAScheduleIsCheckedLikeAnyOther) {
  EXPECT_EQ(outcome("echo 3 1 2"), "ok|completed");
  EXPECT_EQ(outcome("echo starting; echo '{\"sequence\": [3, 1, 2]}'"), "ok|completed");
  EXPECT_EQ(outcome(shell_quoted(SHOPLAB_PROGRAM) + " solve \"$1\" --method neh --json",
                    ", format: orlib"),
            "ok|completed");
  EXPECT_EQ(outcome("echo 3 1"), "infeasible|missing operation: operation 1 of job 2 is not there");
  EXPECT_TRUE(has(outcome("echo 1", ", format: fjs"), "unsupported|the format fjs cannot hold"));
}

TEST_F(External, MisbehaviourGetsItsStatusAndLeavesNoProcess) {
  const std::string brief = ", budget: {seconds: 0.2}, grace: 0";
  const std::string child = " & echo $! >> pids\n";
  EXPECT_EQ(outcome("sleep 100" + child + "wait", brief),
            "timeout|the program was stopped after 0.2 s");
  EXPECT_EQ(outcome("trap '' TERM; while :; do :; done", brief),
            "timeout|the program was stopped after 0.2 s");
  EXPECT_EQ(outcome("sleep 100" + child + "setsid sleep 100" + child + "echo 1 2 3"),
            "ok|completed");
  EXPECT_EQ(outcome("kill -SEGV $$"),
            "failed|the program was ended by signal 11 (Segmentation fault)");
  EXPECT_EQ(outcome("echo first >&2; echo no licence >&2; exit 3"),
            "failed|the program exited with status 3: no licence");
  EXPECT_EQ(study.query("SELECT json_extract(extras, '$.stderr') FROM results"),
            "first\nno licence\n");
  EXPECT_EQ(outcome("exec yes"), "failed|the program wrote more than 64 MiB of output");
  EXPECT_EQ(outcome("exec yes >&2", brief), "timeout|the program was stopped after 0.2 s");
  EXPECT_EQ(study.query("SELECT length(json_extract(extras, '$.stderr')) FROM results"), "2000");
  EXPECT_EQ(outcome("head -c 400000000 /dev/zero | tail" + child + "sleep 100", ", memory_mb: 50"),
            "failed|the program used more than 50 MB of memory");
  EXPECT_TRUE(
      has(outcome("echo all done"),
          "failed|the program gave no schedule: its output:1: a job must be a whole number"));
  EXPECT_EQ(outcome("true"), "failed|the program gave no schedule: it gave no output");
}

TEST_F(External, TheTimeAndMemoryOfAllItsProcessesAreRecorded) {
#ifdef __SANITIZE_ADDRESS__
  const std::string hold = "sleep 1";  // a brief peak shows only above this process's own memory
#else
  const std::string hold = "true";
#endif
  outcome("(ulimit -t 1; while :; do :; done); (head -c 100000000 /dev/zero; " + hold +
          ") | tail >/dev/null; echo 1 2 3");
  EXPECT_EQ(
      study.query(
          "SELECT cpu_seconds > 0.9, json_extract(extras, '$.peak_memory_mb') > 50 FROM results"),
      "1|1");
}

TEST_F(External, ArgumentsReachItAsTheyAreAndItMayAnswerInAFile) {
  study.scratch.write(
      "method.sh", "printf '%s|' \"$2\" \"$3\" \"$4\" \"$5\" >&2; echo noise; echo 2 1 3 > \"$1\"");
  study.run("instances: {generator: hybrid, jobs: 3, stages: 2, machines_per_stage: 2}\n" +
            std::string(R"(
methods:
  use: external
  command: [sh, method.sh, "{output}", "{text}", "--rate={rate}", "{time_limit}", "{seed}"]
  params: {text: "$(touch x); `y` {z}", rate: [0.5, 010]}
  budget: {seconds: jobs * 2}
)"));
  EXPECT_EQ(
      study.query("SELECT status, replace(json_extract(extras, '$.stderr'), seed, 'S'), "
                  "json_extract(params, '$.rate') FROM results"),
      "ok|$(touch x); `y` {z}|--rate=0.5|6|S||0.5\nok|$(touch x); `y` {z}|--rate=010|6|S||010");
}

TEST_F(External, AnEditedScriptOrFileRunsAgainAndAMovedOneDoesNot) {
  study.scratch.write("table.txt", "1");
  const std::string text = spec("echo 1 2 3", ", files: [table.txt]");
  EXPECT_EQ(study.run(text).computed, 1);
  EXPECT_EQ(study.run(text).computed, 0);
  Study moved;
  std::filesystem::copy(study.scratch.folder(), moved.scratch.folder());
  EXPECT_EQ(moved.run(text).computed, 0);
  study.scratch.write("table.txt", "2");
  EXPECT_EQ(study.run(text).computed, 1);
  EXPECT_EQ(study.run(spec("echo 3 2 1", ", files: [table.txt]")).computed, 1);
}

TEST_F(External, AScriptCountsWhereverTheCommandNamesItAndALogDoesNot) {
  for (const std::string command :
       {"[sh, -e, m.sh, log]", "[env, sh, m.sh, log]", "[sh, -c, 'sh m.sh log']"}) {
    const std::string text =
        fmt::format("{}methods: {{use: external, command: {}}}", shop, command);
    study.scratch.write("m.sh", "date +%N >> $1; echo 1 2 3");
    EXPECT_EQ(study.run(text).computed, 1) << command;
    EXPECT_EQ(study.run(text).computed, 0) << command;
    study.scratch.write("m.sh", "echo 3 2 1");
    EXPECT_EQ(study.run(text).computed, 1) << command;
  }
}

TEST_F(External, FaultsOfTheSpecShowBeforeAnythingRuns) {
  const auto refusal = [&](const std::string& keys) {
    return refusal_of([&] { study.load(shop + "methods: {use: external, " + keys + "}"); });
  };
  EXPECT_TRUE(has(refusal("command: [no-such-program]"),
                  "study.yaml:2:10: there is no program \"no-such-program\""));
  EXPECT_TRUE(has(refusal("command: sh x"), "must be a list"));
  EXPECT_TRUE(has(refusal("command: [sh, '{instanse}']"), "did you mean \"instance\"?"));
  EXPECT_TRUE(
      has(refusal("command: [sh], files: [gone.txt]"), "cannot read the file \"gone.txt\""));
  EXPECT_TRUE(has(refusal("command: [sh], params: {seed: 1}"), "a placeholder of its own"));
  study.scratch.write("s.yaml", spec("echo 1 2 3"));
  EXPECT_TRUE(
      has(shoplab(study.scratch, {"run", "s.yaml", "--dry-run"}).out, ": sh method.sh {instance}"));
  EXPECT_FALSE(std::filesystem::exists(study.scratch.path("pids")));
}

TEST_F(External, StoppingOrKillingShoplabEndsTheProgram) {
  for (const int signal : {SIGINT, SIGKILL}) {
    study.scratch.write("s.yaml", spec("sleep 100 & echo $! >> pids; wait"));
    Process process(study.scratch.folder(), shoplab_command({"run", "s.yaml"}));
    while (survivors() < 2) std::this_thread::yield();
    process.signal(signal);
    EXPECT_EQ(process.wait().status, 128 + signal);
    for (int wait = 0; wait < 1000 && survivors() > 0; ++wait)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    EXPECT_EQ(survivors(), 0);
    EXPECT_EQ(
        query_text(study.scratch.path("results/results.sqlite"), "SELECT status FROM results"),
        "pending");
  }
}

TEST_F(External, ThePythonExampleRuns) {
  if (!find_program("python3")) GTEST_SKIP() << "this needs python3";
  EXPECT_TRUE(
      has(shoplab(study.scratch, {"run", SHOPLAB_SOURCE "/examples/external/insertion.yaml"}).out,
          "50 runs planned: 50 ok"));
}

TEST_F(External, EveryWayToPrintAnAnswerIsOne) {
  for (const std::string printed :
       {"3\\n1\\n2\\n", "[3,\\n 1,\\n 2]", "10%%\\r99%%\\r3 1 2", "\\000\\201\\n3 1 2", "7\\n3 1 2",
        "log\\n{\\n \"sequence\": [3, 1, 2]\\n}\\n"})
    EXPECT_EQ(outcome("printf '" + printed + "'"), "ok|completed") << printed;
}

TEST_F(External, ItsBoundAndTraceAreStoredAsItsOwnWord) {
  outcome(
      R"(echo '{"sequence": [1, 2, 3], "lower_bound": 9999, "trace": [[0.1, 500], [0.2, 600], [7, 0.3, 400]], "extras": {"pool": [1, {"a": "b"}]}, "extra": 1}')");
  EXPECT_EQ(study.query("SELECT status, lower_bound < 9999, json_extract(extras, "
                        "'$.reported_lower_bound'), json_extract(extras, '$.pool') FROM results"),
            R"(ok|1|9999|[1,{"a":"b"}])");
  EXPECT_EQ(study.query("SELECT iteration, cpu_seconds, value, reported FROM traces"),
            "0|0.1|500|1\n7|0.3|400|1");
  EXPECT_TRUE(has(study.report().cautions.at(0), "not checked: extras, lower_bound and trace"));
  study.scratch.write("s.yaml", spec(R"(echo '{"sequence": [1, 2, 3], "extra": 1}')"));
  EXPECT_TRUE(has(shoplab(study.scratch, {"run", "s.yaml"}).err,
                  "\"extra\" is not stored: unknown key \"extra\"; did you mean \"extras\"?"));
}

TEST_F(External, ARunThatUsesItsGraceIsMarked) {
  EXPECT_EQ(outcome("sleep 0.2; echo 1 2 3", ", budget: {seconds: 0.05}, grace: 500"),
            "ok|seconds");
  EXPECT_EQ(study.query("SELECT over_budget FROM results"), "1");
  EXPECT_TRUE(has(study.report().cautions.at(0), "1 run went over the budget"));
  outcome("echo 1 2 3", ", budget: {seconds: 500}");
  EXPECT_EQ(study.query("SELECT over_budget FROM results"), "0");
}

TEST_F(External, ADeterministicProgramRunsOnceForAllReplicates) {
  EXPECT_EQ(study.run("replicates: 3\n" + spec("echo 1 2 3", ", deterministic: true")).computed, 1);
  EXPECT_EQ(study.query("SELECT count(*), count(seed) FROM results"), "1|0");
  EXPECT_EQ(study.run("replicates: 3\n" + spec("echo 1 2 3")).computed, 3);
}

TEST_F(External, AJobShopTakesAListOfJobs) {
  study.scratch.write("shop.txt", "2 2\n1 5 0 6\n0 7 1 8\n");
  const auto answered = [&](const std::string& list) {
    study.run("instances: {files: shop.txt}\nmethods: {use: external, command: [echo, " + list +
              "]}");
    return study.query("SELECT status, value FROM results");
  };
  EXPECT_EQ(answered("1 2 1 2"), "ok|15");
  EXPECT_EQ(answered("1 1 2 2"), "ok|26");
  EXPECT_EQ(answered("1 1 1 2"), "infeasible|");
}

TEST_F(External, ANewerSourceFileBesideTheScriptGetsAWarningUntilItIsListed) {
  const auto warnings = [&](const std::string& keys) {
    study.scratch.write("study.yaml", spec("echo 1 2 3", keys));
    return shoplab(study.scratch, {"run", "study.yaml"}).err;
  };
  const std::string helper = study.scratch.write("helper.py", "");
  warnings("");
  EXPECT_FALSE(has(warnings(""), "is newer"));
  std::filesystem::last_write_time(
      helper, std::filesystem::last_write_time(helper) + std::chrono::hours(1));
  EXPECT_TRUE(has(warnings(""), "helper.py is newer than its stored runs"));
  warnings(", files: helper.py");
  EXPECT_FALSE(has(warnings(", files: helper.py"), "is newer"));
}

TEST_F(External, AnIgnoredSigchldIsNotInherited) {
  study.scratch.write("s.yaml", spec("echo 1 2 3"));
  Words command = shoplab_command({"run", "s.yaml"});
  command.insert(command.begin(), {"timeout", "-s", "KILL", "60", "env", "--ignore-signal=CHLD"});
  EXPECT_TRUE(has(Process(study.scratch.folder(), command).wait().out, "1 ok"));
}

}  // namespace
}  // namespace shoplab::test
