// Blind exports, reruns, and runs that hang.

#include <fmt/format.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "shoplab/runner/progress/stragglers.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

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

}  // namespace
}  // namespace shoplab::test
