#include "shoplab/runner/runner.hpp"

#include <algorithm>
#include <filesystem>

#include "shoplab/runner/dry_run.hpp"
#include "shoplab/runner/judging/audit.hpp"
#include "shoplab/store/database.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

std::string spec(const std::string& jobs, const std::string& methods) {
  return "replicates: 2\ninstances: {generator: flowshop, machines: 3, count: 5, jobs: " + jobs +
         "}\nmethods: " + methods + "\n";
}

TEST(Runner, RowsDoNotDependOnThreadsOrOnTheOrderOfTheSpec) {
  Study one;
  Study many;
  EXPECT_EQ(one.run(spec("[6, 9]", "[neh, shuffle]"), {.threads = 1}).computed, 30);
  many.run(spec("[9, 6]", "[shuffle, neh]"), {.threads = 4});
  EXPECT_EQ(rows_without_times(one.database), rows_without_times(many.database));
  EXPECT_EQ(
      one.query(
          "SELECT count(DISTINCT run_id), count(DISTINCT seed) FROM results WHERE status = 'ok'"),
      "30|20");
}

TEST(Runner, ComputesOnlyWhatIsNew) {
  Study study;
  study.run(spec("[6]", "[neh, shuffle]"));
  EXPECT_EQ(study.run(spec("[6]", "[neh, shuffle]")).computed, 0);
  EXPECT_EQ(study.run(spec("[6]", "[shuffle, {use: neh, ties: first, label: other}]")).computed, 0);
  EXPECT_EQ(study.run("name: another\n" + spec("6", "neh")).computed, 0);
  EXPECT_EQ(study.run(spec("[6]", "[neh, shuffle, in-order]")).computed, 5);
  EXPECT_EQ(study.run(spec("[4, 6]", "[neh, shuffle, in-order]")).computed, 20);
  EXPECT_EQ(study.run("seed: 2\n" + spec("6", "neh")).computed, 5);
  EXPECT_EQ(study.query("SELECT count(*) FROM results WHERE experiment = 'study'"), "5");
  EXPECT_EQ(study.run(spec("[4, 6]", "[neh, shuffle, in-order]")).computed, 0)
      << "an edit loses no run";
}

TEST(Runner, AFinishedStudyMakesNoInstanceAndARevisedMethodRunsAgain) {
  Study study;
  study.run(spec("6", "[neh, in-order]"));
  const auto generate = std::exchange(study.catalog.generators[0].generate, nullptr);
  EXPECT_EQ(study.run(spec("6", "[neh, in-order]")).failures, 0);
  study.catalog.generators[0].generate = generate;
  ++study.catalog.methods[0].revision;
  EXPECT_EQ(study.run(spec("6", "[neh, in-order]")).computed, 5);
}

TEST(Runner, TwoLabelsOfOneConfigurationShareTheirRuns) {
  Study study;
  EXPECT_EQ(study.run(spec("6", "[neh, {use: neh, label: again}]")).computed, 5);
  EXPECT_EQ(study.query("SELECT count(*) FROM scores"), "10");
}

TEST(Runner, AFaultyMethodBecomesRowsWithReasonsAndTheStudyGoesOn) {
  Study study;
  const std::string text =
      spec("[4, 6]",
           "[{use: faulty, fault: [throw, infeasible, refuse], above: 4, label: '{fault}'}, neh]");
  EXPECT_EQ(study.run(text).failures, 10);
  EXPECT_EQ(study.query("SELECT method, status, stop_reason, count(*), count(value) FROM results "
                        "WHERE jobs = 6 GROUP BY 1"),
            "infeasible|infeasible|missing operation: operation 1 of job 6 is not there|5|0\n"
            "neh|ok|completed|5|5\n"
            "refuse|unsupported|too many jobs|5|0\n"
            "throw|failed|out of ideas|5|0");
  const RunSummary again = study.run(text);
  EXPECT_EQ(again.computed, 0);
  EXPECT_EQ(again.failures, 10);

  study.catalog.methods.back().solve = [](const Problem&, Rng&, Search&) {
    return Solution{Sequence{0, 1, 2, 3, 4, 5}};
  };
  const RunSummary retried = study.run(text, {.retry_failed = true});
  EXPECT_EQ(retried.computed, 15);
  EXPECT_EQ(retried.failures, 0);
}

TEST(Runner, AGeneratorThatThrowsFailsItsRuns) {
  Study study;
  study.catalog.generators[0].generate = [](const Record&, Seed) -> Instance {
    throw std::runtime_error("no dice");
  };
  EXPECT_EQ(study.run(spec("6", "neh")).failures, 5);
  EXPECT_EQ(study.query("SELECT DISTINCT stop_reason FROM results"),
            "the instance could not be made: no dice");
}

