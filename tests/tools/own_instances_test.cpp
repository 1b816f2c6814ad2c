// Instances from a user's reader and generator, and what a study says of its files.

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class OwnInstancesInPython : public WithPython {
 protected:
  OwnInstancesInPython() {
    std::filesystem::copy(SHOPLAB_SOURCE "/tests/fixtures/any-file", here.folder());
    write_code(R"(
def make(params, seed):
    assert params.get("rate", 1.0) == 1.0
    return {"processing_times": [[random.randint(1, 99), seed % 50] for job in range(params["jobs"])]}
def read(path):
    return {"processing_times": [[int(word) for word in line.split()] for line in open(path)][1:]}
def several(path):
    import shoplab
    return {"a": read(path), "b": shoplab.Instance({"routes": [[[[1, 5]]]]})}
def short(path): return {**read(path), "setup_times": [[[1] * 3] * 3] * 2, "no_idle": False}
def full(path): return {**short(path), "jobs": 3, "stages": 2, "machines": [1, 1], "permutation": True}
def listed(path): return (read(path) for copy in range(2))
def fraction(path): return [read(path), {"jobs": 2, "stages": 1, "machines": [1], "processing_times": [[1], [2.5]]}]
def mistyped(path): return {**read(path), "factries": 2}
def a_set(path): return {**read(path), "weights": {1, 2}}
def unseeded(params, seed): return {"processing_times": [[random.SystemRandom().randrange(10 ** 8)] * 2] * 3}
)");
  }

  Finished call(Words words) const {
    words.insert(words.end(), {"--db", study.database});
    return shoplab(here, words);
  }

  static std::string made(const std::string& keys) {
    return "instances: {generator: python, function: 'mine.py:make', " + keys + "}\nmethods: neh\n";
  }
  static std::string read_by(const std::string& function) {
    return "instances: {files: small.txt, reader: 'mine.py:" + function + "'}\nmethods: neh\n";
  }

  const Scratch& here = study.scratch;
};

TEST_F(OwnInstancesInPython, AReadersInstanceIsTheFilesAndSharesItsRuns) {
  run_program("name: plain\ninstances: {files: small.txt}\nmethods: neh\n");
  EXPECT_TRUE(has(run_program(read_by("read")).err, "1 stored, 0 to compute"));
  run_program(read_by("short"));
  EXPECT_TRUE(has(run_program(read_by("full")).err, "1 stored, 0 to compute"));
  run_program(read_by("several"));
  EXPECT_EQ(study.query("SELECT instance, jobs FROM results WHERE experiment = 'study'"),
            "a|3\nb|1");
  EXPECT_TRUE(has(run_program(read_by("listed")).err, "small-1 and small-2 are the same instance"));
  EXPECT_TRUE(
      has(shoplab(here, {"solve", "small.txt", "--reader", "mine.py:read", "--method", "neh"}).out,
          "3 jobs, 2 machines"));
}

TEST_F(OwnInstancesInPython, MoreInstancesOrLevelsChangeNoneAndNothingLaterNeedsPython) {
  ASSERT_EQ(run_program(made("params: {jobs: 4, rate: 1.0}, count: 2")).status, 0);
  EXPECT_TRUE(
      has(run_program(made("params: {rate: 1.0, jobs: [3, 4]}, count: 5, where: number < 4")).err,
          "2 stored, 4 to compute"));
  EXPECT_EQ(study.query("SELECT min(instance), count(DISTINCT makespan) FROM results"),
            "make-jobs3-001|6");
  const Connection db = open_for_reading(study.database);
  const auto kinds = instance_kinds(db, find_experiment(db, "study"));
  EXPECT_FALSE(kinds[0].is_given);
  EXPECT_EQ(kinds[0].instance_class, kinds[2].instance_class);
  EXPECT_NE(kinds[2].instance_class, kinds[3].instance_class);
  EXPECT_TRUE(has(run_program("seed: 2\n" + made("params: {jobs: 4, rate: 1.0}")).err, "0 stored"));

  std::filesystem::remove(here.path("mine.py"));
  EXPECT_TRUE(has(call({"verify"}).out, "checked 7 schedules, and found no fault"));
  EXPECT_EQ(call({"report", "study"}).status, 0);
  EXPECT_EQ(survivors(), 0);
}

