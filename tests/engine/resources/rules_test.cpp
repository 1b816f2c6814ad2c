// Seeded shops with vehicles, workers and breaks, against the plain simulator and enumeration.

#include <gtest/gtest.h>

#include <map>

#include "plain/brute_force.hpp"
#include "plain/simulator.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/methods/any_shop/tasks/task_order.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/state/execution.hpp"
#include "support/files.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

std::string shown(const Instance& instance) { return write_instance(instance, "json"); }

/// Of two jobs, which keeps the enumeration short.
Schedule any_earliest(const Instance& instance, Rng& rng) {
  Schedule chosen;
  int seen = 0;
  plain::for_each_earliest_schedule(instance, [&](const Schedule& schedule) {
    if (rng.below(++seen) == 0) chosen = schedule;
  });
  return chosen;
}

Schedule damaged(Schedule schedule, const Resources& resources, Rng& rng) {
  Operation& op = schedule[rng.below(std::ssize(schedule))];
  const int kind = rng.below(6);
  const Time shift = rng.between(-3, 3);
  if (kind == 0 && resources.workers > 0) {
    op.means.worker = rng.between(-1, resources.workers - 1);
  } else if (kind == 1 && resources.vehicles > 0) {
    op.means.vehicle = rng.between(-1, resources.vehicles - 1);
    op.means.pickup = std::max<Time>(op.means.pickup, 0);
  } else if (kind == 2 && op.means.has_trip()) {
    op.means.pickup = std::max<Time>(0, op.means.pickup + shift);
  } else if (kind == 3) {
    op.end = std::max(op.start + 1, op.end + shift);
  } else if (op.start + shift >= 0) {
    op.start += shift;
    op.end += shift;
  }
  return schedule;
}

TEST(Resources, TheCheckerAgreesWithASimulatorAndNamesEachKindOfDamage) {
  Rng rng(1);
  std::map<Fault, int> broken_alone;
  for (int trial = 0; trial < 900; ++trial) {
    const Instance instance = with_random_earliness_weights(
        rng, with_random_powers(rng, shop_with_resources(rng, trial, {.most_jobs = 2})));
    const plain::Tasks tasks(instance);
    const Schedule earliest = any_earliest(instance, rng);
    ASSERT_TRUE(check(instance, earliest).metrics) << shown(instance);
    for (int change = 0; change < 30 && tasks.size() > 0; ++change) {
      const Schedule schedule = change == 0 ? earliest : damaged(earliest, tasks.resources, rng);
      const auto [broken, metrics] = plain::simulate(tasks, schedule);
      const Verdict verdict = check(instance, schedule);
      ASSERT_EQ(verdict.metrics, broken.empty() ? std::optional(metrics) : std::nullopt)
          << shown(instance) << json_object(schedule_json(instance, schedule, {}));
      if (broken.size() != 1) continue;
      ++broken_alone[*broken.begin()];
      ASSERT_GT(std::ranges::count(verdict.violations, *broken.begin(), &Violation::fault), 0)
          << name_of(*broken.begin()) << ", not " << to_text(verdict.violations.front())
          << shown(instance);
    }
  }
  for (const Fault fault : {Fault::wrong_worker, Fault::worker_overlap, Fault::wrong_trip,
                            Fault::early_pickup, Fault::late_delivery, Fault::vehicle_overlap,
                            Fault::in_break, Fault::wrong_duration, Fault::missing_setup})
    EXPECT_GT(broken_alone[fault], 10) << name_of(fault);
}

TEST(Resources, NoBoundIsAboveTheOptimumAndReferenceReachesIt) {
  Rng rng(2);
  int met = 0;
  for (int trial = 0; trial < 900; ++trial) {
    const Objective objective = nth_objective(trial / 6);
    const bool waits = objective == Objective::total_earliness_tardiness;
    const MixedShape shape{.most_jobs = waits || trial % 5 > 0 ? 2 : 3, .shortest = trial / 12 % 2};
    const Instance instance =
        with_random_earliness_weights(rng, shop_with_resources(rng, trial, shape));
    const Outcome outcome = solve("reference", instance, {}, objective, Budget{.iterations = 200});
    if (outcome.stop_reason == "no job has an operation") continue;
    const Time optimum = plain::optimum(instance, objective);
    ASSERT_LE(lower_bound(instance, objective), optimum) << name_of(objective) << shown(instance);
    met += lower_bound(instance, objective) == optimum && optimum > 0 ? 1 : 0;
    ASSERT_EQ(outcome.status, Status::ok) << outcome.stop_reason << shown(instance);
    ASSERT_EQ(cost_of(*outcome.metrics, objective), optimum)
        << name_of(objective) << shown(instance);
  }
  EXPECT_GT(met, 150);
}

TEST(Resources, TheBoundKnowsEachOfThem) {
  const auto bound = [](const Resources& resources) {
    return lower_bound(
        JobShop(
            {.machines = 2, .routes = {{{{0, 5}}}, {{{1, 5}}}}, .rules = {.resources = resources}}),
        Objective::makespan);
  };
  EXPECT_EQ(bound({}), 5);
  EXPECT_EQ(bound({.workers = 1}), 10);
  EXPECT_EQ(bound({.vehicles = 1, .travel_times = {{0, 4, 4}, {1, 0, 1}, {1, 1, 0}}}), 13);
  EXPECT_EQ(bound({.breaks = {{{3, 10}}, {}}}), 15);
  EXPECT_EQ(bound({.breaks = {{{3, 10}}, {}}, .resumable = true}), 12);
}

