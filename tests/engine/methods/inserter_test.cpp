// Each insertion kernel against scheduling every candidate in full.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>

#include "plain/neh.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/permutations/inserters.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

using PlainScore = std::function<Criterion::Score(const Sequence&)>;

void expect_placement(Inserter& inserter, Job job, const PlainScore& plain, Rng& rng) {
  std::vector<Criterion::Score> scores;
  for (int position = 0; position <= inserter.size(); ++position) {
    Sequence candidate = inserter.sequence();
    candidate.insert(candidate.begin() + position, job);
    scores.push_back(plain(candidate));
  }
  const Ties ties{static_cast<std::uint32_t>(rng.next())};
  const Criterion::Score least = std::ranges::min(scores);
  const Placement found = inserter.best_placement(job, ties);
  ASSERT_TRUE(found.score == least && scores.at(found.position) == least);
  if (std::ranges::count(inserter.sequence(), next_factory) > 0)
    return;  // they have a rule for ties
  ASSERT_EQ(std::count(scores.begin(), scores.begin() + found.position, least),
            ties.pick(std::ranges::count(scores, least)));
  if (const auto own = inserter.score()) ASSERT_TRUE(*own == plain(inserter.sequence()));
}

/// As a local search does when it finds no better place.
void put_one_back(Inserter& inserter, Rng& rng) {
  const int from = rng.below(inserter.size());
  const Job job = inserter.remove(from);
  if (job != next_factory && rng.below(3) > 0) inserter.best_placement(job, Ties::first);
  inserter.insert(job, from);
}

/// Random insertions and removals, of a mark too, with a look after one change or after several.
void walk(Inserter& inserter, const FlowLine& line, const PlainScore& plain, Rng& rng) {
  for (int mark = 1; mark < line.rules().factories; ++mark) inserter.insert(next_factory, 0);
  Sequence outside = Timeline(line).jobs_left();
  for (int step = 0; step < 2 * line.jobs() + 10; ++step) {
    while (inserter.size() > 0 && (outside.empty() || rng.below(4) == 0))
      outside.push_back(inserter.remove(rng.below(inserter.size())));
    const Job job = outside.back();
    outside.pop_back();
    if (job != next_factory && rng.below(6) == 0)
      ASSERT_NO_FATAL_FAILURE(expect_placement(inserter, job, plain, rng));
    if (job != next_factory && rng.below(2) == 0) inserter.best_placement(job, Ties::first);
    inserter.insert(job, rng.below(inserter.size() + 1));
    if (rng.below(2) == 0) put_one_back(inserter, rng);
  }
}

void walk_against_the_plain_loop(const FlowLine& line, int gap_weight, Rng& rng) {
  walk(
      *make_inserter(Timeline(line), {Objective::makespan, {gap_weight, 1}}), line,
      [&](const Sequence& sequence) {
        const Metrics metrics = plain::measure(line, sequence);
        return metrics.makespan + gap_weight * metrics.idle_gap;
      },
      rng);
}

/// Other tests hold the decoder to a simulation.
void walk_against_the_decoder(const FlowLine& line, const Criterion& criterion, Rng& rng) {
  Evaluator one_by_one(Timeline(line), criterion);
  walk(
      *make_inserter(Timeline(line), criterion), line,
      [&](const Sequence& sequence) { return one_by_one.score(sequence); }, rng);
}

/// Times for each width of lanes, and beyond them.
FlowLine line_for(bool permutation, bool setups, Rng& rng) {
  const int longest = std::array{3, 99, 700, 2500, 9000, 1'000'000, limits::duration}[rng.below(7)];
  return random_line(rng, {.most_jobs = 70,
                           .most_stages = 6,
                           .longest = longest,
                           .permutation = permutation,
                           .setups = setups});
}

std::vector<Time> drawn(int count, int most, Rng& rng) {
  std::vector<Time> values(count);
  std::ranges::generate(values, [&] { return rng.between(0, most); });
  return values;
}

TEST(Inserters, EqualThePlainScheduleThroughInsertionsAndRemovalsOnEveryTarget) {
  on_every_simd_target([] {
    Rng rng(1);
    for (int trial = 0; trial < 120; ++trial)
      ASSERT_NO_FATAL_FAILURE(walk_against_the_plain_loop(line_for(true, trial % 3 == 1, rng),
                                                          trial % 3 == 2 ? 2 : 0, rng))
          << trial;
  });
}

