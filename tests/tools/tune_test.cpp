#include <csignal>
#include <filesystem>
#include <thread>

#include <set>
#include "shoplab/core/text.hpp"
#include "shoplab/spec/tuning/tuning.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

const std::string twenty_shops =
    "instances: {generator: flowshop, jobs: 12, machines: 4, count: 20}\n";

std::string refusal_of_tuning(const std::string& block) {
  return refusal_of([&] {
    const Tuning tuning({{"t.yaml", twenty_shops + "tune: " + block}}, catalog());
  });
}

TEST(TuningSpec, KeepsTrainingAndTestApart) {
  const Tuning tuning({{"t.yaml", twenty_shops + "tune: {use: ig}"}}, catalog());
  std::set<int> numbers;
  for (const Plan& plan : {tuning.race(), tuning.comparison({})}) {
    EXPECT_EQ(plan.instances.size(), 10U);
    for (const PlannedInstance& instance : plan.instances) numbers.insert(instance.number);
  }
  EXPECT_EQ(numbers.size(), 20U);
  EXPECT_EQ(tuning.space().size(), 3U);
  EXPECT_TRUE(
      has(refusal_of_tuning("{use: ig, test: {generator: flowshop, jobs: 12, machines: 4}}"),
          "both a training and a test"));
}

TEST(TuningSpec, NamesEachSlip) {
  for (const auto& [block, message] : std::vector<std::pair<std::string, std::string>>{
           {"{use: ig, space: {removls: 1..9}}", "t.yaml:2:25: unknown parameter"},
           {"{use: ig, space: {removals: 0..9}}", "removals"},
           {"{use: ig, space: {removals: 9..1}}", "from low to high"},
           {"{use: ig, space: {temperature: {values: 0..2, log: true}}}", "above 0"},
           {"{use: ig, space: {temperature: 0..2, removals: {values: 1..4, when: temperature > "
            "1}}}",
            "not on temperature"},
           {"{use: ig, space: {removals: 1..4, temperature: {values: 0..2, when: removals > 9}}}",
            "holds for no setting"},
           {"{use: ig, removals: [1, 2]}", "only `space` takes lists"},
           {"{use: mddr}", "nothing to tune"}})
    EXPECT_TRUE(has(refusal_of_tuning(block), message)) << block;
}

