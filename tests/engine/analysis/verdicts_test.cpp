#include <cmath>
#include <numbers>
#include <numeric>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/analysis/verdicts/cells.hpp"
#include "shoplab/analysis/verdicts/claims.hpp"
#include "shoplab/core/text.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

/// A study whose truth is known: five classes of 20 instances, far apart. A's values are uniform
/// within 10 of 100 times the class, and B's are A's plus the same again, around 1.
struct Simulated {
  static constexpr int size = 100;
  static constexpr double true_mean = 300;
  static constexpr double true_error = 0.57735;  // of A's mean, and of the mean difference

  explicit Simulated(Rng& rng) {
    for (int i = 0; i < size; ++i) {
      design.instances.push_back({std::to_string(i), i / 20, {}});
      a.push_back(100.0 * (1 + design.instances.back().instance_class) + 20 * rng.unit() - 10);
      b.push_back(a.back() + 1 + 20 * rng.unit() - 10);
    }
  }

  double mean() const { return std::reduce(a.begin(), a.end()) / size; }

  std::vector<Claim> judge(std::vector<ClaimSpec> claims) const {
    Connection db = Connection::in_memory();
    db.execute("CREATE TABLE results (instance, method, value)");
    for (int i = 0; i < size; ++i)
      db.prepare("INSERT INTO results VALUES (?1, 'A', ?2), (?1, 'B', ?3)")
          .with(std::to_string(i), a[i], b[i])
          .run();
    UserSql sql = UserSql::for_spec(std::move(db), size);
    for (ClaimSpec& claim : claims) claim.tolerance = "sampling";
    return ClaimJudge(sql, claims, design).verdicts();
  }

  Design design;
  std::vector<double> a;
  std::vector<double> b;
};

CellData cell_of(const Measure& measure, const std::vector<double>& values) {
  CellData data{measure};
  for (const double value : values) data.own.push_back({static_cast<int>(data.own.size()), value});
  return data;
}

const Placed mean_of_a{"SELECT avg(value) FROM results WHERE method = 'A'"};

TEST(Sampling, ATrueClaimDiffersAtTheStatedRateAndALargeEffectIsFound) {
  constexpr int studies = 600;
  Rng rng(1);
  int false_alarms = 0;
  int found = 0;
  for (int study = 0; study < studies; ++study) {
    const double papers = Simulated(rng).mean();
    const double effect = 5 * std::numbers::sqrt2 * Simulated::true_error;
    const auto claims = Simulated(rng).judge({{.sql = mean_of_a, .published = papers},
                                              {.sql = mean_of_a, .published = papers + effect}});
    false_alarms += claims[0].verdict == ClaimVerdict::differs ? 1 : 0;
    found += claims[1].verdict == ClaimVerdict::differs ? 1 : 0;
  }
  RecordProperty("false_alarms", false_alarms);
  RecordProperty("found", found);
  // A binomial count with a mean of 6 is within these 997 times in 1000.
  EXPECT_GE(false_alarms, 1);
  EXPECT_LE(false_alarms, 15);
  EXPECT_GE(found, 0.97 * studies);
}

TEST(Sampling, TheErrorIsWithinClassesForMeansSumsAndJoins) {
  Rng rng(2);
  const auto claims = Simulated(rng).judge(
      {{.sql = mean_of_a, .at_least = 0},
       {.sql = {"SELECT sum(value) / 100 FROM results WHERE method = 'A'"}, .at_least = 0},
       {.sql = {"SELECT avg(b.value - a.value) FROM results a JOIN results b USING (instance) "
                "WHERE a.method < b.method"},
        .at_least = 0}});
  for (const Claim& claim : claims)
    EXPECT_NEAR(claim.standard_error.value(), Simulated::true_error, 0.2 * Simulated::true_error)
        << claim.spec.sql.text;
}

TEST(Sampling, AnOrderIsBorderlineUntilItIsClear) {
  Rng rng(3);
  const Simulated study(rng);
  const double mean = study.mean();
  const auto claims = study.judge({{.sql = mean_of_a, .at_least = mean - 0.5},
                                   {.sql = mean_of_a, .at_least = mean - 3},
                                   {.sql = mean_of_a, .at_most = mean - 0.5},
                                   {.sql = mean_of_a, .at_most = mean - 3}});
  for (int i = 0; i < 4; ++i) {
    EXPECT_EQ(claims[i].verdict, i < 2 ? ClaimVerdict::reproduced : ClaimVerdict::differs);
    EXPECT_EQ(claims[i].is_borderline, i % 2 == 0);
  }
}

TEST(Sampling, TheAllowanceGrowsWithRoundingAndWithASmallerPaper) {
  Rng rng(4);
  Simulated study(rng);
  const ClaimSpec claim{.sql = mean_of_a, .published = Simulated::true_mean};
  const double usual = study.judge({claim})[0].allowance.value();
  EXPECT_NEAR(
      study.judge({{.sql = mean_of_a, .published = 300, .rounding = 0.5}})[0].allowance.value(),
      usual + 0.5, 1e-9);
  study.design.papers_share = 1.0 / 7;
  EXPECT_NEAR(study.judge({claim})[0].allowance.value(), 2 * usual, 1e-9);
}

