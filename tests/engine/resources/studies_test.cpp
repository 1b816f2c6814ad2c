// The keys of a block, the tables of SQL, and a user's code, with resources and with `extra`.

#include <fmt/format.h>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/model/checker.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

const std::string with_all_three = R"(
instances: {generator: jobshop, jobs: 4, machines: 3, count: 2, vehicles: 2, travel_times: 5..20, workers: 2,
            skills: {share: 0.7, spread: 0.2}, breaks: {count: 3, after: 60..90, length: 10}, resumable: true}
)";

TEST(ResourceStudies, KeysAreFactorsAndOtherMethodsRefuseByName) {
  Study study;
  study.run(R"(
instances: {generator: jobshop, jobs: 4, machines: 3, vehicles: [0, 4], travel_times: 5..20}
methods: [spt, ts-pr]
)");
  EXPECT_EQ(study.query("SELECT instance, method, status FROM results ORDER BY 1, 2"),
            "jobshop-4x3-vehicles0-001|spt|ok\njobshop-4x3-vehicles0-001|ts-pr|ok\njobshop-4x3-"
            "vehicles4-001|spt|ok\njobshop-4x3-vehicles4-001|ts-pr|unsupported");
  EXPECT_EQ(study.query("SELECT DISTINCT stop_reason FROM results WHERE status != 'ok'"),
            "it takes no job shop with vehicles");
  EXPECT_TRUE(
      has(refusal_of([&] {
            study.load(
                "instances: {generator: jobshop, jobs: 4, machines: 3, vehicles: 2}\nmethods: spt");
          }),
          "vehicles need travel_times"));
}

TEST(ResourceStudies, APublishedValueDoesNotFollowAnInstanceThatGetsThem) {
  Study study;
  study.run("instances: {generator: taillard-jobshop, names: ta01, workers: 5}\nmethods: spt");
  EXPECT_EQ(study.query("SELECT status, best_known IS NULL FROM results"), "ok|1");
}

TEST(ResourceStudies, OneBestKnownValueIsNotTakenForSeveralFleets) {
  Study study;
  study.scratch.write("shop.dat", "1 1\n1 1 1 5\n0 1\n2 0\n");
  study.scratch.write("best.csv", "name,best\nshop,6\n");
  EXPECT_TRUE(has(
      refusal_of([&] {
        study.load(
            "instances: {files: shop.dat, vehicles: [2, 3], best_known: best.csv}\nmethods: spt");
      }),
      "several values of vehicles"));
}

TEST(ResourceStudies, OneWorkerMoreLeavesTheOthersAndTheDueDates) {
  const auto with = [](int workers) {
    return std::get<JobShop>(amended(
        generate("sd1", {{"jobs", 5}, {"machines", 4}}),
        resolve_amendments(
            {{"workers", workers}, {"skills", "share=0.5, spread=0.3"}, {"due_factor", 2.0}}),
        1));
  };
  const JobShop four = with(4);
  auto staffing = four.rules().resources.staffing;
  std::size_t removed = 0;
  for (auto& options : staffing)
    removed += std::erase_if(options, [](Staffing one) { return one.worker == 3; });
  EXPECT_GT(removed, 0);
  EXPECT_TRUE(staffing == with(3).rules().resources.staffing);
  EXPECT_EQ(four.data().due_dates, with(3).data().due_dates);
}

TEST(ResourceStudies, AVehicleServesTheJobsOfAnOrderInTurns) {
  const Instance line =
      read_instances({"in", R"({"jobs": 3, "stages": 2, "machines": [1, 1], "permutation": true,
      "processing_times": [[10, 10], [10, 10], [10, 10]], "vehicles": 1, "travel_times": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]})"})
          .instances.at(0)
          .instance;
  // Two drives and four operations lie on any path.
  const Verdict verdict = check(line, schedule_of(line, Sequence{0, 1, 2}));
  EXPECT_EQ(verdict.metrics.value_or(Metrics{}).makespan, 42);
}

TEST(ResourceStudies, TheReportSaysThatNoPlanWaitsUnderNoise) {
  for (const std::string noise : {"none", "{gamma: 0.01}"}) {
    Study study;
    study.scratch.write("s.yaml",
                        "objective: total_earliness_tardiness\nmethods: edd\ninstances: "
                        "{generator: jobshop, jobs: 3, machines: 2, due_factor: 3, noise: " +
                            noise + "}\n");
    const std::string report = shoplab(study.scratch, {"run", "s.yaml"}).out;
    EXPECT_EQ(report.find("under noise or failures") != std::string::npos, noise != "none")
        << report;
  }
}

