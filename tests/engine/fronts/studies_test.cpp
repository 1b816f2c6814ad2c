// Studies with several objectives, as users run them.

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/store/database.hpp"
#include "support/fair_runs.hpp"

namespace shoplab::test {
namespace {

class Fronts : public FairRuns {
 protected:
  Fronts() { here.write("shop.json", instance_json(flow_shop({{1, 9}, {3, 2}, {2, 1}}))); }

  /// Of the first table, for all instances.
  std::vector<double> cells_of(std::size_t method, const std::string& report) const {
    const Report found = analyse(study.database, study.catalog, "study",
                                 {.spec = TextFile{"q.yaml", "report: " + report}});
    std::vector<double> values;
    for (const Cell& cell :
         std::get<Comparison>(found.tables.at(0).content).groups.back().cells.at(method))
      values.push_back(std::round(cell.value.value_or(-1) * 1e4) / 1e4);
    return values;
  }
  std::string points(const std::string& method) const {
    return study.query("SELECT group_concat(vector, ' ') FROM fronts WHERE method = '" + method +
                       "'");
  }

  const std::string two = "objectives: [makespan, total_flowtime]\ninstances: {files: shop.json}\n";
};

TEST_F(Fronts, ComeFromFunctionsProgramsAndMethodsForOneObjective) {
  write_code(
      "import itertools\n"
      "def solve(instance, run):\n"
      "  assert run.objectives == ['makespan', 'total_flowtime']\n"
      "  for order in itertools.permutations(range(3)): run.report(order)\n"
      "def listed(instance, run): return [list(order) for order in "
      "itertools.permutations(range(3))]");
  here.write("answer.json",
             R"({"front": [[3, 1, 2], {"sequence": [1, 3, 2]}, {"sequence": [1, 2, 3]}]})");
  const Finished done =
      run_program(two +
                  "methods:\n"
                  "  - {use: python, function: 'mine.py:solve', label: reported}\n"
                  "  - {use: python, function: 'mine.py:listed', label: returned}\n"
                  "  - {use: external, command: [cat, answer.json], label: program}\n"
                  "  - {use: neh, pursues: total_flowtime, label: neh}\n");
  EXPECT_TRUE(has(done.out, "neh pursued only total_flowtime"));
  EXPECT_TRUE(has(done.out, "reference point"));
  EXPECT_EQ(points("reported"), "[13,34] [14,29] [15,26]");
  EXPECT_EQ(points("returned"), points("reported"));
  EXPECT_EQ(points("program"), "[13,34] [14,29]");
  EXPECT_EQ(points("neh"), "[16,26]");
  EXPECT_EQ(rows("value, makespan, total_flowtime", "method = 'reported'"), "|13|26");
  EXPECT_EQ(call({"query", "--format", "csv",
                  "SELECT count(*) FROM fronts AS f WHERE makespan IS NOT"
                  " (SELECT max(end) FROM operations AS o WHERE (o.run_id, o.point) = (f.run_id, "
                  "f.point))"})
                .out,
            "count(*)\n0\n");
}

TEST_F(Fronts, OneBadAnswerFailsTheRunThoughItIsDominated) {
  write_code(
      "def solve(instance, run): run.report([0, 1, 2]); run.report([1, 1, 2]); run.report([2, 1, "
      "0])");
  run_program(two + method());
  EXPECT_TRUE(has(rows("status, stop_reason"), "infeasible|"));
  EXPECT_TRUE(has(rows("stop_reason"), "in its answer 2 of 3"));
  EXPECT_EQ(study.query("SELECT count(*) FROM fronts"), "0");
}

TEST_F(Fronts, ACheckersMetricsMayBeMaximisedAndAFloodIsThinned) {
  here.write("a.dat", "nothing\n");
  write_code(
      "def check(instance, x): return {'energy': x % 6000, 'profit': x % 6000 - x // 6000}\n"
      "def solve(instance, run):\n  for x in range(7000): run.report(x)");
  const Finished done = run_program(
      "objectives: [energy, profit]\ninstances: {files: a.dat, format: raw}\n"
      "checker: {function: 'mine.py:check', maximise: [profit]}\n" +
      method());
  EXPECT_EQ(study.query("SELECT count(*), min(energy), max(energy), max(energy - "
                        "json_extract(extras, '$.profit')) FROM fronts"),
            "5000|0|5999|0");
  EXPECT_TRUE(has(done.out, "only a sample"));
  EXPECT_TRUE(
      has(call({"show", rows("run_id"), "--point", "5000", "--json"}).out, R"("answer": 5999)"));
}

TEST_F(Fronts, IndicatorsFollowTheYardstickAndTheirDirection) {
  here.write("rivals.csv",
             "instance,who,makespan,total_flowtime\nshop,a,4,2\nshop,a,3,3\nshop,a,2,4\nshop,a,9,"
             "9\nshop,b,2,2\nshop,c,4,2\nshop,c,2,4\n");
  const std::string rivals =
      "  - {use: published, file: rivals.csv, where: \"who = 'a'\", label: a}\n"
      "  - {use: published, file: rivals.csv, where: \"who = 'c'\", label: c}\n";
  const std::string show =
      "tables: {show: [mean_hypervolume, mean_igd_plus, mean_epsilon, mean_epsilon_mult, "
      "mean_coverage, mean_points]}";
  EXPECT_TRUE(has(run_program(two + "methods:\n" + rivals).out, "unchecked"));
  EXPECT_EQ(cells_of(0, "{" + show + "}"), (std::vector{0.46, 0.0, 0.0, 1.0, 1.0, 3.0}));
  EXPECT_EQ(cells_of(1, "{" + show + "}"), (std::vector{0.21, 0.1667, 0.5, 1.3333, 0.6667, 2.0}));
  EXPECT_EQ(cells_of(1, "{reference_point: [5, 5], scaling: none, " + show + "}"),
            (std::vector{5.0, 0.3333, 1.0, 1.3333, 0.6667, 2.0}));

  // A front of one point has no width, and the others still get numbers.
  const Finished more =
      run_program(two + "methods:\n" + rivals +
                  "  - {use: published, file: rivals.csv, where: \"who = 'b'\", label: b}\n"
                  "claims: [{says: b leads, sql: \"SELECT hypervolume FROM results WHERE method = "
                  "'b'\", at_least: 1.2}]\n");
  EXPECT_TRUE(has(more.out, "reproduced"));
  EXPECT_EQ(cells_of(0, "{" + show + "}"), (std::vector{0.46, 0.7071, 0.5, 1.5, 0.0, 3.0}));
  EXPECT_EQ(cells_of(2, "{tables: {show: [wins]}}"), std::vector{1.0});
  EXPECT_EQ(cells_of(2, "{reference_set: a, tables: {show: [mean_epsilon]}}"), std::vector{0.0});
  EXPECT_EQ(cells_of(2,
                     "{scaling: {makespan: [1, 3], total_flowtime: [0, 4]}, tables: {show: "
                     "[mean_hypervolume]}}"),
            std::vector{0.36});
}

TEST_F(Fronts, AreShownVerifiedReplayedExportedAndMerged) {
  run_program(two + "methods: [{use: nsga2, budget: {iterations: 2}}, neh]\n");
  const std::string id = rows("run_id", "algorithm = 'nsga2'");
  EXPECT_TRUE(has(call({"replay", id}).out, "the same front again"));
  EXPECT_TRUE(has(call({"show", id, "--point", "2", "--json"}).out, R"({"point":2,"makespan":)"));
  EXPECT_EQ(call({"show", id, "--point", "9"}).status, 2);
  EXPECT_EQ(call({"export", "study", "--out", "files/"}).status, 0);
  EXPECT_TRUE(has(bytes_of(here.path("files/fronts.csv")), id));
  EXPECT_EQ(shoplab(here, {"check", "shop.json", "files/schedules/" + id + "/2.json"}).status, 0);
  EXPECT_EQ(shoplab(here, {"merge", study.database, "--db", "other.db"}).status, 0);
  EXPECT_EQ(query_text(here.path("other.db"), "SELECT * FROM fronts"),
            study.query("SELECT * FROM fronts"));
  EXPECT_TRUE(has(shoplab(here, {"verify", "--db", "other.db"}).out, "found no fault"));

  Connection(study.database, Connection::Access::write)
      .execute(
          "UPDATE runs SET front = json_set(front, '$[1][0][1]', 1) WHERE json_array_length(front) "
          "> 1");
  EXPECT_TRUE(has(call({"verify"}).out, "in point 2, total_flowtime is stored as 1"));
  EXPECT_EQ(call({"replay", id}).status, 1);
}

TEST_F(Fronts, ARuleInAShopThatChangesGivesTheMeansOverItsScenarios) {
  const std::string rest =
      "instances: {generator: jobshop, jobs: 4, machines: 3, noise: {gamma: 0.3}, scenarios: "
      "7}\nmethods: [spt, nsga2]\n";
  study.run("name: one\n" + rest);
  study.run("objectives: [makespan, mean_flowtime]\n" + rest);
  EXPECT_EQ(study.query("SELECT makespan, mean_flowtime FROM fronts"),
            rows("makespan, mean_flowtime", "experiment = 'one' AND method = 'spt'"));
  EXPECT_TRUE(has(rows("status, stop_reason", "experiment = 'study' AND method = 'nsga2'"),
                  "unsupported|it finds no front"));
  EXPECT_TRUE(has(call({"verify"}).out, "found no fault"));
}

TEST_F(Fronts, EnergyComesFromThePowersOfABlock) {
  study.run(
      "objective: energy\ninstances: {files: shop.json, busy_power: 4 2, idle_power: 3}\nmethods: "
      "[{use: nsga2, budget: {iterations: 2}}]\n");
  EXPECT_EQ(rows("value, total_workload, idle_gap"), "48|18|0");
  study.run("objectives: [makespan, energy]\ninstances: {files: shop.json}\nmethods: neh\n");
  EXPECT_TRUE(has(rows("stop_reason"), "busy_power and idle_power add them"));
}

TEST_F(Fronts, ARivalsTableIsNeitherPooledNorBelievedBelowABound) {
  here.write("rivals.csv",
             "instance,algorithm,run,makespan,total_flowtime\nshop,a,1,14,30\nshop,a,2,15,28\nshop,"
             "b,1,2,40\n");
  const std::string rival = two + "methods: {use: published, file: rivals.csv, label: theirs";
  EXPECT_TRUE(has(run_program(rival + "}").err, "several methods"));
  run_program(rival + ", where: \"algorithm = 'a'\"}");
  EXPECT_EQ(study.query("SELECT replicate, vector, checked FROM fronts"),
            "1|[14,30]|0\n2|[15,28]|0");
  EXPECT_TRUE(has(run_program(rival + ", where: \"algorithm = 'b'\"}").out, "cannot be right"));
}

TEST_F(Fronts, TakeNoNameFromAStudyOfOneObjective) {
  write_code("def check(instance, schedule): return {'energy': 7, 'points': 2}");
  here.write("answer.json", R"({"sequence": [1, 2, 3], "front": 3})");
  const Finished done = run_program(
      "instances: {files: shop.json}\nchecker: {function: 'mine.py:check'}\nmethods: {use: "
      "external, command: [cat, answer.json]}\n"
      "report: {tables: {show: [mean_points]}}");
  EXPECT_EQ(done.status, 0);
  EXPECT_TRUE(has(done.out, "mean points"));
  EXPECT_EQ(rows("json_extract(extras, '$.energy') AS energy", "energy > 0"), "7");
}

TEST_F(Fronts, SlipsAreExplained) {
  const std::string neh = "methods: neh\n";
  for (const auto& [spec, message] : std::vector<std::pair<std::string, std::string>>{
           {"objectives: [makespan]\n" + one_shop + neh, "from 2 to 10"},
           {"objectives: [makespan, makespan]\n" + one_shop + neh, "twice"},
           {"objective: [makespan, idle_gap]\n" + one_shop + neh, "write `objectives`"},
           {two + neh + "objective: makespan", "not both"},
           {two + "methods: {use: neh, pursues: energy}", "unknown objective"},
           {two + neh + "report: {tables: {show: mean_rpd}}", "take an indicator"},
           {two + neh + "report: {reference_point: [1]}", "a number for each"},
           {two + neh + "report: {figures: {kind: front, x: makespan, y: energy}}",
            "unknown objective"},
           {one_shop + neh + "report: {tables: {show: mean_igd}}", "needs several"},
           {one_shop + neh + "report: {figures: front}", "for several"},
           {"instances: {files: shop.json, busy_power: 1 2 3}\n" + neh, "has 3 numbers"},
           {"instances: {files: shop.json, busy_power: 1.5}\n" + neh, "smaller unit"}})
    EXPECT_TRUE(has(refusal_of([&, &text = spec] { study.load(text); }), message)) << spec;
}

}  // namespace
}  // namespace shoplab::test