TEST(Sampling, OneTrueCellInTwentyIsOut) {
  constexpr int tables = 1000;
  Rng rng(5);
  const Measure mean = measure_named("mean_value");
  int out = 0;
  for (int table = 0; table < tables; ++table) {
    const Simulated ours(rng);
    Cell cell{ours.mean(), Simulated(rng).mean()};
    CellJudge(ours.design).judge(cell, cell_of(mean, ours.a), 0);
    out += cell.agrees.value() ? 0 : 1;
  }
  RecordProperty("out", out);
  EXPECT_NEAR(out, cell_level * tables, 21);  // three standard deviations
}

TEST(Sampling, CellsThatStrayTogetherAreAllowedToDoSo) {
  Rng rng(6);
  const Measure mean = measure_named("mean_value");
  const Simulated first(rng);
  CellJudge alike(first.design);
  CellJudge apart(first.design);
  for (int i = 0; i < 40; ++i) {
    std::vector<double> values = Simulated(rng).a;
    Cell cell{300, 300};
    apart.judge(cell, cell_of(mean, values), 0);
    for (int k = 0; k < Simulated::size; ++k) values[k] += 3 * first.a[k];
    alike.judge(cell, cell_of(mean, values), 0);
  }
  EXPECT_GE(apart.agreement().by_chance, 33);
  EXPECT_LT(alike.agreement().by_chance, 33);
}

/// Thirty given instances that lie far apart, with three replicates whose spread grows with them.
struct Replicated {
  explicit Replicated(Rng& rng) {
    for (int i = 0; i < 30; ++i) {
      design.instances.push_back({std::to_string(i), i, {}, true});
      std::vector<double>& runs = values.emplace_back(3);
      for (double& run : runs)
        run = 100 * i + (1 + i / 10.0) * (rng.unit() + rng.unit() + rng.unit());
    }
  }

  CellData cell(const Measure& measure) const {
    CellData data{measure};
    for (const std::vector<double>& runs : values) {
      const double value = measure.statistic == Statistic::mean
                               ? std::reduce(runs.begin(), runs.end()) / 3
                               : std::ranges::min(runs);
      data.own.push_back({static_cast<int>(data.own.size()), value, true, true, runs});
    }
    return data;
  }

  double value(const Measure& measure) const {
    double sum = 0;
    for (const CellData::Part& part : cell(measure).own) sum += part.value;
    return sum / 30;
  }

  std::vector<Claim> judge(std::vector<ClaimSpec> claims) const {
    Connection db = Connection::in_memory();
    db.execute("CREATE TABLE results (instance, method, replicate, seed, stop_reason, value)");
    Statement insert = db.prepare("INSERT INTO results VALUES (?1, 'A', ?2, ?2, '', ?3)");
    for (int i = 0; i < 90; ++i)
      insert.with(std::to_string(i / 3), 1 + i % 3, values[i / 3][i % 3]).run();
    UserSql sql = UserSql::for_spec(std::move(db), 90);
    for (ClaimSpec& claim : claims) claim.tolerance = "sampling";
    return ClaimJudge(sql, claims, design).verdicts();
  }

  Design design;
  std::vector<std::vector<double>> values;
};

TEST(Sampling, OnGivenInstancesOneTrueCellInTwentyIsOut) {
  constexpr int tables = 1000;
  Rng rng(7);
  for (const std::string name : {"mean_value", "mean_best_value"}) {
    const Measure measure = measure_named(name);
    int out = 0;
    for (int table = 0; table < tables; ++table) {
      const Replicated ours(rng);
      Cell cell{ours.value(measure), Replicated(rng).value(measure)};
      CellJudge(ours.design).judge(cell, ours.cell(measure), 0);
      out += cell.agrees.value() ? 0 : 1;
    }
    RecordProperty(name, out);
    EXPECT_NEAR(out, cell_level * tables, 21) << name;
  }
}

TEST(Sampling, OnGivenInstancesATrueClaimDiffersAtTheStatedRateAndALargeEffectIsFound) {
  constexpr int studies = 300;
  constexpr double error_of_difference = 0.19374;  // each run has the variance (1 + i / 10)^2 / 4
  Rng rng(8);
  const Measure mean = measure_named("mean_value");
  int false_alarms = 0;
  int of_one_instance = 0;
  int found = 0;
  for (int study = 0; study < studies; ++study) {
    const Replicated paper(rng);
    const auto claims = Replicated(rng).judge(
        {{.sql = mean_of_a, .published = paper.value(mean)},
         {.sql = {"SELECT avg(value) FROM results WHERE instance = '7'"},
          .published = paper.cell(mean).own[7].value},
         {.sql = mean_of_a, .published = paper.value(mean) + 5 * error_of_difference}});
    false_alarms += claims[0].verdict == ClaimVerdict::differs ? 1 : 0;
    of_one_instance += claims[1].verdict == ClaimVerdict::differs ? 1 : 0;
    found += claims[2].verdict == ClaimVerdict::differs ? 1 : 0;
  }
  RecordProperty("false_alarms", false_alarms);
  RecordProperty("of_one_instance", of_one_instance);
  RecordProperty("found", found);
  // A binomial count with a mean of 3 is above this once in 1000 times.
  EXPECT_LE(false_alarms, 9);
  EXPECT_LE(of_one_instance, 9);
  EXPECT_GE(found, 0.95 * studies);
}

