#include "shoplab/core/names.hpp"
#include "shoplab/runner/judging/audit.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/store/database.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

const std::string lines =
    "replicates: 2\ninstances: {generator: hybrid, jobs: 12, stages: 2, layout: 2 1, setup: 1..20, "
    "skip: 0.3}\n";

TEST(Scenario, EveryMethodThatReschedulesPassesTheCheckerOnEveryLine) {
  const StopFlag never;
  for (const Method& method : catalog().methods) {
    if (!method.reschedules) continue;
    Rng rng(1);
    int solved = 0;
    for (int trial = 0; trial < 1000; ++trial) {
      const FlowLine line =
          random_line(rng, {.longest = 4, .permutation = trial % 3 == 0, .setups = trial % 4 > 0});
      Record breakdown{{"stage", rng.between(1, line.stages())}, {"at", rng.between(0, 10) / 10.0}};
      if (trial % 2 == 0) breakdown.set("repair", rng.below(9));
      const auto budget = method.budget ? std::optional(Budget{.iterations = 3}) : std::nullopt;
      const Outcome outcome =
          execute(method,
                  with_scenario(method, configure(method, {}, Objective::makespan, budget),
                                {named(scenario_kinds(), "breakdown", "scenario"), breakdown}),
                  Subject(line, Objective::makespan), trial + 1, never);
      ASSERT_FALSE(is_failure(outcome.status))
          << method.name << " " << trial << ": " << outcome.stop_reason;
      solved += outcome.status == Status::ok ? 1 : 0;
    }
    EXPECT_GT(solved, 400) << method.name;
  }
}

TEST(Scenario, EachOfAMethodsSeveralAnswersFollowsWhatWasDone) {
  const Method& mddr = named(catalog().methods, "mddr", "method");
  Method anytime = mddr;
  anytime.solve = [&](const Problem& problem, Rng& rng, Search& search) {
    const Answer good = mddr.solve(problem, rng, search).answer;
    Schedule late = schedule_of(problem.instance, good);
    for (Operation& op : late) op = {op.job, op.operation, op.machine, op.start + 9, op.end + 9};
    return Solution{.answers = {{late, "", 1}, {good, "", 2}}};
  };
  const Subject subject(generate("hybrid", {{"jobs", 12}, {"stages", 2}, {"layout", "2 2"}}), {});
  const Configuration configuration =
      with_scenario(mddr, configure(mddr, {}, {}),
                    {named(scenario_kinds(), "breakdown", "scenario"), {{"at", 0.5}}});
  const StopFlag never;
  const Outcome outcome = execute(anytime, configuration, subject, 1, never);
  ASSERT_EQ(outcome.status, Status::ok) << outcome.stop_reason;
  EXPECT_EQ(outcome.value, execute(mddr, configuration, subject, 1, never).value);
  EXPECT_EQ(outcome.trace.size(), 2);
}

TEST(Scenario, AStagesOnlyMachineMustBeRepaired) {
  Study study;
  study.run(lines +
            "methods: [{use: mddr, breakdown: {stage: 2, at: 0.5}}, {use: mddr, breakdown: {stage: "
            "2, at: 0.5, repair: 1000}}]");
  EXPECT_EQ(study.query("SELECT status, stop_reason, makespan > 1000 FROM results"),
            "unsupported|the only machine of stage 2 fails for good|\nok|completed|1");
}

TEST(Scenario, TheTimesOfARunAddUp) {
  Study study;
  study.run(lines +
            "methods: [{use: grasp-ils, label: static}, {use: grasp-ils, breakdown: {at: [0.25, "
            "0.5]}, label: 'at {at}'}]");
  EXPECT_EQ(study.query(R"(
SELECT b.method, count(*) FROM results AS b JOIN results AS s USING (replicate)
WHERE s.method = 'static' AND json_extract(b.extras, '$.static_makespan') = s.makespan
  AND json_extract(b.extras, '$.time_before') = CAST(s.makespan * json_extract(b.breakdown, '$.at') AS INTEGER)
  AND json_extract(b.extras, '$.time_before') + json_extract(b.extras, '$.time_after') = b.makespan GROUP BY 1)"),
            "at 0.25|2\nat 0.5|2");
}

TEST(Scenario, ABreakdownThatIsAddedLaterHitsTheStoredPlan) {
  Study study;
  std::atomic<int> static_runs = 0;
  Method counting = named(study.catalog.methods, "grasp-ils", "method");
  counting.name = "counting";
  counting.solve = [&, solve = counting.solve](const Problem& problem, Rng& rng, Search& search) {
    static_runs += problem.resumed == nullptr ? 1 : 0;
    return solve(problem, rng, search);
  };
  study.catalog.methods.push_back(counting);
  EXPECT_EQ(study.run(lines + "methods: {use: counting, breakdown: {at: [0.2, 0.5]}}").computed, 4);
  EXPECT_EQ(
      study.run(lines + "methods: [counting, {use: counting, breakdown: {at: [0.2, 0.5, 0.8]}}]")
          .computed,
      2);
  EXPECT_EQ(static_runs, 2);
  EXPECT_EQ(study.query("SELECT count(*) FROM scores"), "8");
}

TEST(Scenario, StoredRunsAreVerifiedAgainstTheirPlanAndReplayed) {
  Study study;
  study.run(lines + "methods: {use: grasp-ils, breakdown: {at: 0.3}}");
  const Connection db = open_for_writing(study.database);
  EXPECT_EQ(verify(db, study.catalog, "study").faults, 0);
  const StoredRun run = find_run(db, study.query("SELECT run_id FROM results LIMIT 1"));
  EXPECT_EQ(replay(run, study.catalog, study.stop).schedule, run.outcome.schedule);
  db.execute("UPDATE solutions SET schedule = static_plan WHERE static_plan NOT NULL");
  EXPECT_TRUE(has(verify(db, study.catalog, "study").first_faults.at(0), "while it is down"));
}

TEST(Scenario, AMethodThatCannotRescheduleIsRefusedInTheSpec) {
  EXPECT_TRUE(
      has(refusal_of([] { Study().load(lines + "methods: {use: spt, breakdown: {at: 0.5}}"); }),
          "study.yaml:3:21: spt cannot reschedule"));
  EXPECT_TRUE(
      has(refusal_of([] { Study().load(lines + "methods: {use: mddr, breakdown: {at: 50}}"); }),
          "at must be a number from 0 to 1"));
}

}  // namespace
}  // namespace shoplab::test
