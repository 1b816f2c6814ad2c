#include "shoplab/store/database.hpp"

#include <filesystem>
#include <future>

#include "shoplab/core/text.hpp"
#include "shoplab/store/experiments.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

const std::string small =
    "instances: {generator: flowshop, jobs: 5, machines: 2, count: 3}\nmethods: [neh, in-order]\n";

TEST(Database, TheViewsHaveTheirPublicColumns) {
  EXPECT_EQ(join(reserved_columns(), " "),
            "run_id experiment instance method replicate seed status stop_reason objective value "
            "makespan total_flowtime "
            "mean_flowtime total_tardiness idle_gap lower_bound best_known jobs stages machines "
            "factors params extras "
            "cpu_seconds wall_seconds algorithm budget breakdown best rpd rpd_best_known is_best "
            "total_weighted_tardiness total_weighted_flowtime max_tardiness tardy_jobs "
            "total_earliness_tardiness over_budget checked known_as best_known_source "
            "startup_seconds environment");
}

TEST(Database, ScoresCompareWithinAnExperimentAndHandleABestOfZero) {
  Study study;
  study.scratch.write("a.csv", "job,M,due\nx,2,2\ny,6,8\n");
  const std::string instances = "instances: {files: a.csv}\n";
  study.run(instances +
            "name: late\nobjective: total_tardiness\nmethods: {use: in-order, rotate: [0, 1]}");
  study.run(instances +
            "name: flow\nobjective: mean_flowtime\nmethods: {use: in-order, rotate: [0, 1]}");
  study.run(instances +
            "name: alone\nobjective: mean_flowtime\nmethods: [{use: in-order, rotate: 1}, faulty]");
  EXPECT_EQ(study.query("SELECT experiment, value, best, rpd, is_best FROM scores ORDER BY 1, 2"),
            "alone|7|7|0|1\nflow|5|5|0|1\nflow|7|5|40|0\nlate|0|0|0|1\nlate|6|0||0");
}

TEST(Database, AFileThatIsNotOursIsRefusedAndLeftAsItIs) {
  Study study;
  study.run(small);
  const std::string whole = bytes_of(study.database);
  const auto altered = [&](const std::string& name, const std::string& bytes,
                           const std::string& sql) {
    Connection(study.scratch.write(name, bytes), Connection::Access::write).execute(sql);
    return study.scratch.path(name);
  };
  const std::vector<std::pair<std::string, std::string>> files{
      {altered("foreign", "", "CREATE TABLE notes (text)"), "another program's database"},
      {altered("newer", whole, "PRAGMA user_version = 99"), "a newer shoplab wrote this"},
      {study.scratch.write("text", std::string(500, 'x')), "not a database"},
      {study.scratch.write("cut", whole.substr(0, whole.size() / 2)), "malformed"},
  };
  for (const auto& [path, message] : files) {
    const std::string before = bytes_of(path);
    EXPECT_TRUE(has(refusal_of([&, file = path] { open_for_writing(file); }), message));
    EXPECT_TRUE(has(refusal_of([&, file = path] { open_for_reading(file); }), message));
    EXPECT_TRUE(bytes_of(path) == before) << path;
  }
}

TEST(Database, ReadingMakesNoFileAndAnyNameIsJustAName) {
  Study study;
  EXPECT_TRUE(has(refusal_of([&] { open_for_reading(study.database); }), "no database here yet"));
  EXPECT_FALSE(std::filesystem::exists(study.database));
  study.database = study.scratch.path("é 100%?mode=memory#.db");
  study.run(small);
  EXPECT_TRUE(std::filesystem::exists(study.database));
}

TEST(Database, WaitsForAnotherProgramThatIsCreatingIt) {
  const Study study;
  const Connection other(study.database, Connection::Access::write);
  std::optional<Transaction> lock(std::in_place, other);
  auto opened = std::async(std::launch::async, [&] { return open_for_writing(study.database); });
  EXPECT_EQ(opened.wait_for(std::chrono::milliseconds(200)), std::future_status::timeout);
  lock.reset();
  EXPECT_EQ(opened.get().prepare("PRAGMA journal_mode").first_value(), Value("wal"));
}

TEST(UserSql, CanReadAndDoNothingElse) {
  Study study;
  study.run(small);
  const std::string other = study.scratch.path("other.db");
  // The guard must hold on its own, so the connection under it may write.
  UserSql sql = UserSql::interactive(open_for_writing(study.database));
  for (const std::string& statement : std::vector<std::string>{
           "DELETE FROM runs", "UPDATE runs SET value = 0 RETURNING 1", "DROP VIEW scores",
           "CREATE TEMP TABLE t (x)", "ATTACH '" + other + "' AS other",
           "VACUUM INTO '" + other + "'", "PRAGMA user_version = 5", "PRAGMA query_only = OFF",
           "PRAGMA journal_mode = OFF", "SELECT 1; DELETE FROM runs", "SELECT load_extension('x')",
           "UPDATE sqlite_master SET sql = ''"}) {
    EXPECT_NE(refusal_of([&] { sql.prepare(statement).run(); }), "") << statement;
  }
  EXPECT_FALSE(std::filesystem::exists(other));
  EXPECT_EQ(
      sql.prepare("SELECT count(*) FROM results, json_each(params); -- the end").first_integer(),
      9);
  EXPECT_EQ(sql.prepare("SELECT count(*) FROM pragma_table_info('results')").first_integer(),
            42 + later_metrics.size());
}

}  // namespace
}  // namespace shoplab::test
