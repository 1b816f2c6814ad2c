#include <unistd.h>

#include <filesystem>

#include "shoplab/store/database.hpp"
#include "shoplab/store/sqlite/database_file.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

namespace fs = std::filesystem;

class ReadOnly : public testing::Test {
 protected:
  ReadOnly() {
    here.write("study.yaml",
               "instances: {generator: flowshop, jobs: 5, machines: 2, count: 3}\nmethods: neh\n");
    EXPECT_EQ(as_user({"run", "study.yaml", "--db", db}).status, 0);
  }

  ~ReadOnly() override { set_writable("archive", true); }

  /// Root may write to anything, so it gives that right up.
  Finished as_user(const std::vector<std::string>& arguments) const {
    std::vector<std::string> command = shoplab_command(arguments);
    if (geteuid() == 0)
      command.insert(command.begin(),
                     {"setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"});
    return Process(here.folder(), command).wait();
  }

  void set_writable(const std::string& name, bool writable) const {
    fs::permissions(here.path(name), fs::perms::owner_write,
                    writable ? fs::perm_options::add : fs::perm_options::remove);
  }

  void expect_it_is_read_and_not_written(const std::string& refusal) const {
    const std::string before = bytes_of(here.path(db));
    for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
             {"report", "study", "--db", db},
             {"verify", "--db", db},
             {"query", "SELECT * FROM scores", "--db", db},
             {"run", "study.yaml", "--dry-run", "--db", db},
             {"run", "study.yaml", "--done-in", db, "--db", "shard.db"}}) {
      const Finished finished = as_user(arguments);
      EXPECT_EQ(finished.status, 0) << finished.err;
    }
    EXPECT_TRUE(has(as_user({"merge", db}).out, "added 3 runs"));

    const Finished run = as_user({"run", "study.yaml", "--db", db});
    EXPECT_EQ(run.status, 2);
    EXPECT_TRUE(has(run.err, refusal));
    EXPECT_TRUE(bytes_of(here.path(db)) == before);
  }

  Scratch here;
  std::string db = "archive/old.db";
};

TEST_F(ReadOnly, AFileIsReadAndTakesRunsAgainOnceItIsWritable) {
  set_writable(db, false);
  expect_it_is_read_and_not_written("archive/old.db: cannot write to this file");
  set_writable(db, true);
  EXPECT_EQ(as_user({"run", "study.yaml", "--db", db}).status, 0);
}

TEST_F(ReadOnly, AFileInAReadOnlyFolderIsRead) {
  set_writable("archive", false);
  expect_it_is_read_and_not_written("cannot write to " + here.path("archive"));
}

TEST_F(ReadOnly, ASideFileThatBlocksWritingIsNamed) {
  here.write(db + "-shm", "");
  set_writable(db + "-shm", false);
  expect_it_is_read_and_not_written("cannot write to archive/old.db-shm");
}

/// Runs that are in the log alone, as during a study, for as long as the connection lives.
Connection with_runs_in_the_log(const Study& study, const std::string& database) {
  Connection writer = open_for_writing(database);
  run_plan(writer, study.catalog,
           study.load("name: later\ninstances: {generator: flowshop, jobs: 4, machines: 2, count: "
                      "50}\nmethods: neh"),
           {.quiet = true}, study.stop);
  return writer;
}

TEST_F(ReadOnly, TheLogIsFoundBehindALink) {
  const Study study;
  const Connection writer = with_runs_in_the_log(study, here.path(db));
  fs::create_symlink(db, here.path("link.db"));
  set_writable(db, false);
  EXPECT_TRUE(has(as_user({"merge", "link.db"}).out, "added 53 runs"));
}

TEST_F(ReadOnly, ALogWithoutItsIndexIsReadAndLeftAsItIs) {
  const Study study;
  const Connection writer = with_runs_in_the_log(study, here.path(db));
  for (const std::string suffix : {"", "-wal"})
    here.write("copy/c.db" + suffix, bytes_of(here.path(db + suffix)));
  set_writable("copy/c.db", false);
  EXPECT_TRUE(has(as_user({"merge", "copy/c.db"}).out, "added 53 runs"));
  EXPECT_FALSE(fs::exists(here.path("copy/c.db-shm")));
}

TEST_F(ReadOnly, AColleagueLeavesNoSideFiles) {
  as_user({"run", "study.yaml", "--db", "shared.db", "--no-report"});
  if (chown(here.path("shared.db").c_str(), geteuid() + 1, 0) != 0)
    GTEST_SKIP() << "this needs root";
  fs::permissions(here.path("shared.db"), fs::perms::all);
  for (const char* side : {"shared.db-wal", "shared.db-shm"}) fs::remove(here.path(side));
  EXPECT_TRUE(has(as_user({"status", "--db", "shared.db"}).out, "study"));
  for (const char* side : {"shared.db-wal", "shared.db-shm"})
    EXPECT_FALSE(fs::exists(here.path(side)));
}

TEST_F(ReadOnly, APagerKeepsNoRunWaitingOnAPlainJournal) {
  shoplab(here, {"run", "study.yaml", "--shard", "1/1", "--db", "plain.db"});
  // The pager reads one line, and only then starts a run, while the query still has rows to write.
  const std::string script =
      R"("$0" query --db plain.db --format csv "SELECT zeroblob(100000) FROM results" |
      { read -r; "$0" run study.yaml --shard 1/1 --db plain.db; echo "$?"; cat >/dev/null; })";
  EXPECT_EQ(Process(here.folder(), {"bash", "-c", script, SHOPLAB_PROGRAM}).wait().out, "0\n");
}

TEST(FileSystems, OnlyThoseKnownToBeLocalGetAWriteAheadLog) {
  // NFS, FUSE, PanFS, OCFS2, AFS, kAFS and 9p; then ext4 and XFS.
  for (const std::uint32_t type :
       {0x6969U, 0x65735546U, 0xAAD7AAEAU, 0x7461636FU, 0x5346414FU, 0x6B414653U, 0x01021997U})
    EXPECT_FALSE(is_local_file_system(type)) << type;
  EXPECT_TRUE(is_local_file_system(0xEF53));
  EXPECT_TRUE(is_local_file_system(0x58465342));
}

}  // namespace
}  // namespace shoplab::test
