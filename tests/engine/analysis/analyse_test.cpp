#include "shoplab/analysis/analyse.hpp"

#include <cmath>

#include "shoplab/store/database.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

using MaybeNumbers = std::vector<std::optional<double>>;

/// One machine, so the total flow times can be worked out by hand:
///
///     instance   times    A (in order)   B (first job last)
///     p          2 6      10             14
///     q          6 2      14             10
///     r          1 1 1    6              6
///     s          1 2 4    11             15
class Analysis : public testing::Test {
 protected:
  Report report(const std::string& rest, const std::string& more_methods = "") {
    for (const auto& [name, times] : {std::pair("p", "2 1\n2 6"),
                                      {"q", "2 1\n6 2"},
                                      {"r", "3 1\n1 1 1"},
                                      {"s", "3 1\n1 2 4"}}) {
      study.scratch.write(name + std::string(".txt"), times);
    }
    study.run(
        "objective: total_flowtime\ninstances: {files: '*.txt', format: taillard}\n"
        "methods: [{use: in-order, label: A}, {use: in-order, rotate: 1, label: B}" +
        more_methods + "]\n" + rest);
    return study.report();
  }

  Table table(const std::string& keys, const std::string& more_methods = "") {
    return report("report: {tables: [{" + keys + "}]}", more_methods).tables.at(0);
  }

  static void expect_cells(const Table& table, std::size_t group, std::size_t method,
                           const MaybeNumbers& expected) {
    const auto& cells = std::get<Comparison>(table.content).groups.at(group).cells.at(method);
    ASSERT_EQ(cells.size(), expected.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      EXPECT_EQ(cells[i].value.has_value(), expected[i].has_value()) << "measure " << i;
      EXPECT_NEAR(cells[i].value.value_or(0), expected[i].value_or(0), 1e-9) << "measure " << i;
    }
  }

  Study study;
};

TEST_F(Analysis, StatisticsOfAColumn) {
  const Table result = table(
      "show: [mean_value, min_value, max_value, sum_value, sd_value, mean_extras.first, {of: value "
      "/ jobs, stat: max}]");
  expect_cells(result, 0, 1, {11.25, 6, 15, 45, std::sqrt(50.75 / 3), 2, 7});
}

TEST_F(Analysis, ComparisonsWithinAnInstance) {
  const Table result = table(
      "baseline: A, show: [mean_rpd, success_rate, best_count, wins, ties, mean_margin, "
      "increase_value, mean_gain]");
  expect_cells(result, 0, 0, {10, 75, 3, 2, 1, (400.0 / 14 + 400.0 / 15) / 2, {}, {}});
  expect_cells(result, 0, 1,
               {(40 + 400.0 / 11) / 4, 50, 2, 1, 1, 400.0 / 14, 400.0 / 41,
                (-40 + 400.0 / 14 - 400.0 / 11) / 4});
}

TEST_F(Analysis, IntervalsIndicesAndDifferences) {
  const Table result =
      table("baseline: B, show: [ci_value, best_value, mean_rdi, difference_value, within_1.39]");
  expect_cells(result, 0, 0, {5.25746165715, 6, 25, -1, 75});  // the interval is from reference.R
}

TEST_F(Analysis, TestsAndFiguresWorkOnTheInstancesAndSayWhatTheyFound) {
  report(
      "report: {tests: [{kind: wilcoxon, of: value}, friedman], figures: [{kind: profile, up_to: "
      "1.38}, {kind: box, of: value}, means]}");
  const Report result = analyse(study.database, study.catalog, "study", {.figures = true});
  EXPECT_EQ(result.tests.at(0).finding, "After Holm's correction, 0 of 1 pair differ.");
  EXPECT_EQ(result.tests.at(0).tables.at(0).second.rows.at(0).at(2), Value(2))
      << "A is better twice";
  EXPECT_EQ(result.tests.at(1).finding,
            "The ranks show no difference between the methods on 4 instances (p = 1).");
  EXPECT_EQ(result.figures.at(0).series.at(1).points.front(), (std::vector<double>{1, 50}));
  EXPECT_EQ(result.figures.at(0).series.at(1).points.back(), (std::vector<double>{1.38, 75}));
  const std::vector<double> box = result.figures.at(1).series.at(0).points.at(0);
  EXPECT_EQ(std::vector(box.begin() + 1, box.end() - 1),
            (std::vector<double>{10.5, 9, 11.75, 6, 14}));
  EXPECT_EQ(result.figures.at(2).series.at(0).points.at(0).at(1), 10);
}

TEST_F(Analysis, ReplicatesAreAveragedBeforeATest) {
  study.run(
      "replicates: 5\ninstances: {generator: flowshop, jobs: 12, machines: 5, count: 8}\nmethods: "
      "[shuffle, neh]");
  EXPECT_EQ(study.report().tests.at(0).finding,
            "The methods differ on 8 instances (p = 0.0078): neh ranks first, ahead of every other "
            "by more than the critical difference.");
  EXPECT_EQ(study.report().tests.at(1).finding,
            "After Holm's correction, 1 of 1 pair differs, and neh is better than shuffle.");
}

