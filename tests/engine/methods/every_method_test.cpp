#include <gtest/gtest.h>

#include "shoplab/core/names.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

std::optional<Budget> short_budget(const Method& method) {
  return method.budget ? std::optional(Budget{.iterations = 5}) : std::nullopt;
}

TEST(EveryMethod, RefusesAFeatureThatIsYetToComeUnlessItIsTheUsersCode) {
  const auto next = static_cast<Feature>(feature_definitions.size());
  std::vector<std::string> takers;
  for (const Method& method : catalog().methods) {
    if ((method.handles.flow_lines.value_or(Features()) |
         method.handles.job_shops.value_or(Features()))
            .has(next))
      takers.push_back(method.name);
  }
  EXPECT_EQ(takers, (std::vector<std::string>{"python", "worker", "external"}));
  EXPECT_TRUE(Features::all().has(Feature::weights));
  EXPECT_FALSE(Features::all().has(next));
}

TEST(EveryMethod, SolvesOrRefusesEveryKindOfInstance) {
  for (const Method& method : self_contained_methods()) {
    Rng rng(1);
    int solved = 0;
    for (int trial = 0; trial < 400; ++trial) {
      const Outcome outcome =
          solve(method.name, random_instance(rng), {}, objectives[trial % 4].objective,
                short_budget(method), trial + 1);
      ASSERT_FALSE(is_failure(outcome.status))
          << method.name << " " << trial << ": " << outcome.stop_reason;
      solved += outcome.status == Status::ok ? 1 : 0;
    }
    // These take so few of the shops here that other tests have to cover them.
    if (!contains(Words{"timetabling", "eax", "conflict-search", "passing", "balance",
                        "two-way-wide", "ts-fluid", "task-sa"},
                  method.name))
      EXPECT_GT(solved, 10) << method.name;
  }
}

}  // namespace
}  // namespace shoplab::test