TEST(Sampling, OneReplicateOnGivenInstancesShowsNoSpread) {
  const Study study;
  const std::string spec = R"(
instances: {generator: taillard, names: ta001..ta010}
methods: [neh, shuffle]
report: {tables: [{show: mean_value, published: {mean_value: {all: [1262.1, 1400]}}}]}
claims:
  - {says: a, sql: "SELECT avg(value) FROM results WHERE method = 'neh'", published: 1270, tolerance: sampling}
  - {says: b, sql: &b "SELECT avg(value) FROM results WHERE method = 'shuffle'", published: 1400, tolerance: sampling}
  - {says: c, sql: *b, at_least: 1000, tolerance: sampling}
)";
  study.run(spec);
  const Report report = study.report();
  EXPECT_EQ(report.claims[0].verdict, ClaimVerdict::differs);
  EXPECT_EQ(report.claims[1].verdict, ClaimVerdict::not_run);
  EXPECT_TRUE(has(report.claims[1].reason, "`replicates`"));
  EXPECT_EQ(std::pair(report.claims[2].verdict, report.claims[2].is_borderline),
            std::pair(ClaimVerdict::reproduced, true));
  EXPECT_EQ(report.agreement().cells, 1);
  EXPECT_TRUE(has(report.tables[0].notes.back(), "Not judged: 1 cell"));

  study.run(spec + "published_instances: others");
  EXPECT_EQ(study.report().claims[0].verdict, ClaimVerdict::reproduced);
  EXPECT_EQ(study.report().agreement().cells, 2);
}

TEST(Sampling, ASpecJudgesItsClaimsAndCells) {
  const Study study;
  study.run(R"(
instances: {generator: flowshop, jobs: [5, 50], machines: 1, count: 40}
methods: in-order
report: {tables: [{by: jobs, show: mean_value, published: {mean_value: {5: [250], 50: [2000]}}}]}
claims:
  - {says: the true mean, sql: SELECT avg(value) FROM scores, published: 1375, tolerance: sampling}
  - {says: another, sql: SELECT avg(value) FROM results, published: 1250, tolerance: sampling}
  - {says: a time, sql: SELECT avg(cpu_seconds) FROM results, at_most: 10}
)");
  const Report report = analyse(study.database, study.catalog, "study", {.timings = false});
  EXPECT_EQ(report.claims[0].verdict, ClaimVerdict::reproduced);
  EXPECT_EQ(report.claims[1].verdict, ClaimVerdict::differs);
  EXPECT_TRUE(has(report.claims[2].reason, "--no-timings"));
  const auto& groups = std::get<Comparison>(report.tables[0].content).groups;
  EXPECT_EQ(groups[0].cells[0][0].agrees, true);
  EXPECT_EQ(groups[1].cells[0][0].agrees, false);
  EXPECT_EQ(report.agreement().cells, 2);
}

TEST(Sampling, ADeterministicMethodOnGivenInstancesMustMatch) {
  const Study study;
  study.run(R"(
instances: {generator: taillard, names: ta001..ta002}
methods: neh
report: {tables: [{by: instance, show: mean_value, published: {mean_value: {ta001: [1286], ta002: [1366]}}}]}
)");
  const Agreement agreement = study.report().agreement();
  EXPECT_EQ(std::tuple(agreement.cells, agreement.agreeing, agreement.by_chance),
            std::tuple(2, 1, 2));
}

TEST(Sampling, AClaimMeansTheSameAsOnTheViews) {
  const Study study;
  study.run(R"(
instances: {generator: flowshop, jobs: 5, machines: 2, count: 9}
methods: {use: neh, label: "30"}
claims:
  - {says: a, sql: &a SELECT avg(makespan / 7) FROM results WHERE method = 30, at_least: 0}
  - {says: b, sql: *a, at_least: 0, tolerance: sampling}
  - {says: d, sql: &d SELECT sum(jobs) FROM scores WHERE is_best, at_least: 0}
  - {says: e, sql: *d, at_least: 0, tolerance: sampling}
)");
  const std::vector<Claim> claims = study.report().claims;
  EXPECT_EQ(claims.at(0).measured.value(), claims.at(1).measured);
  EXPECT_EQ(claims.at(2).measured.value(), claims.at(3).measured);
}

TEST(Sampling, OneInstanceGivesNoVerdict) {
  const Study study;
  study.run(
      "instances: {generator: flowshop, jobs: 5, machines: 2}\nmethods: neh\n"
      "claims: {says: a, sql: SELECT avg(value) FROM results, published: 1, tolerance: sampling}");
  const Claim claim = study.report().claims.at(0);
  EXPECT_EQ(claim.verdict, ClaimVerdict::not_run);
  EXPECT_TRUE(has(claim.reason, "too few instances"));
}

}  // namespace
}  // namespace shoplab::test