TEST_F(OwnInstancesInPython, ShardsMergeToTheWholeStudy) {
  run_program(made("params: {jobs: [3, 4]}, count: 3, weights: 1..9"));
  for (const std::string shard : {"1", "2"})
    shoplab(here, {"run", "study.yaml", "--shard", shard + "/2", "--db", shard + ".db"});
  shoplab(here, {"merge", "1.db", "2.db", "--db", "merged.db"});
  EXPECT_EQ(rows_without_times(here.path("merged.db")), rows_without_times(study.database));
}

TEST_F(OwnInstancesInPython, ADryRunStartsNoneAndSaysWhatIsUnknown) {
  const auto forecast = [&](const std::string& spec) {
    here.write("study.yaml", spec + "report: {tables: {by: jobs, show: mean_value}}");
    return call({"run", "study.yaml", "--dry-run"}).out;
  };
  const std::string of_generator =
      forecast(made("params: {jobs: [3, 4]}, count: 5, factories: [2, 3]"));
  EXPECT_TRUE(has(of_generator, "study: 20 instances, 20 runs"));
  EXPECT_TRUE(has(of_generator, "20  unknown  unknown"));
  EXPECT_TRUE(has(forecast("instances: [{files: small.txt}, {files: small.txt, reader: "
                           "'mine.py:read'}]\nmethods: neh\n"),
                  "1 + unknown instances"));
  EXPECT_EQ(started(), 0);
}

TEST_F(OwnInstancesInPython, AnErrorNamesTheFileTheInstanceAndTheKey) {
  EXPECT_TRUE(has(run_program(read_by("fraction")).err,
                  "small.txt: the instance small-2 of mine.py:fraction: processing_times[1]: "
                  "\"2.5\" is not a whole number"));
  EXPECT_TRUE(has(run_program(read_by("mistyped")).err,
                  "the instance small of mine.py:mistyped: factries: unknown key \"factries\""));
  EXPECT_TRUE(has(run_program(read_by("a_set")).err,
                  "small.txt: mine.py:a_set: ValueError: weights: a value of type set"));
  EXPECT_TRUE(has(run_program(made("params: {job: 3}")).err, "KeyError: 'jobs' (mine.py, line 6)"));
  EXPECT_TRUE(has(run_program(replace_all(made("count: 2"), ":make", ":unseeded")).err,
                  "differs when it is made again with the same seed"));
}

TEST_F(OwnInstancesInPython, RunAndTheReportEachSayAGuessOnce) {
  const auto times_in = [](const std::string& text) {
    return split(replace_all(text, "nothing tells", "\1"), '\1').size() - 1;
  };
  const Finished guessed =
      run_program("instances: {files: [small.txt, sizes-on-two-lines.txt]}\nmethods: neh");
  EXPECT_EQ(times_in(guessed.err), 1U);
  EXPECT_EQ(times_in(call({"report", "study"}).out), 1U);
  const Finished told =
      run_program("instances: {files: sizes-on-two-lines.txt, rows: machines}\nmethods: neh");
  EXPECT_EQ(times_in(told.err + told.out), 0U);
  EXPECT_EQ(study.query("SELECT jobs FROM results"), "7");
}

TEST_F(OwnInstancesInPython, ATableOfBoundsWarnsOfWhatItDoesNotRefuse) {
  EXPECT_TRUE(has(call({"run", "bounds-below-proven.yaml"}).err,
                  "csv:2: 2285 is below the published lower bound of ta021, which is 2297"));
  EXPECT_TRUE(has(call({"run", "bounds-bad-unused-row.yaml"}).err,
                  "csv:3: the lower bound is above the best known value; no instance takes"));
  EXPECT_EQ(call({"run", "bounds-long-form.yaml"}).status, 0);
  EXPECT_EQ(study.query("SELECT best_known FROM results WHERE instance = 'small'"), "25\n25");
}

}  // namespace
}  // namespace shoplab::test
