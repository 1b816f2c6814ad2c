// A stored run is reused as long as the revisions are the same. So what a revision gives is pinned
// in tests/pins.txt. The sets of problems here never change: a new feature gets a set of its own.

#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "support/files.hpp"
#include "support/futures.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

struct ProblemSet {
  std::string name;
  std::int64_t iterations;
  std::vector<std::pair<Instance, Objective>> problems{};
  /// Whether the method is not asked about the instance.
  bool (*spares)(const Method&, const Instance&) = [](const Method&, const Instance&) {
    return false;
  };
};

std::vector<Instance> instances_of_the_papers() {
  std::vector<Instance> instances;
  for (const Seed seed : {11111, 22222}) {
    instances.push_back(generate("flowshop", {{"jobs", 20}, {"machines", 6}}, seed));
    instances.push_back(
        generate("flowshop", {{"jobs", 12}, {"machines", 4}, {"setup", "1..99"}}, seed));
    instances.push_back(generate("hybrid",
                                 {{"jobs", 15},
                                  {"stages", 4},
                                  {"machines_per_stage", "1..3"},
                                  {"setup", "1..50"},
                                  {"skip", 0.2},
                                  {"anticipatory", seed == 11111},
                                  {"first_setup", true}},
                                 seed));
    instances.push_back(
        generate("flexible-jobshop", {{"jobs", 12}, {"machines", 6}, {"due_spread", 0.2}}, seed));
  }
  instances.push_back(generate("taillard", {{"names", "ta002"}, {"setups", 50}}));
  instances.push_back(generate("taillard-jobshop", {{"names", "ta01"}}));
  return instances;
}

ProblemSet papers_set() {
  ProblemSet set{"papers", 5, {}, [](const Method& method, const Instance& instance) {
                   return method.handles.job_shops && features_of(instance).has(Feature::setups);
                 }};
  for (const Instance& instance : instances_of_the_papers()) {
    for (int i = 0; i < 4; ++i) set.problems.emplace_back(instance, objectives[i].objective);
  }
  return set;
}

/// Tiny shops with every feature of release 0.3.
ProblemSet mixed_set() {
  ProblemSet set{"mixed", 5};
  Rng rng(1);
  for (int trial = 0; trial < 300; ++trial)
    set.problems.emplace_back(mixed_shop(rng, {.most_jobs = 8, .most_steps = 4}),
                              objectives[trial % 9].objective);
  return set;
}

/// The same kind of shops, for an objective that came later.
ProblemSet set_for(Objective objective) {
  ProblemSet set{std::string(name_of(objective)), 5};
  Rng rng(2);
  for (int trial = 0; trial < 100; ++trial)
    set.problems.emplace_back(
        mixed_shop(rng, {.most_jobs = 8, .most_steps = 4, .nearly_plain = trial % 2 == 0}),
        objective);
  return set;
}

ProblemSet changing_set() {
  ProblemSet set{"changing", 3};
  Rng rng(3);
  for (int trial = 0; trial < 150; ++trial) {
    const Instance shop =
        mixed_shop(rng, {.most_jobs = 8, .most_steps = 4, .nearly_plain = trial % 2 == 0});
    set.problems.emplace_back(with_random_changes(rng, shop), objectives[trial % 9].objective);
  }
  return set;
}

ProblemSet resources_set() {
  ProblemSet set{"with-resources", 3};
  Rng rng(4);
  for (int trial = 0; trial < 90; ++trial)
    set.problems.emplace_back(
        with_random_earliness_weights(
            rng, shop_with_resources(rng, trial, {.most_jobs = 8, .most_steps = 4})),
        objectives[trial / 6 % 9].objective);
  return set;
}

/// The problems that have solvers of their own, large enough to keep a search at work.
ProblemSet classic_set() {
  using enum Variant;
  ProblemSet set{"classic", 12};
  for (const Seed seed : {4321, 87654}) {
    const Instance line = generate("flowshop", {{"jobs", 16}, {"machines", 5}}, seed);
    const Instance shop = generate("jobshop", {{"jobs", 8}, {"machines", 8}}, seed);
    const auto with_setups = [&](const std::string& generator, const std::string& range) {
      return generate(generator, {{"jobs", 12}, {"machines", 4}, {"setup", range}}, seed);
    };
    const auto hybrid = [&](const Field& more) {
      return generate("hybrid", {{"jobs", 14}, {"stages", 4}, {"layout", "2 3 2 3"}, more}, seed);
    };
    for (const Instance& instance :
         {line, with_factories(line, 2), with_variant(line, blocking), with_variant(line, no_wait),
          with_variant(line, no_idle), with_variant(line, non_permutation),
          with_variant(line, parallel_machines), with_setups("flowshop", "1..99"),
          with_setups("flowshop", "1..4"), hybrid({"skip", 0.0}), hybrid({"unrelated", true}),
          hybrid({"setup", "1..99"}), shop, with_variant(shop, open_shop),
          with_variant(shop, blocking), with_variant(shop, no_wait), with_factories(shop, 2),
          with_setups("jobshop", "1..30"),
          generate("flexible-jobshop", {{"jobs", 10}, {"machines", 5}}, seed)}) {
      set.problems.emplace_back(instance, Objective::makespan);
      set.problems.emplace_back(with_due_dates(instance, 1.3), seed == 4321
                                                                   ? Objective::total_flowtime
                                                                   : Objective::total_tardiness);
    }
  }
  return set;
}

