// A key covers the code and the files that ran, or a warning names what it lacks.

#include <fmt/format.h>

#include <filesystem>

#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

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

}  // namespace
}  // namespace shoplab::test
