// Whatever is declared as an objective, each method minimises that very one or refuses it.

#include <gtest/gtest.h>

#include <map>

#include "plain/brute_force.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

/// These reach every earliest schedule of the tiny shops that they take.
bool is_complete(const std::string& method, const Instance& shop) {
  if (contains(Words{"ig", "ig-rs", "ruin-recreate", "beam", "sa", "ga"}, method))
    return as_permutation_shop(shop) != nullptr;
  return method == "reference" || method == "list-sa" || method == "two-level" ||
         (method == "tabu" && rules_of(shop).factories == 1);
}

/// Returns whether the method took the problem.
bool expect_right(const Method& method, const Instance& shop, Objective objective, Time optimum) {
  SCOPED_TRACE(method.name + ", " + std::string(name_of(objective)) + ": " +
               write_instance(shop, "json"));
  const Outcome outcome =
      solve(method.name, shop, {}, objective,
            method.budget ? std::optional(Budget{.iterations = 200}) : std::nullopt);
  if (outcome.status == Status::unsupported) return false;
  EXPECT_EQ(outcome.status, Status::ok) << outcome.stop_reason;
  const Time cost = cost_of(outcome.metrics.value_or(Metrics{}), objective);
  EXPECT_GE(cost, optimum);
  if (is_complete(method.name, shop)) EXPECT_EQ(cost, optimum);
  if (!outcome.trace.empty())
    EXPECT_EQ(outcome.trace.back().cost, cost) << "what it took the cost for";
  return true;
}

TEST(Objectives, EachLaterOneIsRightAgainstEnumerationOrRefused) {
  Rng rng(1);
  Rng powers(1);
  Rng resources(1);
  const std::vector<Method> methods = self_contained_methods();
  for (const auto& [name, objective] : std::span(all_objectives).subspan(objectives.size())) {
    std::map<std::string, int> solved;
    for (int trial = 0; trial < 240; ++trial) {
      const Instance shop = with_random_powers(
          powers, mixed_shop(rng, {.permutation = trial % 3 == 0, .nearly_plain = trial % 2 == 0}));
      const Time optimum = plain::optimum(shop, objective);
      for (const Method& method : methods)
        solved[method.name] += expect_right(method, shop, objective, optimum) ? 1 : 0;
    }
    for (int trial = 0; trial < 12; ++trial) {
      const Instance shop =
          shop_with_resources(resources, trial, {.most_jobs = 2, .most_steps = 2});
      const Time optimum = plain::optimum(shop, objective);
      for (const Method& method : methods)
        solved[method.name] += expect_right(method, shop, objective, optimum) ? 1 : 0;
    }
    for (const Method& method : methods)
      EXPECT_EQ(solved[method.name] > 0, method.handles.objectives.has(objective))
          << method.name << ", " << name;
  }
}

TEST(Objectives, AMethodOfRelease03TakesNoLaterOne) {
  for (const auto& [name, objective] : all_objectives)
    EXPECT_EQ(Objectives::all().has(objective), objective <= Objective::total_earliness_tardiness);
}

}  // namespace
}  // namespace shoplab::test