/// The hash of each line, by its other words.
std::map<std::string, std::string> read_pins() {
  std::map<std::string, std::string> pins;
  std::istringstream lines(bytes_of(SHOPLAB_SOURCE "/tests/pins.txt"));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    const std::size_t last = line.rfind(' ');
    EXPECT_TRUE(pins.emplace(line.substr(0, last), line.substr(last + 1)).second)
        << "this revision has a pin already: " << line;
  }
  return pins;
}

void expect_pinned(const std::string& words, const Hasher& results, bool has_results = true) {
  static const std::map<std::string, std::string> pins = read_pins();
  const std::string hash = results.key().substr(0, 8);
  if (!has_results) {
    EXPECT_FALSE(pins.contains(words))
        << "it solves none of these, so this pins nothing: " << words;
  } else if (!pins.contains(words)) {
    ADD_FAILURE() << "add this line to tests/pins.txt: " << words << " " << hash;
  } else {
    EXPECT_EQ(hash, pins.at(words)) << words << ": the results have changed; raise the revision";
  }
}

/// Returns how many of the problems the method solves.
int expect_pinned(const Method& method, const ProblemSet& set) {
  const auto budget =
      method.budget ? std::optional(Budget{.iterations = set.iterations}) : std::nullopt;
  Hasher results;
  int solved = 0;
  for (const auto& [instance, objective] : set.problems) {
    const std::string schedule = set.spares(method, instance)
                                     ? ""
                                     : solve(method.name, instance, {}, objective, budget).schedule;
    results.add(schedule);
    solved += schedule.empty() ? 0 : 1;
  }
  expect_pinned(set.name + " " + method.name + " " + std::to_string(method.revision), results,
                solved > 0);
  return solved;
}

TEST(Revisions, PinTheGenerators) {
  Hasher fingerprint;
  for (const Instance& instance : instances_of_the_papers())
    fingerprint.add(pack_instance(instance));
  std::string revisions;
  for (const char* name :
       {"flowshop", "hybrid", "flexible-jobshop", "taillard", "taillard-jobshop"})
    revisions += std::to_string(named(catalog().generators, name, "generator").revision);
  expect_pinned("papers generators " + revisions, fingerprint);
}

TEST(Revisions, PinTheGeneratorsOfShopsThatChangeAndOfLearningPapers) {
  const Record size{{"jobs", 20}, {"machines", 6}};
  const std::vector<std::pair<std::string, Record>> classes{
      {"dynamic-jobshop",
       {{"utilisation", 0.85}, {"operations", "2..10"}, {"job_weights", "4-2-1"}}},
      {"dynamic-jobshop", {{"utilisation", 0.5}, {"options", "1..4"}, {"scale", 10}}},
      {"sd1", size},
      {"sd2", size}};
  for (int number = 1; const auto& [name, params] : classes) {
    expect_pinned(name + "-" + std::to_string(number++) + " generators " +
                      std::to_string(named(catalog().generators, name, "generator").revision),
                  Hasher().add(pack_instance(generate(name, params, 11111))));
  }
}

TEST(Revisions, PinWhatTheKeysOfResourcesDraw) {
  const Record keys = resolve_amendments({{"vehicles", 2},
                                          {"travel_times", "1..9"},
                                          {"workers", 3},
                                          {"skills", "share=0.5, spread=0.2"},
                                          {"breaks", "count=3, after=50..90, length=5..20"},
                                          {"earliness_weights", "1..5"}});
  expect_pinned("resources amendments 2",
                Hasher().add(pack_instance(
                    amended(generate("sd1", {{"jobs", 5}, {"machines", 4}}), keys, 11111))));
}

/// Stored runs draw their futures again, and neither these nor the scenarios have a revision.
TEST(Revisions, PinTheFuturesAndHowPlannersMeetThem) {
  const Method& method = named(catalog().methods, "prtta", "method");
  const StopFlag never;
  for (const Scenario& scenario :
       {Scenario(), scenario_of("replan", {{"every", 5}, {"events", true}}),
        scenario_of("clairvoyant")}) {
    Hasher results;
    for (const auto& [instance, objective] : changing_set().problems) {
      const Outcome outcome =
          execute(method, with_scenario(method, configure(method, {}, objective), scenario),
                  Subject(instance, objective), 1, never);
      results.add(outcome.schedule).add(to_text(exact_value(outcome.value)));
    }
    expect_pinned("changing " + (scenario.unfolds() ? scenario.kind()->name : "plan") + " 1",
                  results);
  }
}

TEST(Revisions, PinTheResultsOfEachMethodOnProblemsThatItSolves) {
  const std::vector<ProblemSet> sets{papers_set(),
                                     mixed_set(),
                                     classic_set(),
                                     set_for(Objective::total_completion),
                                     set_for(Objective::max_flowtime),
                                     changing_set(),
                                     resources_set()};
  for (const ProblemSet& set : sets) {
    Hasher problems;
    for (const auto& [instance, objective] : set.problems)
      problems.add(pack_instance(instance)).add(name_of(objective));
    expect_pinned(set.name + " problems 1", problems);
  }
  for (const Method& method : self_contained_methods()) {
    int solved = 0;
    for (const ProblemSet& set : sets) solved += expect_pinned(method, set);
    EXPECT_GE(solved, 2) << method.name << " needs a set of problems that it takes";
  }
}

}  // namespace
}  // namespace shoplab::test
