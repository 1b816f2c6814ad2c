// Instances by content, schedules as rows, and the aggregates.

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/questions/ready_query.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"
#include "support/futures.hpp"
#include "support/mixed_shops.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

class Questions : public testing::Test {
 protected:
  Rows rows(const std::string& text, const Record& given = {}) const {
    Connection db = open_for_reading(study.database);
    add_schedule_tables(db, study.catalog);
    let_views_lead(db);
    UserSql sql = UserSql::interactive(std::move(db));
    Statement statement = prepare_question(sql, text);
    bind_parameters(sql, statement, QueryText(text), given);
    return statement.all_rows();
  }

  std::string ask(const std::string& text, const Record& given = {}) const {
    Words lines;
    for (const std::vector<Value>& row : rows(text, given).rows) {
      Words cells;
      for (const Value& cell : row) cells.push_back(to_text(cell));
      lines.push_back(join(cells, "|"));
    }
    return join(lines, "\n");
  }

  std::string bundled(const std::string& name, const Record& given) const {
    return ask(std::string(named(study.catalog.queries, name, "query").text), given);
  }

  Study study;
};

TEST_F(Questions, AKeyFollowsTheContentAndNotTheName) {
  study.scratch.write("mine.json", instance_json(generate("taillard", {{"names", "ta001"}})));
  const std::string drawn =
      "instances: {generator: flowshop, jobs: 4, machines: 2}\nmethods: neh\n";
  study.run("name: a\n" + drawn);
  study.run("name: b\nseed: 2\n" + drawn);
  study.run("name: c\nobjective: total_flowtime\n" + drawn);
  study.run(
      "name: d\ninstances: [{generator: taillard, names: ta001}, {files: mine.json}]\nmethods: "
      "neh\n");
  EXPECT_EQ(
      study.query("SELECT group_concat(experiment) FROM results GROUP BY instance_key ORDER BY 1"),
      "a,c\nb\nd,d");
  EXPECT_EQ(
      study.query(
          "SELECT problem, jobs FROM instances JOIN scores USING (instance_key, experiment, jobs)"
          " WHERE experiment = 'c'"),
      "F2 | prmu | sum Fj|4");
  // Other databases have this key, so it may never change.
  EXPECT_EQ(study.query("SELECT DISTINCT instance_key FROM instances WHERE experiment = 'd'"),
            "324b237b90fbc3c2");
}

TEST_F(Questions, TheFuturesOfARandomShopAreAPartOfItsContent) {
  const std::string spec =
      "instances: {generator: taillard, names: ta001, noise: {gamma: 0.1}}\nmethods: neh\n";
  study.run("name: a\n" + spec);
  study.run("name: b\nseed: 2\n" + spec);
  EXPECT_EQ(study.query("SELECT count(DISTINCT instance_key) FROM instances"), "2");
}

TEST_F(Questions, AUsersOwnTableOfTheNameOfANewViewStays) {
  study.scratch.write("results.sqlite", bytes_of(SHOPLAB_SOURCE "/tests/fixtures/format-5.db"));
  Connection(study.database, Connection::Access::write)
      .execute("CREATE TABLE Instances AS SELECT 'mine'");
  study.scratch.write("s.yaml",
                      "instances: {generator: flowshop, jobs: 4, machines: 2}\nmethods: neh\n");
  EXPECT_EQ(shoplab(study.scratch, {"run", "s.yaml", "--db", study.database}).status, 0);
  EXPECT_EQ(study.query("SELECT * FROM instances"), "mine");
  EXPECT_EQ(study.query("SELECT count(*) > 1, count(*) - count(instance_key) FROM results"), "1|0");
}

