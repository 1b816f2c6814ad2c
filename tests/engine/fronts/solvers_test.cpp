#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "plain/brute_force.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/methods/any_shop/fronts/genotype.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "support/files.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

using enum Objective;

std::vector<Aim> aims_of(const std::vector<Objective>& list) {
  std::vector<Aim> aims;
  for (const Objective objective : list)
    aims.push_back({std::string(name_of(objective)), objective});
  return aims;
}

Point measured(const Instance& instance, const Schedule& schedule,
               const std::vector<Objective>& list) {
  const Metrics metrics = check(instance, schedule).metrics.value();
  Point costs;
  for (const Objective objective : list)
    costs.push_back(static_cast<double>(metric_of(metrics, objective).value()));
  return costs;
}

Points front_by(const std::string& name, const Instance& instance,
                const std::vector<Objective>& list, std::int64_t iterations) {
  const Method& method = named(catalog().methods, name, "method");
  const Goal goal(aims_of(list));
  const StopFlag never;
  const Outcome outcome =
      execute(method, configure(method, {}, goal, Budget{.iterations = iterations}),
              Subject(instance, goal), 1, never);
  EXPECT_EQ(outcome.status, Status::ok)
      << name << ": " << outcome.stop_reason << " on " << describe(instance);
  Points points;
  for (const FrontPoint& point : outcome.front) points.push_back(point.values);
  return points;
}

TEST(FrontSolvers, ReferenceFindsTheEnumeratedFrontsWithResources) {
  const std::vector list{makespan, total_tardiness, total_workload};
  Rng rng(6);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance shop =
        shop_with_resources(rng, trial, {.most_jobs = 2, .permutation = trial % 7 == 0});
    const Record none;
    if (AsJobShop::refusal({shop, makespan, none})) continue;
    Points all;
    plain::for_each_earliest_schedule(
        shop, [&](const Schedule& schedule) { all.push_back(measured(shop, schedule, list)); });
    std::set<Point> front;
    for (const std::size_t index : nondominated(all)) front.insert(all[index]);
    const Points found = front_by("reference", shop, list, 100);
    EXPECT_EQ(std::set(found.begin(), found.end()), front) << write_instance(shop, "json");
  }
}

TEST(FrontSolvers, CostAGenomeAsTheCheckerMeasuresItsAnswer) {
  const std::vector list{makespan,     total_flowtime, max_tardiness, idle_gap,
                         max_workload, total_workload, total_setup,   energy};
  const std::vector<Aim> aims = aims_of(list);
  const StopFlag never;
  Search search({}, never);
  const Record none;
  Rng rng(5);
  for (int trial = 0; trial < 520; ++trial) {
    const Instance shop = with_random_powers(
        rng, trial >= 400 ? shop_with_resources(rng, trial, {.most_jobs = 10, .most_steps = 4})
                          : mixed_shop(rng, {.most_jobs = 10,
                                             .most_steps = 4,
                                             .permutation = trial % 4 == 0,
                                             .nearly_plain = trial % 2 == 0}));
    if (trial >= 400 && AsJobShop::refusal({shop, makespan, none})) continue;
    const Gauge gauge({.instance = shop, .objective = makespan, .params = none, .aims = aims});
    const auto genotype = genotype_of(shop, gauge, search);
    for (int draw = 0; draw < 4; ++draw) {
      Genome genome = genotype->random(rng);
      if (draw == 3) genome = genotype->genome_of(schedule_of(shop, genotype->answer_of(genome)));
      Point costs;
      gauge.costs(genotype->use_of(genome), costs);
      ASSERT_EQ(costs, measured(shop, schedule_of(shop, genotype->answer_of(genome)), list))
          << trial << " " << describe(shop);
    }
  }
}

TEST(FrontSolvers, GiveACheckedFrontOnShopsOfEveryFeature) {
  Rng rng(6);
  for (int trial = 0; trial < 150; ++trial) {
    const Instance shop = with_random_powers(
        rng, mixed_shop(rng, {.most_jobs = 6, .most_steps = 3, .shortest = trial % 2}));
    const std::vector list{nth_objective(trial), trial % 3 == 0 ? idle_gap : energy};
    for (const char* name : {"nsga2", "reference"}) {
      const Points front = front_by(name, shop, list, 3);
      EXPECT_FALSE(front.empty());
      if (trial % 10 == 0) EXPECT_EQ(front, front_by(name, shop, list, 3)) << "it repeats itself";
    }
  }
}

std::vector<Schedule> earliest_schedules(const Instance& shop) {
  std::vector<Schedule> all;
  if (as_permutation_shop(shop) != nullptr) {
    Sequence order(size_of(shop).jobs);
    std::iota(order.begin(), order.end(), 0);
    do {
      all.push_back(schedule_of(shop, order));
    } while (std::ranges::next_permutation(order).found);
  } else {
    plain::for_each_earliest_schedule(shop, [&](const Schedule& one) { all.push_back(one); });
  }
  return all;
}

TEST(FrontSolvers, ReferenceFindsTheWholeFrontOfTinyShops) {
  std::size_t points = 0;
  for (Seed seed = 1; seed <= 8; ++seed) {
    const std::vector<std::pair<Instance, std::vector<Objective>>> problems{
        {generate("flowshop", {{"jobs", 6}, {"machines", 4}}, seed),
         {makespan, total_flowtime, idle_gap}},
        {with_due_dates(generate("jobshop", {{"jobs", 3}, {"machines", 4}}, seed), 1.1),
         {makespan, total_flowtime, max_tardiness}},
        {generate("sd2", {{"jobs", 2}, {"machines", 3}}, seed),
         {makespan, total_workload, max_workload}}};
    for (const auto& [shop, list] : problems) {
      Points all;
      for (const Schedule& schedule : earliest_schedules(shop))
        all.push_back(measured(shop, schedule, list));
      EXPECT_EQ(front_by("reference", shop, list, 1000), front_of(all))
          << seed << " " << describe(shop);
      points += front_of(all).size();
    }
  }
  EXPECT_GT(points, 3 * 24U) << "the fronts are no single points";
}

TEST(FrontSolvers, PowersChangeNoMethodsSchedule) {
  Rng rng(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Instance shop =
        mixed_shop(rng, {.most_jobs = 6, .most_steps = 3, .nearly_plain = trial % 2 == 0});
    const Instance powered = with_random_powers(rng, shop);
    for (const Method& method : self_contained_methods()) {
      const auto budget = method.budget ? std::optional(Budget{.iterations = 3}) : std::nullopt;
      EXPECT_EQ(solve(method.name, powered, {}, makespan, budget).schedule,
                solve(method.name, shop, {}, makespan, budget).schedule)
          << method.name;
    }
  }
}

using Kacem = WithData;

TEST_F(Kacem, ReferenceFindsTheFourProvedFronts) {
  std::map<std::string, Points> proved;
  for (const auto& row : rows_in("multiobjective/kacem/fronts.csv")) {
    if (row.at("status") == "enumerated")
      proved[row.at("instance")].push_back({parse_real(row.at("makespan")).value(),
                                            parse_real(row.at("total_workload")).value(),
                                            parse_real(row.at("max_workload")).value()});
  }
  EXPECT_EQ(proved.size(), 4U);
  for (const auto& [name, front] : proved)
    EXPECT_EQ(front_by("reference",
                       instances_in("multiobjective/kacem/" + name + ".fjs").front().instance,
                       {makespan, total_workload, max_workload}, 5000),
              front)
        << name;
}

}  // namespace
}  // namespace shoplab::test
