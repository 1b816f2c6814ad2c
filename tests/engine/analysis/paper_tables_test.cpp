// Rivals, the field's measures and what a spec says of them. The reference values are from
// reference.R.

#include <fmt/format.h>

#include <map>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/grid.hpp"
#include "shoplab/report/text_report.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

/// Three rivals in one long table, with two to four replicates on 13 instances of unequal classes.
class PaperTables : public testing::Test {
 protected:
  PaperTables() {
    const Plan plan = study.load(instances + "methods: neh");
    std::string table = "instance,algorithm,run,value\n";
    for (int i = 0; i < 13; ++i) {
      for (int m = 0; m < 3; ++m) {
        for (int r = 0; r < 2 + (i + m) % 3; ++r)
          table += fmt::format(
              "{},m{},{},{}\n", plan.name_of(plan.instances[i]), m, r,
              900 + (i >= 7 ? 40 : 0) + (i * i * (m + 2) + 5 * r * (r + i) + 3 * m) % 23 + 2 * m);
      }
    }
    study.scratch.write("all.csv", table);
    study.run(instances + "methods: [" + rival("m0") + ", " + rival("m1") + ", " + rival("m2") +
              "]");
  }

  static std::string rival(const std::string& name) {
    return fmt::format(
        R"({{use: published, file: all.csv, column: value, where: "algorithm = '{0}'", label: {0}}})",
        name);
  }

  Report ask(const std::string& report) const {
    return analyse(study.database, study.catalog, "study",
                   {.figures = true, .spec = TextFile{"q.yaml", "report: " + report}});
  }
  std::string refusal(const std::string& report) const {
    return refusal_of([&] { ask(report); });
  }

  const std::string instances = R"(
instances:
  - {generator: flowshop, jobs: 4, machines: 2, count: 5}
  - {generator: flowshop, jobs: 4, machines: 3, count: 2}
  - {generator: flowshop, jobs: 5, machines: 2, count: 2}
  - {generator: flowshop, jobs: 5, machines: 3, count: 4}
)";
  Study study;
};

TEST_F(PaperTables, TheRowsOfAnInstanceAreItsReplicates) {
  EXPECT_EQ(
      study.query(
          "SELECT count(*), count(DISTINCT run_id), max(replicate), min(status) FROM results"),
      "117|117|4|ok");
  EXPECT_TRUE(has(refusal_of([&] {
                    study.load(instances +
                               "methods: {use: published, file: all.csv, column: value}");
                  }),
                  "all.csv:4: \"flowshop"));
  EXPECT_TRUE(has(refusal_of([&] { study.load(instances + "methods: " + rival("m7")); }),
                  "study.yaml:7:10: no row of"));
}

TEST_F(PaperTables, TheBestOfALongTableCanBeTheBestKnown) {
  study.scratch.write("long.csv",
                      "instance;algorithm;value\nta001;IG;1290,5\nta001;IG;1280\nta001;SA;1279\n");
  study.run(
      "instances: {generator: taillard, names: ta001, best_known: {file: long.csv, column: value, "
      "where: \"algorithm = 'IG' AND value > 1\"}}\nmethods: neh");
  EXPECT_EQ(study.query("SELECT best_known FROM results"), "1280");
}

TEST_F(PaperTables, TheMeansOfBestAndWorstAndTheMedianAreThoseOfR) {
  const Report report =
      ask("{tables: [{show: [mean_best_rpd, mean_rpd, mean_worst_rpd, median_rpd]}]}");
  const std::vector<std::vector<double>> reference{
      {0.142596679573, 0.637031896067, 1.111826133944, 0.554326450344},
      {0.577747841379, 1.150907136961, 1.681296191134, 1.111111111111},
      {0.788794470894, 1.321105573317, 1.840619862974, 1.168348709757}};
  const auto& cells = std::get<Comparison>(report.tables[0].content).groups[0].cells;
  for (int i = 0; i < 12; ++i)
    EXPECT_NEAR(cells[i / 4][i % 4].value.value(), reference[i / 4][i % 4], 1e-10);
}