TEST_F(Questions, EveryMetricFromTheRowsIsTheCheckers) {
  Rng rng(30);
  std::map<std::string, Features> features;
  for (int number = 0; number < 150; ++number) {
    Instance shop = mixed_shop(rng, {.most_jobs = 4, .most_steps = 3, .shortest = number % 2});
    if (number % 3 == 0) shop = with_random_changes(rng, shop);
    if (number % 3 == 1 && number > 60)
      shop = shop_with_resources(rng, number / 3, {.most_jobs = 4, .most_steps = 3});
    if (number % 5 == 0) shop = with_random_earliness_weights(rng, shop);
    features[fmt::format("shop{}", number)] = features_of(shop);
    study.scratch.write(fmt::format("shop{}.json", number), instance_json(shop));
  }
  study.run(
      "instances:\n  - {files: 'shop*.json', <<: &powers {busy_power: 5, idle_power: 2}}\n"
      "  - {<<: *powers, generator: dynamic-jobshop, machines: 3, operations: 1..3, utilisation: "
      "0.8, warmup: "
      "5, jobs: 20, "
      "due_factor: 2, count: 2,"
      " noise: {gamma: 0.3}, failures: {mtbf: 200, mttr: 20}, scenarios: 3}\n"
      "methods: [spt, {use: reference, budget: {iterations: 2}}]\n");
  study.run(
      "name: hit\ninstances: {busy_power: 5, idle_power: 2, generator: hybrid, jobs: 6, stages: 2, "
      "machines_per_stage: 2, "
      "due_factor: 2}\n"
      "methods: {use: grasp-ils, budget: {iterations: 2}, breakdown: {at: 0.3}}\n");

  Features seen;
  for (const auto& row : rows("SELECT instance FROM results WHERE checked").rows)
    seen = seen | features[to_text(row[0])];
  for (const auto& [feature, words, symbol] : feature_definitions)
    EXPECT_TRUE(seen.has(feature)) << words;

  const std::string metrics = bytes_of(SHOPLAB_SOURCE "/tests/engine/store/metrics.sql");
  Words means;
  Words differences;
  for (const auto& [name, objective] : all_objectives) {
    means.push_back(fmt::format("avg({0}) AS {0}", name));
    differences.push_back(
        fmt::format("sum(coalesce(abs(m.{0} - r.{0}) > 1e-9, m.{0} IS NOT r.{0})) AS {0}", name));
  }
  const Rows wrong =
      rows(fmt::format("SELECT {} FROM results AS r LEFT JOIN (SELECT run_id, {} FROM "
                       "({}) GROUP BY run_id) AS m USING (run_id)"
                       " WHERE checked AND r.makespan > 0",
                       join(differences, ", "), join(means, ", "), metrics));
  for (std::size_t column = 0; column < wrong.columns.size(); ++column)
    EXPECT_EQ(wrong.rows[0][column], Value(0)) << wrong.columns[column];
  EXPECT_EQ(study.query("SELECT status FROM results WHERE experiment = 'hit'"), "ok");
  EXPECT_EQ(ask("SELECT count(*) FROM operations AS o LEFT JOIN instance_operations AS i USING "
                "(instance_key, job, operation, machine) JOIN instances USING (instance_key)"
                " WHERE time IS NULL OR (o.worker IS i.worker AND time <> processing AND problem "
                "NOT LIKE '%stoch%')"),
            "0");
}

TEST_F(Questions, AQuestionAboutOneRunUnpacksNoOther) {
  study.run(
      "instances: {generator: flowshop, jobs: 3, machines: 2, count: 2}\nmethods: [in-order, "
      "faulty]\n");
  Connection(study.database, Connection::Access::write)
      .execute(
          "UPDATE solutions SET schedule = x'ff' WHERE id IN (SELECT solution_id FROM runs WHERE "
          "number = 2)");
  const std::string first = "(SELECT run_id FROM results LIMIT 1)";
  EXPECT_EQ(ask("SELECT count(*) FROM operations WHERE run_id = " + first), "6");
  EXPECT_EQ(ask("SELECT count(*) FROM operations JOIN results USING (run_id) WHERE instance LIKE "
                "'%1' AND method = 'in-order'"),
            "6");
  EXPECT_EQ(ask("SELECT count(*) FROM operations WHERE run_id = " + first +
                " AND (job = 1 OR job = '3')"),
            "4");
  EXPECT_EQ(
      ask("SELECT count(*) FROM operations WHERE run_id IN ('x', NULL, 7) OR run_id = " + first),
      "6");
  EXPECT_EQ(ask("SELECT count(*) FROM operations WHERE run_id = " + first + " AND scenario = 2"),
            "0");
  EXPECT_EQ(ask("SELECT count(*) FROM instance_jobs JOIN operations USING (instance_key, job) JOIN "
                "scores USING (run_id)"
                " WHERE instance LIKE '%1' AND method = 'in-order'"),
            "6");
  EXPECT_TRUE(has(refusal_of([&] { ask("SELECT count(*) FROM operations"); }), "damaged"));
}

