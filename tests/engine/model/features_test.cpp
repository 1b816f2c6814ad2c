// Seeded mixes of all features, against the plain simulator and against enumeration.

#include "plain/brute_force.hpp"
#include "plain/simulator.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "support/futures.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace shoplab::test {
namespace {

std::string json_of(const Instance& instance) { return write_instance(instance, "json"); }

Schedule some_earliest_schedule(const Instance& instance, Rng& rng) {
  Schedule chosen;
  int seen = 0;
  plain::for_each_earliest_schedule(instance, [&](const Schedule& schedule) {
    if (rng.below(++seen) == 0) chosen = schedule;
  });
  EXPECT_GT(seen, 0) << json_of(instance);
  return chosen;
}

/// One operation a little earlier or later, and perhaps on another of its machines.
Schedule nudged(Schedule schedule, const plain::Tasks& tasks, Rng& rng) {
  const int task = rng.below(tasks.size());
  const auto& times = tasks.list[task].times;
  Operation& op = schedule[task];
  if (rng.below(3) == 0) op.machine = std::next(times.begin(), rng.below(std::ssize(times)))->first;
  op.start = std::max<Time>(0, op.start + rng.between(-3, 3) * (rng.below(5) == 0 ? 4 : 1));
  op.end = op.start + times.at(op.machine);
  return schedule;
}

TEST(Features, TheMixedShopsHaveEachOne) {
  Rng rng(1);
  std::map<Feature, int> counts;
  for (int trial = 0; trial < 600; ++trial) {
    const Features features =
        features_of(with_random_changes(rng, mixed_shop(rng))) |
        features_of(with_random_earliness_weights(rng, shop_with_resources(rng, trial)));
    for (const FeatureDefinition& definition : feature_definitions)
      counts[definition.feature] += features.has(definition.feature) ? 1 : 0;
  }
  for (int place = 0; const FeatureDefinition& definition : feature_definitions) {
    EXPECT_EQ(static_cast<int>(definition.feature), place++);
    EXPECT_GT(counts[definition.feature], 15) << definition.words;
  }
}

TEST(Features, TheCheckerAgreesWithASimulatorAndNamesTheOneRuleThatIsBroken) {
  Rng rng(2);
  Rng powers(2);
  std::map<Fault, int> broken_alone;
  for (int trial = 0; trial < 2000; ++trial) {
    const Instance instance = with_random_powers(powers, mixed_shop(rng));
    const plain::Tasks tasks(instance);
    const Schedule earliest = some_earliest_schedule(instance, rng);
    ASSERT_TRUE(check(instance, earliest).metrics) << json_of(instance);
    for (int change = 0; change < 30 && tasks.size() > 0; ++change) {
      const Schedule schedule = change == 0 ? earliest : nudged(earliest, tasks, rng);
      const auto [broken, metrics] = plain::simulate(tasks, schedule);
      const Verdict verdict = check(instance, schedule);
      ASSERT_EQ(verdict.metrics, broken.empty() ? std::optional(metrics) : std::nullopt)
          << json_of(instance);
      for (const auto& [name, objective] : later_metrics)
        ASSERT_TRUE(metric_of(metrics, objective) &&
                    (!verdict.metrics || metric_of(*verdict.metrics, objective)))
            << name;
      if (broken.size() != 1) continue;
      ++broken_alone[*broken.begin()];
      ASSERT_TRUE(std::ranges::count(verdict.violations, *broken.begin(), &Violation::fault) > 0)
          << name_of(*broken.begin()) << ", not " << to_text(verdict.violations.front())
          << json_of(instance);
    }
  }
  for (const Fault fault : {Fault::release, Fault::precedence, Fault::overlap, Fault::missing_setup,
                            Fault::common_order, Fault::factory, Fault::job_overlap, Fault::no_wait,
                            Fault::min_lag, Fault::max_lag, Fault::blocking, Fault::no_idle})
    EXPECT_GT(broken_alone[fault], 10) << name_of(fault);
}

TEST(Features, NoLowerBoundIsAboveTheOptimum) {
  Rng rng(3);
  std::map<Objective, int> met;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance instance = mixed_shop(rng);
    std::map<Objective, Time> best;
    plain::for_each_earliest_schedule(instance, [&](const Schedule& schedule) {
      const Metrics metrics = check(instance, schedule).metrics.value_or(Metrics{});
      for (const auto& [name, objective] : all_objectives) {
        // Waiting can save all earliness, but no tardiness.
        const bool waits = objective == Objective::total_earliness_tardiness;
        const Time cost = cost_of(metrics, waits ? Objective::total_weighted_tardiness : objective);
        best[objective] = std::min(best.try_emplace(objective, cost).first->second, cost);
      }
    });
    for (const auto& [objective, cost] : best) {
      const Time bound = lower_bound(instance, objective);
      ASSERT_LE(bound, cost) << name_of(objective) << json_of(instance);
      met[objective] += bound == cost && cost > 0 ? 1 : 0;
    }
  }
  for (const auto& [name, objective] : all_objectives) {
    if (objectives_of_jobs.has(objective)) EXPECT_GT(met[objective], 200) << name;
  }
}