TEST_F(PaperTables, TheOrderOfUnbalancedFactorsDoesNotMatter) {
  for (const std::string by : {"[jobs, machines]", "[machines, jobs]"}) {
    const TestResult test = ask("{tests: [{kind: anova, of: value, by: " + by + "}]}").tests[0];
    std::map<std::string, double> squares;
    for (const auto& row : test.tables[0].second.rows)
      squares[to_text(row[0])] = as_number(row[2]).value();
    for (const auto& [source, reference] : {std::pair("jobs", 13695.95321908),
                                            {"machines", 2.10329624},
                                            {"method", 277.98539886},
                                            {"method x jobs", 0.887053001},
                                            {"method x machines", 41.573781396},
                                            {"error within instances", 410.217113665}})
      EXPECT_NEAR(squares.at(source), reference, 1e-6) << source;
    EXPECT_EQ(test.tables.back().first, "residuals");
  }
}

TEST_F(PaperTables, ALevelDecidesWhatIsSignificant) {
  const Report report =
      ask("{level: 0.1%, tests: [{kind: anova, of: value, by: [jobs, machines]}, {kind: anova, of: "
          "value, by: [jobs, machines], level: 0.01}]}");
  EXPECT_TRUE(has(report.tests[0].finding, "At the 0.1% level, the mean depends on jobs."));
  EXPECT_TRUE(
      has(report.tests[1].finding, "At the 1% level, the mean depends on the method and jobs."));
  EXPECT_TRUE(has(refusal("{level: 0.95}"), "q.yaml:1:17: level is the chance"));
}

TEST_F(PaperTables, APaperThatGivesOnlyMeansIsAColumn) {
  const std::string text =
      text_report(ask("{tables: [{by: jobs, methods: m0, show: mean_value, rivals: {Lee: "
                      "{mean_value: {4: 905.25}}}}]}"));
  EXPECT_TRUE(has(text, "m0  Lee (unchecked)"));
  EXPECT_TRUE(has(text, "905.2")) << text;
  EXPECT_TRUE(
      has(refusal("{tables: [{by: jobs, show: mean_rpd, rivals: {Lee: {mean_rpd: {4: 1}}}}]}"),
          "depends on the other methods"));
}

TEST_F(PaperTables, MeasuresStandSideBySideUnderEachMethod) {
  const std::string text = text_report(ask(
      "{tables: [{by: instance, methods: [m0, m1], show: [mean_best_value, mean_worst_value]}]}"));
  EXPECT_TRUE(has(text, "---- m0 ----  ---- m1 ----")) << text;
  EXPECT_TRUE(has(text, " best  worst   best  worst"));
}

TEST_F(PaperTables, AnotherSpecIsCheckedAgainstWhatIsStored) {
  EXPECT_TRUE(has(refusal("{tables: [{by: job, show: mean_value}]}"),
                  "q.yaml:1:24: unknown factor \"job\"; did you mean \"jobs\"?"));
  EXPECT_TRUE(has(refusal("{tests: [{kind: wilcoxon, baseline: m3}]}"), "unknown method label"));
  EXPECT_TRUE(has(refusal("{figures: [{kind: box, width: 8}]}"), "such as 8.5cm"));
  EXPECT_TRUE(
      has(refusal("{figures: [{kind: box, y_axis: {log: true}}]}"), "has names and no numbers"));
  EXPECT_TRUE(
      has(refusal("{}\nmethods: {label: m0, latex: 'IG$_{RS$'}"), "its braces do not pair"));
  study.run(
      "instances: {generator: flowshop, jobs: 4, machines: 2}\nmethods: {use: sa, budget: "
      "{iterations: 4}}");
  EXPECT_TRUE(has(refusal("{tables: [{at: 50%, show: mean_value}]}"), "cools down"));
}

TEST_F(PaperTables, ThePublishedMeanOfMoreInstancesIsLeftOut) {
  const auto total = [&](const std::string& rows) {
    const Report report = ask(
        "{tables: [{by: jobs, methods: m0, show: mean_value, rivals: {Lee: {mean_value: " + rows +
        "}}}]}");
    return std::get<Comparison>(report.tables[0].content).groups.back().cells.back()[0].value;
  };
  EXPECT_EQ(total("{4: 1, 5: 3, all: 2}"), 2);
  EXPECT_EQ(total("{4: 1, 5: 3, 6: 5, all: 3}"), std::nullopt);
}

