#include "shoplab/model/state/breakdown.hpp"

#include <gtest/gtest.h>

#include "shoplab/model/checking/breakdown_checker.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

/// Two machines, then one. Every setup is 2, and job 4 skips every stage.
Instance planned_line(bool anticipatory = false) {
  return FlowLine({.jobs = 4,
                   .machines = {2, 1},
                   .processing = {4, 3, 8, 3, 4, 0, 0, 0},
                   .setups = std::vector<Duration>(32, 2),
                   .anticipatory = anticipatory});
}

//   machine 1:  setup 0-2, job 1 2-6, setup 6-8, job 3 8-12
//   machine 2:  setup 0-2, job 2 2-10
//   machine 3:  setup 6-8, job 1 8-11, setup 11-13, job 2 13-16
const Schedule plan{
    {0, 0, 0, 2, 6}, {2, 0, 0, 8, 12}, {1, 0, 1, 2, 10}, {0, 1, 2, 8, 11}, {1, 1, 2, 13, 16}};

Schedule planned(std::initializer_list<int> indices) {
  Schedule schedule;
  for (const int index : indices) schedule.push_back(plan[index]);
  return sorted(schedule);
}

TEST(Cut, AnOperationUnderWayIsLostAndThoseOnOtherMachinesGoOn) {
  const Instance shop = planned_line();
  const Cut cut = cut_plan(shop, plan, {0, 9});
  EXPECT_EQ(sorted(cut.fixed), planned({0, 2, 3}));
  EXPECT_EQ(cut.interrupted, 2);
  EXPECT_EQ(cut.rest.jobs_left(), (Sequence{1, 2})) << "job 4 has nothing to do";
  EXPECT_FALSE(cut.rest.works(0));
  EXPECT_EQ(cut.rest.earliest_start(2, 0, 1), 10 + 2);
}

TEST(Cut, AFailureDuringASetupLosesTheSetup) {
  const Instance shop = planned_line();
  const Cut cut = cut_plan(shop, plan, {0, 7, 20});
  EXPECT_EQ(sorted(cut.fixed), planned({0, 2, 3})) << "the setup on machine 3 goes on";
  EXPECT_EQ(cut.interrupted, 2);
  EXPECT_EQ(cut.rest.earliest_start(2, 0, 0), 20 + 2);
  EXPECT_EQ(cut.rest.last_job(0), 0);
}

TEST(Cut, AFailureExactlyAtAnOperationsEndLosesNothing) {
  const Instance shop = planned_line();
  const Cut cut = cut_plan(shop, plan, {0, 6});
  EXPECT_EQ(sorted(cut.fixed), planned({0, 2}));
  EXPECT_EQ(cut.interrupted, std::nullopt);
}

TEST(Cut, AnIdleMachineFailsWithoutInterruptingAnything) {
  const Instance shop = planned_line();
  const Cut cut = cut_plan(shop, plan, {2, 3, 9});
  EXPECT_EQ(sorted(cut.fixed), planned({0, 2}));
  EXPECT_EQ(cut.interrupted, std::nullopt);
  EXPECT_EQ(cut.rest.earliest_start(0, 1, 2), 9 + 2);
}

TEST(Cut, AnAnticipatorySetupForTheInterruptedJobIsGivenUp) {
  const Instance shop = planned_line(true);
  Schedule early = plan;
  early[3] = {0, 1, 2, 6, 9};
  EXPECT_EQ(sorted(cut_plan(shop, early, {0, 5}).fixed), planned({2}));
}

std::vector<Fault> faults_after(const Outage& outage, const Schedule& executed) {
  std::vector<Fault> found;
  for (const Violation& violation :
       check_rescheduled(planned_line(), plan, outage, executed).violations)
    found.push_back(violation.fault);
  return found;
}

TEST(BreakdownChecker, HoldsTheExecutedScheduleToThePlanAndTheOutage) {
  const auto with = [](int index, Operation op) {
    Schedule executed = plan;
    executed[1] = {2, 0, 1, 12, 16};
    executed[index] = op;
    return executed;
  };
  const Outage outage{0, 9};
  EXPECT_EQ(faults_after(outage, with(0, plan[0])), std::vector<Fault>{});
  EXPECT_EQ(faults_after(outage, plan), std::vector{Fault::failed_machine});
  EXPECT_EQ(faults_after(outage, with(1, {2, 0, 0, 99, 103})), std::vector{Fault::failed_machine});
  EXPECT_EQ(faults_after(outage, with(1, {2, 0, 1, 12, 15})), std::vector{Fault::wrong_duration})
      << "resumed, not started again";
  EXPECT_EQ(faults_after(outage, with(1, {2, 0, 1, 10, 14})), std::vector{Fault::missing_setup})
      << "across the cut";
  Schedule later = with(3, {0, 1, 2, 12, 15});
  later[4] = {1, 1, 2, 17, 20};
  EXPECT_EQ(faults_after(outage, later), std::vector{Fault::changed_past});

  const Outage repaired{0, 9, 20};
  EXPECT_EQ(faults_after(repaired, with(1, {2, 0, 0, 22, 26})), std::vector<Fault>{});
  EXPECT_EQ(faults_after(repaired, with(1, {2, 0, 0, 21, 25})), std::vector{Fault::failed_machine})
      << "its setup";
}

TEST(BreakdownChecker, NothingNewMayBeginBeforeTheBreakdown) {
  // Job 3 was to run on machine 1 at 8. Machine 2 cannot have known, at 10, of a failure at 11.
  Schedule executed = plan;
  executed[1] = {2, 0, 1, 12, 16};
  EXPECT_EQ(faults_after({0, 11}, executed), std::vector{Fault::changed_past});
}

}  // namespace
}  // namespace shoplab::test
