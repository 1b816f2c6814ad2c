#include <unistd.h>

#include <filesystem>

#include "support/program.hpp"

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

}  // namespace
}  // namespace shoplab::test