TEST(Inserters, AreExactOnBothSidesOfEachLaneLimit) {
  on_every_simd_target([] {
    Rng rng(2);
    for (const int time :
         {1284, 1285, 1340, 5461, 5462, 7'456'540, 84'215'044, 84'215'045, 88'000'000}) {
      std::vector<std::vector<Duration>> rows(48, {time, time, time});
      for (auto& row : rows) row[rng.below(3)] -= rng.below(9);
      FlowLine::Data data = flow_shop(rows).data();
      ASSERT_NO_FATAL_FAILURE(walk_against_the_plain_loop(FlowLine(data), 0, rng)) << time;
      ASSERT_NO_FATAL_FAILURE(
          walk_against_the_decoder(FlowLine(data), {Objective::total_flowtime}, rng))
          << time;
      for (const Flow flow : {Flow::blocking, Flow::no_idle}) {
        data.rules.flow = flow;
        ASSERT_NO_FATAL_FAILURE(walk_against_the_decoder(FlowLine(data), {}, rng)) << time;
      }
    }
  });
}

TEST(Inserters, InLanesTakeEveryObjectiveWithReleasesWeightsAndTheGap) {
  on_every_simd_target([] {
    Rng rng(3);
    for (int trial = 0; trial < 270; ++trial) {
      FlowLine::Data data = line_for(true, false, rng).data();
      if (rng.below(2) == 0) data.releases = drawn(data.jobs, 500, rng);
      data.weights = drawn(data.jobs, trial % 7 == 0 ? 1'000'000'000 : 9, rng);
      const Criterion criterion{nth_objective(trial), trial % 4 == 0 ? Fraction{3, 2} : Fraction{}};
      ASSERT_NO_FATAL_FAILURE(walk_against_the_decoder(FlowLine(data), criterion, rng)) << trial;
    }
  });
}

TEST(Inserters, TakeBlockingNoIdleNoWaitAndFactories) {
  on_every_simd_target([] {
    Rng rng(4);
    for (int trial = 0; trial < 240; ++trial) {
      const auto flow = static_cast<Flow>(trial % 4);
      FlowLine::Data data =
          trial % 7 == 0
              ? random_line(rng, {.most_jobs = 20, .most_stages = 40, .permutation = true}).data()
              : line_for(true, trial % 4 < 2 && rng.below(2) == 0, rng).data();
      data.anticipatory = data.anticipatory || flow == Flow::no_wait;
      data.weights = drawn(data.jobs, 9, rng);
      data.rules = {flow, trial % 3 == 0 ? rng.between(2, 4) : 1};
      const Objective objective =
          trial % 4 < 2 ? nth_objective(rng.below(1000)) : Objective::makespan;
      ASSERT_NO_FATAL_FAILURE(walk_against_the_decoder(FlowLine(data), {objective}, rng)) << trial;
    }
  });
}

/// As after a breakdown: machines are busy or gone, and jobs are under way.
Timeline resumed_at_random(const FlowLine& line, Rng& rng) {
  Timeline start(line);
  if (line.visits(0, 0) && line.can_run(0, 0, 0)) start.append(0, 0, 0);
  for (Machine machine = 0; machine < line.machines(); ++machine)
    start.hold_machine(machine, rng.below(9) == 0 ? Timeline::never : rng.below(20));
  for (Job job = 0; job < line.jobs(); ++job)
    start.resume_job(job, rng.below(line.stages()), rng.below(20));
  return start;
}

TEST(LaneDecoder, GivesEachOrderTheCostThatTheDecoderGivesIt) {
  on_every_simd_target([] {
    Rng rng(5);
    for (int trial = 0; trial < 900; ++trial) {
      const Instance shop = trial % 2 == 0 ? mixed_shop(rng, {.most_jobs = 8, .most_steps = 3})
                                           : line_for(trial % 8 == 1, rng.below(2) == 0, rng);
      const auto* line = std::get_if<FlowLine>(&shop);
      if (line == nullptr) continue;
      const Timeline start = trial % 3 == 0 ? resumed_at_random(*line, rng) : Timeline(*line);
      Evaluator evaluator(start, {nth_objective(rng.below(1000))});
      std::vector<Sequence> orders(rng.between(1, evaluator.batch()), start.jobs_left());
      for (Sequence& order : orders) shuffle(order, rng);
      for (std::size_t i = 0; const Time cost : evaluator.costs(orders))
        ASSERT_EQ(cost, evaluator.cost(orders[i++])) << trial;
    }
  });
}

TEST(Inserters, TheUsualProblemsHaveTheirKernels) {
  const auto line = std::get<FlowLine>(generate("flowshop", {{"jobs", 500}, {"machines", 20}}));
  EXPECT_TRUE(lane_inserter(line, {Objective::total_flowtime}) && blocking_inserter(line) &&
              no_idle_inserter(line));
  const auto hybrid = std::get<FlowLine>(generate(
      "hybrid", {{"jobs", 150}, {"stages", 10}, {"machines_per_stage", 4}, {"setup", "1..99"}}));
  EXPECT_EQ(lane_decoder(Timeline(hybrid)) != nullptr,
            simd_makespan_inserter(line, 1, nullptr) != nullptr);
}

}  // namespace
}  // namespace shoplab::test
