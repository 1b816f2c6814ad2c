#include <csignal>
#include <filesystem>
#include <thread>

#include "shoplab/core/text.hpp"
#include "shoplab/store/upkeep/path_hider.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

namespace fs = std::filesystem;

/// The experiments `ours` and `secret`, which share the runs of NEH.
class Housekeeping : public WithPython {
 protected:
  void SetUp() override {
    WithPython::SetUp();
    if (IsSkipped()) return;
    // Its answer, and whether it waits on the larger shops, depend on files that its key leaves
    // out.
    write_code(R"(
def solve(instance, run):
    while instance.jobs > 4 and os.path.exists("wait"):
        time.sleep(0.01)
    if os.path.exists("fail"):
        raise ValueError(os.path.abspath("fail"))
    run.extras["new"] = os.path.exists("new")
    return list(range(instance.jobs)))");
    const std::string shops =
        "instances: {generator: flowshop, jobs: [4, 5], machines: 2, count: 2}\n";
    study.scratch.write(
        "ours.yaml",
        shops + "methods: [neh, {use: python, function: 'mine.py:solve', label: mine}]");
    study.scratch.write("secret.yaml", shops + "methods: [neh, {use: mm-ft1, label: hush}]");
    ASSERT_EQ(call({"run", "secret.yaml", "ours.yaml"}).status, 0);
  }

  Finished call(const Words& arguments) const { return shoplab(study.scratch, arguments); }
  std::string ask(const std::string& sql) const {
    return query_text(study.scratch.path("results/results.sqlite"), sql);
  }
  std::string new_runs() const {
    return ask("SELECT count(*) FROM results WHERE json_extract(extras, '$.new')");
  }
  void touch(const std::string& name) const { study.scratch.write(name, ""); }
  void expect_sound() const { EXPECT_TRUE(has(call({"verify"}).out, "found no fault")); }