TEST_F(PaperTables, ACellThatChanceCannotExplainFailsItsTable) {
  study.run(
      "instances: {generator: taillard, names: ta001..ta002}\nreplicates: 3\n"
      "methods: [neh, {use: ig, budget: {iterations: 1}, label: ig}]");
  const Report report = ask(
      "{tables: [{by: instance, show: mean_value, published: {mean_value: {ta001: [1286, 1286], "
      "ta002: [5000, 1365]}}}]}");
  EXPECT_FALSE(report.agreement().holds());
  EXPECT_TRUE(has(text_report(report), "does not reproduce"));
}

TEST_F(PaperTables, NoMethodIsBestThatIsWorseThanTheBaseline) {
  const auto bests = [&](const std::string& baseline) {
    const Report report = ask("{tables: [{baseline: " + baseline + ", show: difference_value}]}");
    return grids_of(report.tables[0]).at(0).best.size();
  };
  EXPECT_EQ(bests("m0"), 0U);
  EXPECT_EQ(bests("m2"), 1U);
}

TEST_F(PaperTables, TheBestOfMoreReplicatesGetsANote) {
  const auto notes = [&](const std::string& measure) {
    return join(ask("{tables: [{show: " + measure + "}]}").tables[0].notes, " ");
  };
  EXPECT_TRUE(
      has(notes("mean_best_value"), "unequal numbers of runs on an instance, such as 2 and 4"));
  EXPECT_FALSE(has(notes("mean_value"), "unequal"));
}

TEST_F(PaperTables, AFigureHidesNothingWithoutAWord) {
  EXPECT_TRUE(has(
      ask("{figures: [{kind: means, by: jobs, of: rpd, y_axis: {max: 0.001}}]}").figures[0].caption,
      "Beyond the limits of the axes: m0, m1, m2."));
  const auto box_of_m1 = [&](const std::string& log) {
    return ask("{figures: [{kind: box, of: {stat: mean_best, of: rpd}, x_axis: {log: " + log +
               "}}]}")
        .figures[0]
        .series[1]
        .points[0];
  };
  constexpr int low = 4;
  constexpr int high = 5;
  ASSERT_EQ(box_of_m1("false")[low], 0);
  EXPECT_GT(box_of_m1("true")[low], 0);
  EXPECT_EQ(box_of_m1("true")[high], box_of_m1("false")[high]);
}

TEST(Failures, TheWorstIsOfAllTheMethodsOfTheExperiment) {
  const Study study;
  study.run(
      "instances: {generator: taillard, names: ta001}\nmethods: [in-order, neh, faulty]\n"
      "report: {missing: worst, tables: [{methods: [neh, faulty], show: [mean_value, mean_rpd]}]}");
  const Report report = study.report();
  const auto& failed = std::get<Comparison>(report.tables[0].content).groups[0].cells.at(1);
  EXPECT_EQ(failed[0].value, 1448);
  EXPECT_NEAR(failed[1].value.value(), 100.0 * (1448 - 1286) / 1286, 1e-9);
}

TEST(Failures, ARunThatFailedIsNeverTheBest) {
  const Study study;
  study.run(
      "instances: {generator: flowshop, jobs: 4, machines: 2, count: 3}\nmethods: [in-order, "
      "faulty]\n"
      "report: {missing: worst, tables: [{show: [success_rate, wins, mean_rdi]}], tests: "
      "[friedman]}");
  const Report report = study.report();
  const auto& cells = std::get<Comparison>(report.tables[0].content).groups[0].cells;
  for (const auto& [measure, own, failed] : {std::tuple(0, 100, 0), {1, 3, 0}, {2, 0, 100}})
    EXPECT_EQ(std::pair(cells[0][measure].value.value(), cells.at(1)[measure].value.value()),
              std::pair(1.0 * own, 1.0 * failed));
  EXPECT_TRUE(
      has(report.tests[0].notes[0], "worst value of any run on its instance: 3 failed runs"));
}

}  // namespace
}  // namespace shoplab::test
