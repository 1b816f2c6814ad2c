// What a search does when its seconds are gone. The benchmark `budget` measures how soon it ends.
#include <gtest/gtest.h>

#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/variant.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

constexpr Budget spent{.seconds = 0};

TEST(SpentBudget, EverySearchStillGivesAFeasibleSchedule) {
  for (const Method& method : self_contained_methods()) {
    Rng rng(1);
    for (std::size_t trial = 0; method.budget && trial < 200; ++trial) {
      const Outcome outcome = solve(method.name, random_instance(rng), {},
                                    objectives[trial % objectives.size()].objective, spent);
      ASSERT_FALSE(is_failure(outcome.status)) << method.name << ": " << outcome.stop_reason;
      EXPECT_FALSE(outcome.extras.has("iterations"));
    }
  }
}

TEST(SpentBudget, GaAndSaPutTheJobsThatAreLeftAfterAllOthers) {
  const Instance shop =
      with_variant(generate("jobshop", {{"jobs", 30}, {"machines", 5}}), Variant::no_wait);
  double work = 0;
  for (Job job = 0; job < 30; ++job) work += std::get<JobShop>(shop).mean_processing(job);
  for (const char* method : {"ga", "sa"})
    EXPECT_EQ(solve(method, shop, {}, Objective::makespan, spent).value, work) << method;
}

TEST(SaturatedCosts, ASearchEndsWithTheCause) {
  JobShop::Data data =
      std::get<JobShop>(
          generate("jobshop",
                   {{"jobs", 4}, {"machines", 2}, {"processing", Range{50'000'000, 99'000'000}}}))
          .data();
  data.weights.assign(4, 1'000'000'000'000);
  for (const char* method : {"ga", "sa", "two-level", "reference"}) {
    const Outcome outcome = solve(method, JobShop(data), {}, Objective::total_weighted_flowtime,
                                  Budget{.iterations = 5});
    EXPECT_NE(outcome.stop_reason.find("scale the weights down"), std::string::npos) << method;
  }
}

TEST(SpentBudget, TheFirstConstructionInsertsNothing) {
  const Instance shop = generate("flowshop", {{"jobs", 30}, {"machines", 5}});
  const Timeline start(std::get<FlowLine>(shop));
  const StopFlag never;
  Search search(spent, never);
  EXPECT_EQ(neh(start, {Objective::total_flowtime}, Ties::first, search), longest_first(start));

  const auto inserter = general_inserter(start, {Objective::total_flowtime, {1, 1}}, &search);
  Sequence others = shortest_first(start);
  const Job longest = others.back();
  others.pop_back();
  inserter->assign(others);
  EXPECT_EQ(inserter->best_placement(longest, Ties::last).position, 0)
      << "the only one that it tried";
}

}  // namespace
}  // namespace shoplab::test