TEST_F(Questions, ASpecsSqlSeesTheSchedulesOfItsOwnExperiment) {
  const std::string methods = "methods: neh\n";
  study.run("name: other\ninstances: {generator: flowshop, jobs: 9, machines: 2}\n" + methods);
  const std::string spec = "instances: {generator: flowshop, jobs: 3, machines: 2}\n" + methods;
  study.run(spec +
            "report: {tables: [{title: T, sql: 'SELECT count(*), median(job), (SELECT count(*) "
            "FROM instances) FROM operations'}]}\n");
  EXPECT_EQ(std::get<Rows>(study.report().tables[0].content).rows[0],
            (std::vector<Value>{6, 2.0, 1}));
  EXPECT_TRUE(has(refusal_of([&] {
                    study.load(
                        spec +
                        "claims: [{says: x, sql: 'SELECT avg(end) FROM results, operations', "
                        "published: 1, tolerance: sampling}]\n");
                  }),
                  "needs a tolerance in numbers"));
}

TEST_F(Questions, TheBundledQueriesTellOfMachinesJobsAndMethods) {
  study.scratch.write("shop.json", instance_json(flow_shop({{3, 1}, {1, 6}})));
  study.run("instances: {files: shop.json}\nmethods: [in-order, neh]\n");
  const Record run{{"run_id", study.query("SELECT substr(run_id, 1, 6) FROM results LIMIT 1")}};
  EXPECT_EQ(bundled("utilisation", run), "1|2|4|0|0|40\n2|2|7|0|0|70");
  EXPECT_EQ(bundled("waiting", run), "2|0||10|7|3\n1|0||4|4|0");
  EXPECT_TRUE(bundled("worst-instances", {{"experiment", "study"}, {"method", "in-order"}})
                  .starts_with("shop|10|8|25|2|" + run.text("run_id")));
  EXPECT_TRUE(bundled("time-to-target", {{"experiment", "study"}}).ends_with("\nin-order|1|0||"));
  EXPECT_TRUE(
      has(bundled("time-to-target", {{"experiment", "study"}, {"within", "25"}}), "in-order|1|1|"));
}

TEST_F(Questions, TheAggregatesEqualRs) {
  if (!find_program("Rscript")) GTEST_SKIP() << "this needs the package r-base-core";
  study.run("instances: {generator: flowshop, jobs: 3, machines: 2}\nmethods: neh\n");
  Rng rng(7);
  std::string script = "options(digits = 17)\n";
  std::vector<Value> ours;
  for (const int count : {2, 3, 10, 101}) {
    Words numbers;
    while (std::ssize(numbers) < count)
      numbers.push_back(to_text(1e6 + std::floor(40 * rng.unit()) / 8));
    script +=
        fmt::format("x <- c({}); cat(median(x), sd(x), quantile(x, c(0, .125, .95, 1)), '')\n",
                    join(numbers, ","));
    const Rows found =
        rows(fmt::format("SELECT median(value), stdev(value), percentile(value, 0), "
                         "percentile(value, 12.5), percentile(value, 95),"
                         " percentile(value, 100) FROM json_each('[null, {}]')",
                         join(numbers, ",")));
    ours.insert(ours.end(), found.rows[0].begin(), found.rows[0].end());
  }
  const std::string printed =
      Process(study.scratch.folder(), {"Rscript", study.scratch.write("a.R", script)}).wait().out;
  const auto theirs = split(trim(printed), ' ');
  ASSERT_EQ(theirs.size(), ours.size());
  for (std::size_t at = 0; at < ours.size(); ++at)
    EXPECT_NEAR(as_number(ours[at]).value(), parse_real(theirs[at]).value(), 1e-9);
}

TEST_F(Questions, TheAggregatesServeAsWindowsAndRefuseWhatIsNoNumber) {
  study.run("instances: {generator: flowshop, jobs: 3, machines: 2}\nmethods: neh\n");
  EXPECT_EQ(ask("SELECT median(value) OVER (ORDER BY key ROWS 1 PRECEDING) FROM json_each('[4, 2, "
                "null, 9]')"),
            "4\n3\n2\n9");
  EXPECT_EQ(ask("SELECT stdev(1), median(NULL)"), "|");
  EXPECT_TRUE(has(refusal_of([&] { ask("SELECT median(method) FROM results"); }), "takes numbers"));
  EXPECT_TRUE(has(refusal_of([&] { ask("SELECT percentile(1, 101)"); }), "from 0 to 100"));
}

}  // namespace
}  // namespace shoplab::test
