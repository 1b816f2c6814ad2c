#include "shoplab/analysis/analyse.hpp"

#include "shoplab/core/text.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

const std::string small_shops =
    "instances: {generator: flowshop, jobs: [10, 14], machines: 5, count: 4}\n";
const std::string three_by_three_by_two =
    small_shops +
    "methods: {use: ig-rs, removals: [1, 2, 6], temperature: [0, 1, 9], t: [1, 2], budget: "
    "{iterations: t * jobs / 2}}\n";

const Comparison& comparison_in(const Report& report, std::size_t table) {
  return std::get<Comparison>(report.tables.at(table).content);
}

TEST(Calibration, TheAnalysisOfAGridIsThatOfR) {
  const auto rscript = find_program("Rscript");
  if (!rscript) GTEST_SKIP() << "this needs the package r-base-core";
  const Study study;
  study.run(three_by_three_by_two);
  study.scratch.write("runs.txt",
                      "y|instance|jobs|removals|temperature|t\n" +
                          study.query("SELECT rpd, instance, jobs, json_extract(levels, "
                                      "'$.removals'), json_extract(levels, "
                                      "'$.temperature'), json_extract(levels, '$.t') FROM scores "
                                      "JOIN method_factors USING (method)") +
                          '\n');
  const Finished r = Process(study.scratch.folder(), {*rscript, "-e", R"(
    runs <- read.table("runs.txt", header = TRUE, sep = "|")
    runs[-1] <- lapply(runs[-1], factor)
    for (stratum in summary(aov(y ~ (removals * temperature * t) * jobs + Error(instance), runs)))
      write.table(cbind(trimws(rownames(stratum[[1]])), stratum[[1]][c(1, 2, 5)]), sep = "|", quote = FALSE,
                  row.names = FALSE, col.names = FALSE))"})
                         .wait();
  ASSERT_EQ(r.status, 0) << r.err;

  const Rows effects = study.report().tests.back().tables.front().second;
  const auto lines = split(trim(r.out), '\n');
  ASSERT_EQ(lines.size(), 17U);
  ASSERT_EQ(effects.rows.size(), lines.size());
  for (const std::string_view line : lines) {
    const auto cells = split(line, '|');
    const std::string source = cells[0] != "Residuals" ? replace_all(cells[0], ":", " x ")
                               : cells[1] == "6"       ? "error between instances"
                                                       : "error within instances";
    const auto row =
        std::ranges::find(effects.rows, Value(source), [](const auto& found) { return found[0]; });
    ASSERT_NE(row, effects.rows.end()) << source;
    EXPECT_EQ(to_text((*row)[1]), cells[1]) << source;
    EXPECT_NEAR(as_number((*row)[2]).value(), parse_real(cells[2]).value(), 1e-8) << source;
    EXPECT_NEAR(as_number((*row)[4]).value_or(-1), parse_real(cells[3]).value_or(-1), 1e-8)
        << source;
  }
}

TEST(Calibration, AGridGetsTablesAndPlotsOfItsFactors) {
  const Study study;
  study.run(three_by_three_by_two);
  const Report report = analyse(study.database, study.catalog, "study", {.figures = true});
  EXPECT_EQ(report.methods.back(), "ig-rs(removals=6, temperature=9, t=2)");
  EXPECT_EQ(
      study.query("SELECT DISTINCT budget FROM results WHERE jobs = 14 AND method LIKE '%t=2)'"),
      R"({"iterations":14})");

  ASSERT_EQ(report.tables.at(2).title, "By removals");
  const double mean =
      parse_real(study.query("SELECT avg(rpd) FROM scores WHERE method LIKE '%removals=6%'"))
          .value();
  EXPECT_NEAR(comparison_in(report, 2).groups.at(2).cells.at(0).at(0).value.value(), mean, 1e-9);

  const auto figure = [&](const std::string& title) {
    const auto found = std::ranges::find(report.figures, title, &Figure::title);
    return found != report.figures.end() ? *found : Figure();
  };
  const std::vector<double> point = figure("Means by removals").series.at(0).points.at(2);
  EXPECT_NEAR(point[1], mean, 1e-9);
  EXPECT_LT(point[2], mean);
  EXPECT_TRUE(has(figure("Means by removals").caption, "Tukey"));
  EXPECT_EQ(figure("Interaction of removals and t").series.at(1).label, "t=2");
}

TEST(Calibration, AMethodWithoutTheFactorStandsInEveryRow) {
  const Study study;
  study.run(small_shops +
            "methods: [neh, {use: ig-rs, budget: {iterations: [1, 9]}, label: 'IG {iterations}'}]\n"
            "report: {tables: [{by: iterations, methods: [IG *, neh], show: mean_value}]}");
  const Comparison table = comparison_in(study.report(), 0);
  EXPECT_EQ(table.methods, (Words{"IG *", "neh"}));
  EXPECT_GT(table.groups[0].cells[0][0].value, table.groups[1].cells[0][0].value);
  EXPECT_EQ(table.groups[0].cells[1][0].value, table.groups[1].cells[1][0].value);
}

TEST(Calibration, AKeyThatNoBudgetNamesIsStillASlip) {
  EXPECT_TRUE(has(refusal_of([] {
                    Study().load(small_shops +
                                 "methods: {use: ig, removls: [1, 2], budget: {iterations: 5}}");
                  }),
                  "removals"));
}

TEST(Checkpoints, GiveWhatAShorterRunGives) {
  const Study study;
  // The plain search gains more often than a thinned trace would keep.
  study.run(R"(
instances: {generator: flowshop, jobs: 150, machines: 10, count: 2}
objective: total_flowtime
methods: {use: ga, population: 10, budget: {iterations: [77, 300, 1200]}, label: 'n{iterations}'}
report:
  tables:
    - {by: iterations, show: mean_value}
    - {at: [77 iterations, 25%, 100%], methods: n1200, show: mean_value}
)");
  ASSERT_EQ(study.query("SELECT count(*) > 2 * 64 FROM traces WHERE method = 'n1200'"), "1");
  const Report report = study.report();
  for (std::size_t row = 0; row < 3; ++row)
    EXPECT_EQ(comparison_in(report, 1).groups.at(row).cells[0][0].value.value(),
              comparison_in(report, 0).groups.at(row).cells[0][0].value);
}

TEST(Checkpoints, AreRefusedWhereTheyWouldMislead) {
  const auto refusal = [](const std::string& method, const std::string& table) {
    return refusal_of([&] {
      Study().load(small_shops + "methods: " + method + "\nreport: {tables: [{" + table + "}]}");
    });
  };
  EXPECT_TRUE(has(refusal("ig", "at: 50%, show: mean_value"),
                  "since it makes its beam as wide as its budget allows"));
  EXPECT_TRUE(has(refusal("{use: ig-rs, budget: {seconds: 1}}", "at: 2 s, show: mean_value"),
                  "stops after 1 s"));
  EXPECT_TRUE(has(refusal("ig-rs", "at: 50%, show: mean_idle_gap"), "only the objective's value"));
  EXPECT_TRUE(has(refusal("ig-rs", "at: 0.5, show: mean_value"), "study.yaml:3:24: `at` takes"));
}

TEST_F(WithPython, OnlyNumberedReportsGiveAValueAfterSomeIterations) {
  write_code(R"(
def solve(instance, run):
    orders = sorted([[0, 1, 2], [2, 1, 0]], key=instance.makespan, reverse=True)
    for order, iteration in zip(orders, (0, 80)):
        if run.params["how"] != "silent":
            run.report(order, iteration if run.params["how"] == "numbered" else None)
    return orders[1]
)");
  study.run(
      three_shops +
      method(
          ", params: {how: [numbered, bare, silent]}, budget: {iterations: 100}, label: '{how}'") +
      "report: {tables: [{at: [50%, 100%], methods: numbered, show: mean_value}, {at: 50%, "
      "methods: bare, show: mean_value},"
      " {at: 50%, methods: silent, show: mean_value}]}");
  const Report report = study.report();
  EXPECT_GT(comparison_in(report, 0).groups[0].cells[0][0].value,
            comparison_in(report, 0).groups[1].cells[0][0].value);
  for (const std::size_t table : {1, 2})
    EXPECT_TRUE(has(report.tables[table].notes.at(0), "Only 0 of 3 instances"));
}

}  // namespace
}  // namespace shoplab::test
