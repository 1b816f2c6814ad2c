// Vehicles, workers and breaks in shops that change, and under rules.

#include <gtest/gtest.h>

#include <map>

#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "support/files.hpp"
#include "support/futures.hpp"
#include "support/mixed_shops.hpp"

namespace shoplab::test {
namespace {

TEST(ResourcesThatChange, NoRulePeeks) {
  for (const Entrant& entrant :
       {Entrant{"spt"}, Entrant{"rule", {{"priority", "PT + FETCH + TRIP + DELAY + WIQ + WINQ"}}},
        Entrant{"rule", {{"priority", "DD"}, {"routing", "WIQ + TRIP"}}}})
    EXPECT_GT(expect_no_peeking(entrant, 600, true), 200) << entrant.method;
}

TEST(ResourcesThatChange, RulesPlansAndClairvoyanceAreCheckedAndStoredAndReplanIsRefused) {
  const StopFlag never;
  Rng rng(1);
  std::map<std::string, int> solved;
  for (int trial = 0; trial < 240; ++trial) {
    const Instance shop = changing_shop_with_resources(rng, trial);
    for (const Entrant& entrant : {Entrant{"random"}, Entrant{"reference"},
                                   Entrant{"task-sa", {}, scenario_of("clairvoyant")},
                                   Entrant{"spt", {}, scenario_of("replan", {{"every", 5}})}}) {
      const Method& method = named(catalog().methods, entrant.method, "method");
      const auto budget = method.budget ? std::optional(Budget{.iterations = 3}) : std::nullopt;
      const Subject subject(shop, Objective::total_tardiness);
      const Outcome outcome =
          execute(method,
                  with_scenario(method, configure(method, {}, Objective::total_tardiness, budget),
                                entrant.scenario),
                  subject, 1, never);
      ASSERT_FALSE(is_failure(outcome.status))
          << entrant.method << outcome.stop_reason << write_instance(shop, "json");
      if (entrant.method == "spt") EXPECT_EQ(outcome.status, Status::unsupported);
      if (outcome.status != Status::ok) continue;
      ++solved[entrant.method];
      const auto [course, schedule] =
          History(shop, subject.futures, outcome.schedule).in_scenario(0);
      ASSERT_TRUE(course->check(schedule).metrics)
          << entrant.method << write_instance(shop, "json");
    }
  }
  for (const char* name : {"random", "reference", "task-sa"}) EXPECT_GT(solved[name], 40) << name;
}

/// Two jobs of one operation, 5 on machine 1 and 4 on machine 2.
Schedule by_rule(const Resources& resources, const Record& params) {
  const Instance shop = JobShop(
      {.machines = 2, .routes = {{{{0, 5}}}, {{{1, 4}}}}, .rules = {.resources = resources}});
  return schedule_in(solve("rule", shop, params), shop);
}

TEST(RulesWithResources, ChooseWhomAVehicleFetchesAndWhoWorks) {
  const Resources vehicle{.vehicles = 1, .travel_times = {{0, 2, 7}, {3, 0, 1}, {6, 1, 0}}};
  EXPECT_EQ(by_rule(vehicle, {{"priority", "TRIP"}}),
            (Schedule{{0, 0, 0, 2, 7, {-1, 0, 0}}, {1, 0, 1, 12, 16, {-1, 0, 5}}}));
  EXPECT_EQ(by_rule(vehicle, {{"priority", "PT"}}),
            (Schedule{{0, 0, 0, 15, 20, {-1, 0, 13}}, {1, 0, 1, 7, 11, {-1, 0, 0}}}));

  const Resources crew{.workers = 2, .staffing = {{{0, 0, 9}, {0, 1, 5}}, {{1, 1, 4}}}};
  EXPECT_EQ(by_rule(crew, {{"priority", "PT"}}),
            (Schedule{{0, 0, 0, 0, 9, {0}}, {1, 0, 1, 0, 4, {1}}}));
  EXPECT_EQ(by_rule(crew, {{"priority", "0"}}),
            (Schedule{{0, 0, 0, 0, 5, {1}}, {1, 0, 1, 5, 9, {1}}}));
  EXPECT_EQ(by_rule(crew, {{"priority", "PT + DELAY / 2"}, {"schedule", "appended"}}),
            (Schedule{{0, 0, 0, 4, 9, {1}}, {1, 0, 1, 0, 4, {1}}}));
}

TEST(RulesWithResources, WaitForABreakOrSpanIt) {
  Resources calendar{.workers = 1, .breaks = {{}, {{3, 20}}}};
  EXPECT_EQ(by_rule(calendar, {{"priority", "PT"}}),
            (Schedule{{0, 0, 0, 0, 5, {0}}, {1, 0, 1, 20, 24, {0}}}));
  calendar.resumable = true;
  EXPECT_EQ(by_rule(calendar, {{"priority", "PT"}}),
            (Schedule{{0, 0, 0, 21, 26, {0}}, {1, 0, 1, 0, 21, {0}}}));
  EXPECT_EQ(by_rule(calendar, {{"priority", "PT + DELAY"}}),
            (Schedule{{0, 0, 0, 0, 5, {0}}, {1, 0, 1, 20, 24, {0}}}));
  const Instance shop =
      JobShop({.machines = 2, .routes = {{{{0, 5}}}}, .rules = {.resources = calendar}});
  EXPECT_EQ(solve("spt", shop, {{"schedule", "active"}}).stop_reason,
            "with workers and resumable breaks, its schedule must be non-delay or appended");
}

}  // namespace
}  // namespace shoplab::test
