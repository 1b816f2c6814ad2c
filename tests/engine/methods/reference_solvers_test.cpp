#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "plain/brute_force.hpp"
#include "plain/neh.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_search.hpp"
#include "shoplab/methods/job_shop/kernels/shop_graph.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/variant.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

Time best_permutation(const FlowLine& line, Objective objective) {
  Sequence order = Timeline(line).jobs_left();
  Time best = limits::horizon;
  do {
    best = std::min(best, cost_of(plain::measure(line, order), objective));
  } while (std::ranges::next_permutation(order).found);
  return best;
}

TEST(BeamSearch, IsExactWhenItsWidthNeverBinds) {
  Rng rng(3);
  const StopFlag never;
  Search search({}, never);
  for (int trial = 0; trial < 100; ++trial) {
    const FlowLine line = random_line(
        rng,
        {.most_jobs = 6, .longest = trial % 2 == 0 ? 20 : limits::duration, .permutation = true});
    const Time best = best_permutation(line, Objective::makespan);
    const BeamResult result =
        beam_search(line, {Timeline(line).jobs_left()}, 1000, limits::horizon, search);
    ASSERT_TRUE(result.exhaustive);
    ASSERT_EQ(plain::measure(line, result.sequence).makespan, best) << trial;
    ASSERT_EQ(beam_search(line, {Timeline(line).jobs_left()}, 1000, best, search).sequence,
              Sequence{});
  }
}

TEST(BeamSearch, GivesTheSameSequenceInLanesAsWithPlain64Bits) {
  on_every_simd_target([] {
    Rng rng(4);
    const StopFlag never;
    Search search({}, never);
    for (int trial = 0; trial < 30; ++trial) {
      const FlowLine line = random_line(rng, {.most_jobs = 50,
                                              .most_stages = 8,
                                              .longest = trial % 2 == 0 ? 99 : 14'000'000,
                                              .permutation = true});
      const Sequence found =
          beam_search(line, {Timeline(line).jobs_left()}, 5, limits::horizon, search).sequence;
      ASSERT_EQ(std::ssize(found), line.jobs());
      ASSERT_EQ(found,
                beam_search(line, {Timeline(line).jobs_left()}, 5, limits::horizon, search, true)
                    .sequence)
          << trial;
    }
  });
}

TEST(Ig, WithAnIterationBudgetGivesTheSameOnEveryTarget) {
  for (const Record& more :
       {Record{}, Record{{"setup", "1..50"}}, Record{{"processing", "1..9000000"}}}) {
    Record params{{"jobs", 40}, {"machines", 12}};
    params.set_all(more);
    const Instance shop = generate("flowshop", params, 777);
    for (const double weight : {0.0, 0.1}) {
      const auto run = [&] {
        return solve("ig", shop, {{"gap_weight", weight}}, Objective::makespan,
                     Budget{.iterations = params.has("setup") && weight > 0 ? 2 : 20})
            .schedule;
      };
      const std::string expected = run();
      on_every_simd_target([&] { EXPECT_EQ(run(), expected); });
    }
  }
}

TEST(Evaluator, TheMakespanOfAnOrderIsThatOfItsSchedule) {
  Rng rng(7);
  for (int trial = 0; trial < 200; ++trial) {
    const FlowLine line = random_line(rng, {.permutation = true, .setups = trial % 4 != 0});
    Sequence order = Timeline(line).jobs_left();
    for (int i = 1; i < line.jobs(); ++i) std::swap(order[i], order[rng.below(i + 1)]);
    EXPECT_EQ(Evaluator(Timeline(line), {}).cost(order),
              std::ranges::max(schedule_of(line, order), {}, &Operation::end).end)
        << trial;
  }
}

TEST(Ig, FindsTheBestOrderOfASmallFlowShopForEveryObjective) {
  Rng rng(5);
  for (int trial = 0; trial < 80; ++trial) {
    const FlowLine line = random_line(
        rng, {.most_jobs = 6, .longest = 30, .permutation = true, .setups = trial % 3 == 0});
    const Objective objective = objectives[trial % 4].objective;
    EXPECT_EQ(cost_of(solve("ig", line, {}, objective).metrics.value(), objective),
              best_permutation(line, objective))
        << trial;
  }
}

TEST(ShopGraph, TheCostOfEveryMoveIsThatOfItsSchedule) {
  Rng rng(6);
  int moves = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const JobShop shop = random_job_shop(rng);
    const Objective objective = objectives[trial % 4].objective;
    ShopGraph graph(shop, objective, random_schedule(rng, shop, false));
    const ShopGraph::Orders orders = graph.orders();
    const auto options = graph.moves_of(rng.below(shop.operations()));
    for (const ShopGraph::Move& move : std::vector(options.begin(), options.end())) {
      graph.assign(orders);
      graph.apply(move);
      ASSERT_EQ(move.cost, cost_of(check(shop, graph.schedule()).metrics.value(), objective))
          << trial;
      ASSERT_EQ(graph.cost(), move.cost);
      ++moves;
    }
  }
  EXPECT_GT(moves, 1000);
}

TEST(TinyInstances, TabuReachesTheOptimumAndNoBoundIsAboveIt) {
  Rng rng(7);
  int tight = 0;
  for (int trial = 0; trial < 900; ++trial) {
    const Instance instance = trial % 3 == 0 ? Instance(random_job_shop(rng, 3, 3))
                                             : random_line(rng, {.most_jobs = 3,
                                                                 .most_stages = 3,
                                                                 .permutation = trial % 3 == 1,
                                                                 .setups = rng.below(2) == 0});
    const auto* shop = std::get_if<JobShop>(&instance);
    if (shop != nullptr ? shop->operations() > 6 : size_of(instance).machines > 5) continue;
    const Objective objective = objectives[trial % 4].objective;
    const Time best = plain::optimum(instance, objective);
    ASSERT_LE(lower_bound(instance, objective), best) << trial;
    tight += lower_bound(instance, objective) == best ? 1 : 0;
    if (shop != nullptr)
      EXPECT_EQ(cost_of(solve("tabu", instance, {}, objective).metrics.value(), objective), best)
          << trial;
  }
  EXPECT_GT(tight, 300);
}

TEST(Ig, ReachesThePublishedOptimaOfThreeVariantsOfTa001) {
  const Instance shop = generate("taillard", {{"names", "ta001"}});
  const auto best_of = [](const Instance& variant, double optimum, std::int64_t iterations) {
    double best = HUGE_VAL;
    for (Seed seed = 1; seed <= 10 && best > optimum; ++seed)
      best = std::min<double>(
          best, solve("ig", variant, {}, Objective::makespan, Budget{iterations}, seed)
                    .value.value_or(best));
    return best;
  };
  EXPECT_EQ(best_of(with_variant(shop, Variant::no_wait), 1486, 500), 1486);
  EXPECT_EQ(best_of(with_variant(shop, Variant::blocking), 1374, 1000), 1374);
  EXPECT_EQ(best_of(with_factories(shop, 2), 746, 20'000), 746);
}

}  // namespace
}  // namespace shoplab::test