  template <class Condition>
  static bool soon(const Condition& holds) {
    for (int tries = 0; tries < 600; ++tries) {
      if (holds()) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return false;
  }
};

TEST_F(Housekeeping, OnlyComputesTheNamedMethod) {
  EXPECT_EQ(call({"run", "ours.yaml", "--only", "mine", "--db", "new.db"}).status, 0);
  EXPECT_EQ(query_text(study.scratch.path("new.db"),
                       "SELECT DISTINCT method, status FROM results ORDER BY 1"),
            "mine|ok\nneh|pending");
  EXPECT_TRUE(has(call({"run", "ours.yaml", "--only", "mien"}).err, "did you mean \"mine\""));
}

TEST_F(Housekeeping, AKilledRerunLeavesTheOldRunsAndGoesOn) {
  touch("new");
  touch("wait");
  Process rerun(study.scratch.folder(),
                shoplab_command({"run", "ours.yaml", "--rerun", "mine", "--threads", "1"}));
  ASSERT_TRUE(soon([&] {
    return has(call({"run", "ours.yaml", "--rerun", "mine", "--dry-run"}).out,
               "mine          4       2");
  }));
  rerun.signal(SIGKILL);
  rerun.wait();
  EXPECT_EQ(new_runs(), "0");
  expect_sound();

  fs::remove(study.scratch.path("wait"));
  EXPECT_TRUE(has(call({"run", "ours.yaml", "--rerun", "mine"}).err, "computed 2 runs"));
  EXPECT_EQ(new_runs(), "4");
  EXPECT_EQ(ask("SELECT count(*) FROM solutions"), ask("SELECT count(*) FROM runs"));
  expect_sound();
}

TEST_F(Housekeeping, ARerunThatFailsKeepsTheGoodRuns) {
  touch("fail");
  EXPECT_EQ(call({"run", "ours.yaml", "--rerun", "mine"}).status, 1);
  EXPECT_EQ(ask("SELECT DISTINCT status FROM results"), "ok");
}

TEST_F(Housekeeping, ForgetAsksAndSparesWhatOthersNeed) {
  const Finished unanswered = call({"forget", "ours"});
  EXPECT_EQ(unanswered.status, 2);
  EXPECT_TRUE(has(unanswered.out, "with 4 runs"));
  EXPECT_EQ(ask("SELECT count(*) FROM runs"), "12");

  // The runs of an earlier version go too.
  study.scratch.write("ours.yaml", replace_all(bytes_of(study.scratch.path("ours.yaml")), "label",
                                               "params: {x: 1}, label"));
  ASSERT_EQ(call({"run", "ours.yaml"}).status, 0);
  EXPECT_TRUE(has(call({"forget", "ours", "--yes"}).out, "Removed it and 8 runs"));
  EXPECT_EQ(ask("SELECT experiment, status, count(*) FROM results GROUP BY 1, 2"), "secret|ok|8");
  EXPECT_FALSE(has(bytes_of(study.scratch.path("results/results.sqlite")), "mine.py"));
  expect_sound();
}

TEST_F(Housekeeping, ForgetSparesTheStaticPlansOfBreakdowns) {
  const std::string line =
      "instances: {generator: hybrid, jobs: 5, stages: 2, machines_per_stage: 2}\n";
  study.scratch.write("static.yaml", line + "methods: mddr");
  study.scratch.write("broken.yaml", line + "methods: {use: mddr, breakdown: {at: 0.5}}");
  ASSERT_EQ(call({"run", "static.yaml", "broken.yaml"}).status, 0);
  EXPECT_TRUE(has(call({"forget", "static", "--yes"}).out, "Removed it and 0 runs"));
}

TEST_F(Housekeeping, StatusShowsARunningStudyAndForgetWaitsForIt) {
  touch("wait");
  ASSERT_EQ(call({"forget", "ours", "--yes"}).status, 0);
  Process run(study.scratch.folder(), shoplab_command({"run", "ours.yaml", "--threads", "1"}));
  ASSERT_TRUE(soon([&] { return has(call({"status"}).out, ": 2/4 runs, "); }));
  EXPECT_TRUE(has(call({"status"}).out, " left, at "));
  EXPECT_TRUE(has(call({"forget", "secret", "--yes"}).err, "\"ours\" is running"));
  run.signal(SIGKILL);
  run.wait();
  EXPECT_FALSE(has(call({"status"}).out, "is running"));
}

TEST_F(Housekeeping, AnExportStandsAloneAndHasNothingElse) {
  const Scratch elsewhere;
  ASSERT_EQ(call({"export", "ours", "--out", elsewhere.path("ours.sqlite")}).status, 0);
  const std::string bytes = bytes_of(elsewhere.path("ours.sqlite"));
  for (const char* word : {"secret", "hush", "mm-ft1"}) EXPECT_FALSE(has(bytes, word)) << word;
  EXPECT_TRUE(has(shoplab(elsewhere, {"verify", "--db", "ours.sqlite"}).out,
                  "checked 8 schedules, and found no fault"));
  EXPECT_EQ(shoplab(elsewhere, {"report", "ours", "--db", "ours.sqlite"}).out,
            call({"report", "ours"}).out);
  EXPECT_TRUE(has(call({"export", "ours", "--out", elsewhere.path("ours.sqlite")}).err,
                  "writes over nothing"));
}

TEST_F(Housekeeping, ABlindExportHasNoHostOrFolder) {
  touch("fail");
  ASSERT_EQ(call({"run", study.scratch.path("ours.yaml"), "--db", "failed.db"}).status, 1);
  ASSERT_TRUE(has(bytes_of(study.scratch.path("failed.db")), study.scratch.folder()));
  ASSERT_EQ(call({"export", "ours", "--db", "failed.db", "--blind", "--out", "blind.db"}).status,
            0);
  EXPECT_FALSE(
      has(bytes_of(study.scratch.path("blind.db")), fs::path(study.scratch.folder()).filename()));
  EXPECT_EQ(query_text(study.scratch.path("blind.db"), "SELECT DISTINCT host FROM sessions"), "");
  EXPECT_EQ(call({"verify", "--db", "blind.db"}).status, 0);
}

TEST(Blind, TakesPathsAndLeavesDivisions) {
  PathHider hider({"/work/a b"}, {"/srv/ann's (old), data", "../far away"});
  for (const auto& [text, blind] : std::vector<std::pair<std::string, std::string>>{
           {R"(File "/work/a b/x.py", /work/a b: /usr/lib/y.py /work/ann jobs /machines/2)",
            R"(File "./x.py", .: y.py . jobs /machines/2)"},
           {"one\n/work/a b/sub/x.py:4: warning", "one\n./sub/x.py:4: warning"},
           {"-I/work/a b/x \x1b[31m/work/a b/y file:///work/a%20b/z",
            "-I./x \x1b[31m./y file://./z"},
           {"'/srv/ann''s (old), data/*.csv' /srv/ann's (old), data", "'folder-1/*.csv' folder-1"},
           {"/work/My Own Files/x.py took 3/4 s", "x.py took 3/4 s"},
           {"\"/work/a, b (c)/x.py\"", "\"x.py\""},
           {"../far away/w.txt ../../ann/w.txt", "folder-2/w.txt w.txt"},
           {"cut at /srv/ann's (o", "cut at ."},
           {"a/usr/2 https://example.org/tmp/x 1../2", "a/usr/2 https://example.org/tmp/x 1../2"}})
    EXPECT_EQ(hider.text(text), blind);
}

TEST_F(Housekeeping, PlainFilesAreWhatCheckReads) {
  ASSERT_EQ(call({"export", "ours", "--out", "files/"}).status, 0);
  EXPECT_EQ(bytes_of(study.scratch.path("files/spec.yaml")),
            bytes_of(study.scratch.path("ours.yaml")));
  const std::string csv = bytes_of(study.scratch.path("files/runs.csv"));
  const auto lines = split(trim(csv), '\n');
  ASSERT_EQ(lines.size(), 9U);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    const Finished checked = call({"check", "files/" + std::string(cells[cells.size() - 2]),
                                   "files/" + std::string(cells.back()), "--json"});
    EXPECT_TRUE(
        has(replace_all(checked.out, " ", ""), "\"makespan\":" + std::string(cells[9]) + ','))
        << checked.err;
  }
}

}  // namespace
}  // namespace shoplab::test