TEST_F(Analysis, RowsByFactorWithPublishedValuesBesideThem) {
  const Table result =
      table("by: jobs, show: mean_value, published: {mean_value: {3: [~, 10.4], 9: [1, 1]}}");
  expect_cells(result, 0, 0, {12});
  expect_cells(result, 1, 1, {10.5});
  expect_cells(result, 2, 0, {10.25});
  EXPECT_EQ(std::get<Comparison>(result.content).groups[1].cells[1][0].published, 10.4);
  EXPECT_TRUE(has(result.notes.back(), "no row for 1 published row, such as \"9\""));
}

TEST_F(Analysis, ATableOfSomeMethodsAndRunsComparesOnlyThose) {
  expect_cells(table("methods: [B], where: jobs = 2, show: [mean_value, mean_rpd]"), 0, 0, {12, 0});
}

TEST_F(Analysis, MethodsAreComparedOnTheInstancesThatAllFinished) {
  const Table result =
      table("show: mean_value",
            ", {use: faulty, above: 2, label: C}, {use: faulty, fault: refuse, label: D}");
  expect_cells(result, 0, 0, {12});
  EXPECT_EQ(result.notes.at(0), "Left out, with no ok run: D.");
  EXPECT_TRUE(has(result.notes.at(1), "Only 2 of 4 instances count"));
  EXPECT_EQ(study.report().runs_with(Status::failed), 2);
  EXPECT_EQ(study.report().runs_with(Status::ok), 10);
}

TEST_F(Analysis, ClaimsAreJudgedOnThisExperimentsRows) {
  study.run("name: other\ninstances: {generator: flowshop, jobs: 3, machines: 2}\nmethods: neh");
  const Report result = report(R"(
claims:
  - {says: a, sql: SELECT count(*) FROM results, published: 8, tolerance: 0}
  - {says: b, sql: SELECT sum(is_best) FROM scores, published: 4, tolerance: 25%}
  - {says: c, sql: SELECT sum(is_best) FROM scores, published: 4, tolerance: 0.9}
  - {says: d, sql: SELECT max(value) FROM results, at_most: 14}
  - {says: e, sql: SELECT max(value) FROM results, at_least: 15}
  - {says: f, sql: SELECT avg(value) FROM results WHERE method = 'Z', at_least: 0}
)");
  std::string verdicts;
  for (const Claim& claim : result.claims) verdicts.append(name_of(claim.verdict)).append(";");
  EXPECT_EQ(verdicts, "reproduced;reproduced;differs;differs;reproduced;not run;");

  open_for_writing(study.database).execute("DELETE FROM runs WHERE value = 15");
  EXPECT_EQ(study.report().claims[0].verdict, ClaimVerdict::not_run) << "a study with pending runs";
}

TEST_F(Analysis, FaultsThatOnlyRunningTheSqlShowsNameTheirPlace) {
  const auto refusal = [&](const std::string& rest) { return refusal_of([&] { report(rest); }); };
  EXPECT_TRUE(has(refusal("claims: {says: a, at_most: 1, sql: SELECT value FROM results}"),
                  "study.yaml:4:36: a claim's SQL must give one value"));
  EXPECT_TRUE(has(refusal("report: {tables: {show: {of: json(method)}}}"),
                  "study.yaml:4:25: in the SQL: malformed JSON"));
  EXPECT_TRUE(has(refusal("claims: {says: a, at_most: 1, sql: 'WITH RECURSIVE n(i) AS (SELECT 1 "
                          "UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n'}"),
                  "study.yaml:4:36: the SQL was stopped"));
}

TEST_F(Analysis, WithoutTablesThereIsADefaultAndTimingsCanBeLeftOut) {
  const Report result =
      report("claims: {says: a, sql: SELECT max(cpu_seconds) FROM results, at_least: 0}");
  ASSERT_EQ(result.tables.size(), 2U);
  EXPECT_EQ(result.tables[1].title, "By jobs");
  EXPECT_EQ(std::get<Comparison>(result.tables[0].content).measures.back().name,
            "mean_cpu_seconds");
  const Report timeless = analyse(study.database, study.catalog, "study", {.timings = false});
  EXPECT_EQ(std::get<Comparison>(timeless.tables[0].content).measures.back().name, "success_rate");
  EXPECT_EQ(timeless.claims[0].measured, std::nullopt);
  EXPECT_EQ(timeless.claims[0].verdict, ClaimVerdict::reproduced);
}

TEST(Timings, ThoseOfARivalAreLeftOutToo) {
  const Study study;
  study.run(R"(
instances: {generator: taillard, names: ta001}
methods: neh
report:
  tables:
    - show: [mean_value, mean_cpu_seconds]
      rivals: {Theirs: {mean_cpu_seconds: {all: 3}, mean_value: {all: 1300}}}
)");
  const Report timeless = analyse(study.database, study.catalog, "study", {.timings = false});
  EXPECT_EQ(std::get<Comparison>(timeless.tables[0].content).measures.size(), 1);
}

}  // namespace
}  // namespace shoplab::test