class Tune : public WithPython {
 protected:
  void SetUp() override {
    WithPython::SetUp();
    const auto rscript = find_program("Rscript");
    if (!rscript ||
        Process(study.scratch.folder(), {*rscript, "-e", "library(irace)"}).wait().status != 0)
      GTEST_SKIP() << "this needs the package r-cran-irace";
    write_code(R"(
def solve(instance, run):
    with open("calls", "a") as file:
        print(run.seed, run.params, file=file)
    while os.path.exists("wait") and os.path.getsize("calls") > 3000:
        time.sleep(0.01)
    if run.params["kind"] == "it's \"broken\"":
        raise ValueError("as it says")
    tries = run.params["tries"] if run.params["kind"] == "sample" else 1
    return min((random.sample(range(12), 12) for _ in range(tries)), key=instance.makespan))");
    study.scratch.write("t.yaml", twenty_shops + R"(
tune:
  use: python
  function: mine.py:solve
  params: {kind: once}
  runs: 250
  space:
    kind: [once, sample, it's "broken"]
    tries: {values: 1..300, log: true, when: kind = 'sample'}
    noise: {values: 0.001..10.0, log: true}
)");
  }

  int calls() const {
    return static_cast<int>(std::ranges::count(bytes_of(study.scratch.path("calls")), '\n'));
  }
};

TEST_F(Tune, FindsABetterSettingAndEndsAlikeAfterAKill) {
  const Finished whole = shoplab(study.scratch, {"tune", "t.yaml", "--json", "--db", "whole.db"});
  ASSERT_EQ(whole.status, 0) << whole.err;
  EXPECT_TRUE(has(whole.out, R"("best": {"kind":"sample","tries":)"));
  EXPECT_TRUE(has(whole.out, R"("better":10,"tied":0,"worse":0)"));
  EXPECT_TRUE(has(whole.err, "as it says"));
  EXPECT_EQ(query_text(study.scratch.path("whole.db"),
                       "SELECT count(*) FROM results WHERE experiment = 't-race' AND (method LIKE "
                       "'%tries%') <> (method LIKE '%sample%')"),
            "0");
  const int all = calls();

  study.scratch.write("calls", "");
  study.scratch.write("wait", "");
  Process killed(study.scratch.folder(),
                 shoplab_command({"tune", "t.yaml", "--json", "--threads", "1"}));
  for (int tries = 0; tries < 1200 && bytes_of(study.scratch.path("calls")).size() <= 3000; ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  killed.signal(SIGKILL);
  killed.wait();
  const auto stored = parse_integer(query_text(study.scratch.path("results/results.sqlite"),
                                               "SELECT count(*) FROM runs"))
                          .value();
  ASSERT_GT(stored, 0);
  ASSERT_LT(stored, all / 2);

  std::filesystem::remove(study.scratch.path("wait"));
  study.scratch.write("calls", "");
  EXPECT_EQ(shoplab(study.scratch, {"tune", "t.yaml", "--json"}).out, whole.out);
  EXPECT_EQ(stored + calls(), all);
  EXPECT_EQ(shoplab(study.scratch, {"verify"}).status, 0);
}

TEST_F(Tune, TakesAConditionOnAnInactiveParameterWideRangesAndLists) {
  study.scratch.write("mine.py", "def solve(instance, run): return range(12)");
  study.scratch.write("t.yaml", twenty_shops + R"(
tune:
  use: python
  function: mine.py:solve
  runs: 400
  space:
    move: [a, b, c]
    depth: {values: 1..9, when: move <> 'c'}
    width: {values: 1..50, when: "move = 'c' OR depth > 5"}
    steps: 3000000000..9000000000000
    layers: [[8, 4], [16]]
)");
  const Finished finished = shoplab(study.scratch, {"tune", "t.yaml", "--db", study.database});
  ASSERT_EQ(finished.status, 0) << finished.err;
  const auto settings = [&](const std::string& columns) {
    return study.query(
        "WITH tried AS (SELECT params ->> 'move' AS move, params ->> 'depth' AS depth, params ->> "
        "'width' AS width,"
        " params ->> 'steps' AS steps, params -> 'layers' AS layers FROM results WHERE experiment "
        "= 't-race')"
        " SELECT DISTINCT " +
        columns + " FROM tried WHERE move NOT NULL ORDER BY 1");
  };
  EXPECT_EQ(settings("move = 'c', depth IS NULL, (width NOT NULL) = (move = 'c' OR depth > 5)"),
            "0|0|1\n1|1|1");
  EXPECT_EQ(settings("typeof(steps), steps BETWEEN 3e9 AND 9e12"), "integer|1");
  EXPECT_EQ(settings("layers"), "[16]\n[8,4]");
  EXPECT_TRUE(
      has(refusal_of_tuning("{use: external, command: [sh], space: {n: 1..9007199254740993}}"),
          "of n must be below 2^53"));
}

TEST_F(Tune, SaysWhyItCannotGoOn) {
  const auto error_of = [&](const std::string& block) {
    study.scratch.write("t.yaml", twenty_shops + "tune: " + block);
    const Finished finished = shoplab(study.scratch, {"tune", "t.yaml"});
    EXPECT_EQ(finished.status, 2);
    return finished.err;
  };
  EXPECT_TRUE(has(error_of("{use: ig, runs: 5}"), "t.yaml:2:1: irace says"));
  EXPECT_TRUE(has(error_of("{use: cr}"), "has a result: it takes no flow line"));
  EXPECT_TRUE(has(shoplab(study.scratch, {"run", "t.yaml"}).err, "shoplab tune"));
}

}  // namespace
}  // namespace shoplab::test