TEST(Features, ASequenceIsItsEarliestScheduleOnAPermutationLine) {
  Rng rng(4);
  for (int trial = 0; trial < 300; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_steps = 3, .permutation = true});
    const Schedule earliest = some_earliest_schedule(instance, rng);
    Schedule by_time = earliest;
    std::ranges::sort(by_time, {}, &Operation::start);
    Sequence sequence;
    for (int factory = 0; factory < rules_of(instance).factories; ++factory) {
      for (const Operation& op : by_time) {
        if (op.machine == factory * size_of(instance).machines) sequence.push_back(op.job);
      }
      sequence.push_back(next_factory);
    }
    ASSERT_EQ(sorted(schedule_of(instance, sequence)), earliest) << json_of(instance);
  }
}

TEST(Features, IgReachesTheOptimumOfEveryRegularObjectiveOnPermutationLines) {
  Rng rng(5);
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = mixed_shop(
        rng, {.most_jobs = 4, .most_steps = trial % 10 == 0 ? 3 : 2, .permutation = true});
    const Objective objective = objectives[trial % 8].objective;
    const Outcome outcome = solve("ig", instance, {}, objective, Budget{.iterations = 200});
    ASSERT_EQ(cost_of(outcome.metrics.value_or(Metrics{}), objective),
              plain::optimum(instance, objective))
        << name_of(objective) << outcome.stop_reason << json_of(instance);
  }
}

TEST(Features, JsonAndThePackedFormKeepThemAll) {
  Rng rng(6);
  for (int trial = 0; trial < 1000; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_jobs = 5, .most_steps = 4, .shortest = 0});
    ASSERT_TRUE(read_instances({"shop.json", json_of(instance)}).instances.at(0).instance ==
                instance)
        << json_of(instance);
    ASSERT_TRUE(unpack_instance(pack_instance(instance)) == instance) << json_of(instance);
  }
}

TEST(Features, EveryMethodGivesACheckedScheduleOrSaysWhyNotAndOneAlwaysDoes) {
  Rng rng(7);
  const std::vector<Method> methods = self_contained_methods();
  std::map<std::string, int> solved;
  for (int trial = 0; trial < 2400; ++trial) {
    const bool classic = trial >= 1500;
    const Instance instance = mixed_shop(
        rng, {.most_jobs = 7, .most_steps = 4, .shortest = trial % 2, .nearly_plain = classic});
    const Objective objective = classic && trial % 3 > 0
                                    ? Objective::makespan
                                    : objectives[rng.below(objectives.size())].objective;
    bool some = false;
    for (const Method& method : methods) {
      const Budget budget = trial % 5 == 0 ? Budget{.seconds = 1e-6} : Budget{.iterations = 5};
      const Outcome outcome = solve(method.name, instance, {}, objective,
                                    method.budget ? std::optional(budget) : std::nullopt);
      ASSERT_FALSE(is_failure(outcome.status) || outcome.stop_reason.empty())
          << method.name << ": " << outcome.stop_reason << json_of(instance);
      if (outcome.status != Status::ok) continue;
      ASSERT_EQ(
          check(instance, schedule_of(instance, unpack_answer(instance, outcome.schedule))).metrics,
          outcome.metrics)
          << method.name << json_of(instance);
      some = true;
      ++solved[method.name];
    }
    ASSERT_TRUE(some) << json_of(instance);
  }
  for (const Method& method : methods) {
    if ((method.handles.needs & resource_features).empty())
      EXPECT_GT(solved[method.name], 3) << method.name;
  }
}

}  // namespace

}  // namespace shoplab::test
