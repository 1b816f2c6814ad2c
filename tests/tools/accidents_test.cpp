#include <csignal>
#include <filesystem>
#include <thread>

#include "shoplab/core/error.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

/// Enough runs for many batches, so that a study can be caught in the middle at any speed.
class Accidents : public testing::Test {
 protected:
  static constexpr int planned = 90'000;

  Accidents() {
    here.write("study.yaml",
               "instances: {generator: flowshop, jobs: 8, machines: 3, count: 30000}\nmethods: "
               "{use: neh, gap_weight: [0, 0.1, 1]}\n");
  }

  static std::vector<std::string> run(const std::string& database, const std::string& threads) {
    return shoplab_command(
        {"run", "study.yaml", "--no-report", "--db", database, "--threads", threads});
  }

  int stored(const std::string& database = "hit.db") const {
    int runs = 0;
    refusal_of([&] {
      runs = std::stoi(query_text(here.path(database), "SELECT count(*) FROM runs"));
    });  // no database yet
    return runs;
  }

  int wait_for_more_than(int runs) const {
    int now = stored();
    for (; now <= runs && now < planned; now = stored())
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return now;
  }

  void expect_the_rows_of_an_undisturbed_run() const {
    ASSERT_EQ(Process(here.folder(), run("hit.db", "2")).wait().status, 0);
    ASSERT_EQ(Process(here.folder(), run("calm.db", "1")).wait().status, 0);
    EXPECT_TRUE(rows_without_times(here.path("hit.db")) ==
                rows_without_times(here.path("calm.db")));
    EXPECT_EQ(shoplab(here, {"verify", "--db", "hit.db"}).out,
              "checked 90,000 schedules, and found no fault\n");
  }

  Scratch here;
};

TEST_F(Accidents, AStudyThatIsKilledSeveralTimesLosesNoCommittedRun) {
  for (int kill = 0; kill < 3; ++kill) {
    const int before = stored();
    Process process(here.folder(), run("hit.db", "2"));
    const int seen = wait_for_more_than(before);
    process.signal(SIGKILL);
    EXPECT_EQ(process.wait().status, 128 + SIGKILL);
    EXPECT_GE(stored(), seen);
  }
  expect_the_rows_of_an_undisturbed_run();
}

TEST_F(Accidents, CtrlCAndSigtermKeepWhatIsFinished) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const int before = stored();
    Process process(here.folder(), run("hit.db", "2"));
    const int seen = wait_for_more_than(before);
    process.signal(signal);
    const Finished finished = process.wait();
    EXPECT_EQ(finished.status, 130);
    EXPECT_TRUE(has(finished.err, "the finished runs are stored"));
    EXPECT_GE(stored(), seen);
    EXPECT_LT(stored(), planned);
  }
  EXPECT_TRUE(has(shoplab(here, {"report", "study", "--db", "hit.db"}).out, "pending"));
  expect_the_rows_of_an_undisturbed_run();
}

TEST_F(Accidents, AFullDiskStopsTheStudyAndLosesNoCommittedRun) {
  // Past the limit, a write fails as it does on a full disk. The plan fits, and the runs do not.
  const Finished finished =
      Process(here.folder(), after_shell("trap '' XFSZ; ulimit -f 5000", run("hit.db", "2")))
          .wait();
  EXPECT_EQ(finished.status, 1);
  EXPECT_TRUE(has(finished.err, "hit.db: "));
  EXPECT_TRUE(has(finished.err, "see that the disk and your quota have room"));
  EXPECT_GT(stored(), 0);
  EXPECT_LT(stored(), planned);
  expect_the_rows_of_an_undisturbed_run();
}

TEST_F(Accidents, AFileThatIsRenamedDuringAStudyTakesItsRunsAlong) {
  Process process(here.folder(), run("first.db", "1"));
  int seen = 0;
  while ((seen = stored("first.db")) == 0)
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  std::filesystem::rename(here.path("first.db"), here.path("hit.db"));
  const Finished finished = process.wait();
  EXPECT_EQ(finished.status, 1);
  EXPECT_TRUE(has(finished.err, "first.db: the file was moved"));
  EXPECT_GE(stored(), seen);
  expect_the_rows_of_an_undisturbed_run();
}

TEST_F(Accidents, TwoStudiesAndAReportShareOneFile) {
  Process first(here.folder(), run("hit.db", "1"));
  Process second(here.folder(), run("hit.db", "1"));
  wait_for_more_than(0);
  EXPECT_EQ(shoplab(here, {"report", "study", "--db", "hit.db"}).status, 0);
  for (Process* process : {&first, &second}) {
    const Finished finished = process->wait();
    EXPECT_EQ(finished.status, 0) << finished.err;
  }
  EXPECT_EQ(stored(), planned);
  expect_the_rows_of_an_undisturbed_run();
}

}  // namespace
}  // namespace shoplab::test