class ResourcesInPython : public WithPython {
 protected:
  std::string ask(const std::string& sql) const {
    return shoplab(study.scratch, {"query", sql, "--db", study.database, "--format", "csv"}).out;
  }
};

TEST_F(ResourcesInPython, SqlHasTheMeansAndVerifyAgrees) {
  ASSERT_EQ(
      run_program(with_all_three + "methods: [mwkr, {use: reference, budget: {iterations: 20}}]")
          .status,
      0);
  EXPECT_EQ(ask("SELECT count(*) AS n, sum(processing = time) AS fit, max(vehicle) AS vehicles, "
                "min(pickup) AS first, max(end - start > processing) AS pauses "
                "FROM operations JOIN instance_operations USING (instance_key, job, operation, "
                "machine, worker)"),
            "n,fit,vehicles,first,pauses\n48,48,2,0,1\n");
  EXPECT_EQ(shoplab(study.scratch, {"verify", "--db", study.database}).status, 0);
}

TEST_F(ResourcesInPython, AFunctionNamesThemAndAPolicyChoosesThem) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "shoplab.solve loads the library into Python, which has no sanitizer";
#endif
  write_code(R"(
import shoplab

def solve(instance, run):
    done = shoplab.solve(instance, "mwkr").operations
    assert (instance.vehicles, instance.workers, instance.resumable, len(instance.breaks[0])) == (2, 2, True, 3)
    assert all(any(choice[::2] == (op.machine, op.worker) for choice in instance.routes[op.job][op.operation]) for op in done)
    if run.params["form"] == "tuples":
        return [tuple(op) for op in done]
    return done if run.params["form"] == "operations" else [op._asdict() for op in done]

def choose(state):
    return min(state.candidates, key=lambda one: (one.fetch + one.trip + one.delay + one.pt, one.job))
)");
  const Finished run = run_program(with_all_three + R"(
methods:
  - mwkr
  - {use: python, function: "mine.py:solve", params: {form: [operations, dicts, tuples]}, label: "{form}", deterministic: true}
  - {use: policy, function: "mine.py:choose", label: policy, schedule: appended, deterministic: true}
  - {use: rule, priority: FETCH + TRIP + DELAY + PT, label: rule, schedule: appended}
)");
  EXPECT_FALSE(has(run.err, "not stored"));
  const auto values = [&](const std::string& method) {
    return study.query(fmt::format(
        "SELECT status, value FROM results WHERE method = '{}' ORDER BY instance", method));
  };
  EXPECT_EQ(values("operations"), values("mwkr"));
  EXPECT_EQ(values("dicts"), values("mwkr"));
  EXPECT_EQ(values("policy"), values("rule"));
  EXPECT_TRUE(has(study.query("SELECT stop_reason FROM results WHERE method = 'tuples'"),
                  "needs a worker"));
}

TEST_F(ResourcesInPython, ExtraReachesAMethodAndACheckerAndEntersTheKey) {
  write_code(R"(
def solve(instance, run):
    return sorted(range(2), key=lambda job: -instance.operation_extra[job][0]["rank"] * instance.extra["sign"])

def check(instance, schedule):
    return {"first": schedule[0] + instance.extra["sign"] * 10}
)");
  study.scratch.write(
      "shop.json",
      R"({"jobs": 2, "stages": 1, "machines": [1], "permutation": true, "processing_times": [[3], [4]],
      "extra": {"sign": 1}, "operation_extra": [[{"rank": 1}], [{"rank": 2}]]})");
  const std::string rest = method() + "checker: {function: 'mine.py:check'}\nobjective: first\n";
  run_program("instances: {files: shop.json}\n" + rest);
  EXPECT_EQ(study.query("SELECT status, value FROM results"), "ok|11");
  run_program("instances: {files: shop.json, extra: {sign: -1}}\n" + rest);
  EXPECT_EQ(study.query("SELECT status, value FROM results"), "ok|-10");
  const std::string with_neh =
      "instances: {files: shop.json}\nmethods: neh\nchecker: {function: "
      "'mine.py:check'}\nobjective: first\n";
  EXPECT_TRUE(has(run_program(with_neh).out, "built-in methods cannot search for first"));
}

}  // namespace
}  // namespace shoplab::test