TEST(Runner, AValueBelowTheMethodsOwnBoundIsAnError) {
  Study study;
  study.scratch.write("a.txt", "2 1\n3 4\n");
  study.catalog.methods.push_back({.name = "boaster", .solve = [](const Problem&, Rng&, Search&) {
                                     return Solution{.answer = Sequence{0, 1}, .lower_bound = 8};
                                   }});
  EXPECT_EQ(study.run("instances: {files: a.txt, format: taillard}\nmethods: boaster").failures, 1);
  EXPECT_EQ(study.query("SELECT status, stop_reason FROM results"),
            "failed|the value 7 is below the lower bound 8");
}

TEST(Runner, ARunThatAWrongPublishedBoundOnceFailedIsComputedAgain) {
  Study study;
  study.run(spec("2", "neh"));
  open_for_writing(study.database)
      .execute(
          "UPDATE runs SET status = 'failed', stop_reason = 'the value 7 is below the published "
          "lower bound 8' WHERE number = 1");
  EXPECT_EQ(study.run(spec("2", "neh")).computed, 1);
  EXPECT_EQ(study.query("SELECT DISTINCT status FROM results"), "ok");
}

TEST(Runner, StoppingKeepsTheFinishedRunsAndDropsTheOneUnderWay) {
  Study study;
  int calls = 0;
  study.catalog.methods.push_back(
      {.name = "stopper", .solve = [&](const Problem&, Rng&, Search& search) {
         study.stop = ++calls == 3;
         search.allow_interrupt();
         return Solution{Sequence{0, 1}};
       }});
  EXPECT_TRUE(study.run(spec("2", "stopper"), {.threads = 1}).interrupted);
  EXPECT_EQ(study.query("SELECT status, count(*) FROM results GROUP BY 1"), "ok|2\npending|3");
  study.stop = false;
  EXPECT_EQ(study.run(spec("2", "stopper"), {.threads = 1}).computed, 3);
}

TEST(Runner, AFileIsKnownByItsContentAndOutlivesItsRemoval) {
  Study study;
  const std::string text = "instances: {files: a.txt}\nmethods: neh";
  study.scratch.write("a.txt", "3 1\n3 4 5\n");
  study.run(text);
  study.scratch.write("a.txt", "3\r\n1\r\n3\r\n4\r\n5\r\n");
  EXPECT_EQ(study.run(text).computed, 0) << "another layout";
  study.scratch.write("a.txt", "3 1\n3 4 6\n");
  EXPECT_EQ(study.run(text).computed, 1);
  EXPECT_EQ(study.query("SELECT value FROM results"), "13");
  std::filesystem::remove(study.scratch.path("a.txt"));
  EXPECT_EQ(verify(open_for_reading(study.database), study.catalog, std::nullopt).checked, 2);
}

TEST(DryRun, CountsWhatIsMissingAndSaysWhatAMethodRefuses) {
  Study study;
  study.run(spec("4", "neh"));
  const std::string before = rows_without_times(study.database);
  const auto forecasts = dry_run(
      open_for_reading(study.database), study.catalog,
      study.load(spec("[4, 6]", "[neh, {use: faulty, fault: refuse, above: 4}]")), {}, study.stop);
  EXPECT_EQ(forecasts[0].to_compute, 5);
  EXPECT_EQ(forecasts[1].to_compute, 10);
  EXPECT_EQ(forecasts[1].refusals, (std::map<std::string, std::int64_t>{{"too many jobs", 5}}));
  EXPECT_EQ(rows_without_times(study.database), before);
}

TEST(Audit, FindsAChangedMetricAChangedScheduleAndALostOne) {
  Study study;
  study.run(spec("6", "[neh, shuffle]"));
  const Connection db = open_for_writing(study.database);
  EXPECT_EQ(verify(db, study.catalog, "study").faults, 0);
  db.execute(
      "UPDATE runs SET idle_gap = idle_gap + 1 WHERE solution_id = 1;"
      "UPDATE runs SET value = value - 1 WHERE solution_id = 2;"
      "UPDATE solutions SET schedule = x'00000000000000' WHERE id = 3;"
      "UPDATE solutions SET schedule = x'07' WHERE id = 4;");
  const Verification result = verify(db, study.catalog, "study");
  EXPECT_EQ(result.checked, 15);
  EXPECT_EQ(result.faults, 4);
  db.execute("DELETE FROM solutions WHERE id = 5");
  EXPECT_TRUE(has(verify(db, study.catalog, std::nullopt).first_faults.at(0),
                  "1 rows of runs refer to missing rows of solutions"));
}

TEST(Audit, ReplayGivesAStochasticRunAgain) {
  Study study;
  study.run(spec("9", "shuffle"));
  const StoredRun run =
      find_run(open_for_reading(study.database),
               study.query("SELECT run_id FROM results WHERE replicate = 2 LIMIT 1"));
  const Outcome fresh = replay(run, study.catalog, study.stop);
  EXPECT_EQ(fresh.schedule, run.outcome.schedule);
  EXPECT_EQ(differences(run.outcome, fresh).size(), 0U);
  EXPECT_EQ(run.outcome.stop_reason, "iterations");
  EXPECT_FALSE(run.provenance.compiler.empty());
}

}  // namespace
}  // namespace shoplab::test