TEST(Resources, EveryMethodGivesACheckedScheduleThatIsStoredWholeOrNamesThem) {
  Rng rng(3);
  std::map<std::string, int> solved;
  for (int trial = 0; trial < 300; ++trial) {
    const Instance instance = shop_with_resources(
        rng, trial, {.most_jobs = 7, .most_steps = 4, .shortest = trial / 6 % 2});
    ASSERT_TRUE(read_instances({"shop.json", shown(instance)}).instances.at(0).instance == instance)
        << shown(instance);
    ASSERT_TRUE(unpack_instance(pack_instance(instance)) == instance) << shown(instance);
    Sequence jobs;
    const auto* shop = std::get_if<JobShop>(&instance);
    for (Job job = 0; job < size_of(instance).jobs; ++job)
      jobs.insert(jobs.end(), shop != nullptr ? shop->operations(job) : 1, job);
    if (!features_of(instance).has(Feature::precedences))
      ASSERT_TRUE(check(instance, schedule_of(instance, jobs)).metrics) << shown(instance);
    for (const Method& method : self_contained_methods()) {
      const Budget budget = trial % 5 == 0 ? Budget{.seconds = 1e-6} : Budget{.iterations = 5};
      const Outcome outcome = solve(method.name, instance, {}, objectives[trial % 9].objective,
                                    method.budget ? std::optional(budget) : std::nullopt);
      ASSERT_FALSE(is_failure(outcome.status))
          << method.name << ": " << outcome.stop_reason << shown(instance);
      if (outcome.status != Status::ok) continue;
      ++solved[method.name];
      const Schedule stored = schedule_of(instance, unpack_answer(instance, outcome.schedule));
      ASSERT_EQ(check(instance, stored).metrics, outcome.metrics) << method.name << shown(instance);
      ASSERT_EQ(std::get<Schedule>(
                    read_schedule(TextFile{"s", json_object(schedule_json(instance, stored, {}))})
                        .answer),
                stored);
    }
  }
  for (const Method& method : self_contained_methods())
    EXPECT_EQ(solved[method.name] > 100,
              method.reacts || method.name == "reference" || method.name == "task-sa")
        << method.name;
  const Instance line = FlowLine({.jobs = 1,
                                  .machines = {1},
                                  .processing = {3},
                                  .permutation = true,
                                  .rules = {.resources = {.workers = 1}}});
  EXPECT_EQ(solve("neh", line).stop_reason, "it takes no flow line with workers");
}

TEST(TaskTiming, EqualsTheShopStateFromAnyPosition) {
  Rng rng(4);
  for (int trial = 0; trial < 600; ++trial) {
    const Instance instance = shop_with_resources(rng, trial, {.most_jobs = 9, .most_steps = 4});
    const Record none;
    if (AsJobShop::refusal({instance, Objective::makespan, none})) continue;
    const AsJobShop view(instance);
    TaskTiming timing(view.shop());
    TaskOrder orders(timing, as_permutation_shop(instance) != nullptr);
    TaskList list{first_indices(timing.tasks()), {}, {}, std::vector<Time>(view.shop().jobs())};
    for (int operation = 0; operation < timing.operations(); ++operation)
      list.choices.push_back(rng.below(std::ssize(timing.choices(operation))));
    for (int task = 0; task < timing.tasks(); ++task)
      list.helpers.push_back(rng.between(-1, timing.helpers(list, task) - 1));
    shuffle(list.order, rng);
    orders.repair(list.order);
    timing.keep(list);
    for (int move = 0; move < 5; ++move) {
      const int from = rng.below(timing.tasks());
      const int to = rng.below(timing.tasks());
      orders.move(list.order, from, to);
      ASSERT_TRUE(timing.time(list, std::min(from, to)));
      const std::vector<Time> completions(timing.completions().begin(), timing.completions().end());
      const Time makespan = std::ranges::max(completions);
      ASSERT_TRUE(timing.time(list, std::min(from, to), makespan));
      ASSERT_FALSE(timing.time(list, 0, makespan - 1));
      timing.keep(list, std::min(from, to));
      ASSERT_TRUE(std::ranges::equal(completions, timing.completions()));

      const Schedule schedule = view.restore(timing.schedule(list));
      ASSERT_EQ(check(instance, schedule).metrics.value_or(Metrics{}).makespan,
                std::max<Time>(makespan, view.cost_of_empty_jobs(Objective::makespan)))
          << shown(instance);
      ASSERT_EQ(sorted(carry_out(instance, running_order(instance, schedule), Realisation())),
                sorted(schedule))
          << shown(instance);
    }
  }
}

TEST(EarlinessWeights, ReferenceReachesTheOptimumAndOtherSearchesRefuse) {
  constexpr Objective objective = Objective::total_earliness_tardiness;
  Rng rng(5);
  for (int trial = 0; trial < 200; ++trial) {
    const Instance instance = with_random_earliness_weights(rng, mixed_shop(rng));
    const Outcome outcome = solve("reference", instance, {}, objective, Budget{.iterations = 100});
    if (outcome.stop_reason == "no job has an operation") continue;
    ASSERT_EQ(outcome.status, Status::ok) << outcome.stop_reason << shown(instance);
    ASSERT_EQ(cost_of(*outcome.metrics, objective), plain::optimum(instance, objective))
        << shown(instance);
    EXPECT_TRUE(has(solve("sa", instance, {}, objective).stop_reason, "with earliness weights"));
    EXPECT_EQ(solve("sa", instance, {}, Objective::makespan, Budget{.iterations = 1}).status,
              Status::ok);
  }
}

}  // namespace
}  // namespace shoplab::test
