// The kernels of `two-level`, each against a plain computation.
#include <gtest/gtest.h>

#include <algorithm>

#include "plain/best_times.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/sequence_timing.hpp"
#include "shoplab/methods/job_shop/kernels/operation_graph.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

constexpr Objective earliness = Objective::total_earliness_tardiness;
const StopFlag no_stop;

Time checked_cost(const Instance& shop, const Schedule& schedule, Objective objective) {
  const auto metrics = check(shop, schedule).metrics;
  EXPECT_TRUE(metrics) << write_instance(shop, "json");
  return cost_of(metrics.value_or(Metrics{}), objective);
}

plain::CostOfStarts deviation_from(const std::vector<FlowTiming::Target>& targets) {
  return [targets](const std::vector<Time>& starts) {
    Time sum = 0;
    for (const auto& [task, due, weight, earliness_weight] : targets)
      sum += std::max(weight * (starts[task] - due), earliness_weight * (due - starts[task]));
    return sum;
  };
}

TEST(BestTimes, BlocksEqualThePlainDescentOnOneMachine) {
  Rng rng(1);
  BlockTiming blocks;
  for (int trial = 0; trial < 1000; ++trial) {
    std::vector<BlockTiming::Entry> jobs;
    std::vector<Time> ends;
    std::vector<plain::Distance> distances;
    std::vector<FlowTiming::Target> targets;
    for (int job = 0, count = rng.between(1, 7); job < count; ++job) {
      const Time length = rng.below(6);
      ends.push_back(std::max<Time>((job > 0 ? ends.back() : 0) + length, rng.below(20)));
      jobs.push_back({ends.back(), length, rng.below(50), rng.below(5), rng.below(5)});
      targets.push_back({job, jobs.back().due, jobs.back().weight, jobs.back().earliness_weight});
      if (job > 0) distances.push_back({job - 1, job, length});
    }
    blocks.improve(jobs);
    std::vector<Time> found;
    for (const BlockTiming::Entry& job : jobs) {
      ASSERT_GE(job.end,
                std::max(ends[found.size()], found.empty() ? 0 : found.back() + job.length));
      found.push_back(job.end);
    }
    const plain::CostOfStarts cost = deviation_from(targets);
    ASSERT_EQ(cost(found), cost(plain::best_starts(ends, distances, cost))) << trial;
  }
}

TEST(BestTimes, TheFlowEqualsThePlainDescentUnderAnyArcs) {
  Rng rng(2);
  Search search({}, no_stop);
  FlowTiming flow;
  for (int trial = 0; trial < 1000; ++trial) {
    std::vector<Time> earliest(rng.between(1, 8));
    std::vector<FlowTiming::Target> targets;
    for (int task = 0; Time & start : earliest) {
      start = rng.below(20);
      if (rng.below(3) > 0) targets.push_back({task, rng.below(50), rng.below(5), rng.below(5)});
      ++task;
    }
    std::vector<TimingArc> arcs;
    std::vector<plain::Distance> distances;
    for (int count = rng.below(16); count > 0; --count) {
      const int from = rng.below(std::ssize(earliest));
      const int to = rng.below(std::ssize(earliest));
      arcs.push_back({from, to, earliest[to] - earliest[from] - rng.below(2) * rng.below(10)});
      distances.push_back({from, to, arcs.back().length});
    }
    std::vector<Time> starts = earliest;
    ASSERT_TRUE(flow.improve(arcs, targets, starts, search));
    ASSERT_TRUE(std::ranges::equal(starts, earliest, std::greater_equal()));
    for (const auto& [from, to, length] : arcs) ASSERT_GE(starts[to], starts[from] + length);
    const plain::CostOfStarts cost = deviation_from(targets);
    ASSERT_EQ(cost(starts), cost(plain::best_starts(earliest, distances, cost))) << trial;
  }
}

TEST(PermutationCompletions, EqualThoseOfTheDecoder) {
  Rng rng(7);
  int taken = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const FlowLine line = std::get<FlowLine>(mixed_shop(
        rng, {.most_jobs = 8, .most_steps = 5, .shortest = trial % 2, .permutation = true}));
    if (!PermutationCompletions::takes(line)) continue;
    Sequence order = first_indices(line.jobs());
    shuffle(order, rng);
    std::vector<Time> completions(order.size());
    PermutationCompletions(line).time(order, completions);
    Timeline timeline(line);
    Decoder().run(timeline, order, [](const Operation& /*op*/) {});
    for (const Job job : order) ASSERT_EQ(completions[job], timeline.job_free(job)) << trial;
    ++taken;
  }
  EXPECT_GT(taken, 1000);
}

TEST(SequenceTiming, IsFeasibleAndAtItsBestEqualsTheFlow) {
  using enum SequenceTiming::Times;
  Rng rng(3);
  Search search({}, no_stop);
  const Record none;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance shop =
        mixed_shop(rng, {.most_jobs = 7, .most_steps = 3, .permutation = trial % 2 == 0});
    const auto* line = std::get_if<FlowLine>(&shop);
    const Problem problem{shop, earliness, none};
    if (line == nullptr || AsJobShop::refusal(problem)) continue;
    const AsJobShop view(shop, AsJobShop::Factories::kept);
    Sequence order = first_indices(line->jobs());
    order.insert(order.end(), line->rules().factories - 1, next_factory);
    shuffle(order, rng);
    ListTiming flow(view, problem, &search);
    const std::optional<Time> least =
        flow.cost(flow.list_of(view.convert(schedule_of(shop, order))), 1000);
    for (const SequenceTiming::Times times : {best, rough}) {
      SequenceTiming timing(problem, view, times, search);
      timing.time(order);
      const Time cost = cost_of(*line, timing.completions(), earliness);
      ASSERT_EQ(cost, checked_cost(shop, schedule_of(shop, timing.answer(order)), earliness));
      const bool is_best = times == best || SequenceTiming::is_always_best(problem);
      ASSERT_TRUE(is_best ? cost == least : cost >= least) << write_instance(shop, "json");
    }
  }
}

/// Any place in a ring, but the operation itself.
int random_place(const OperationGraph& graph, int ring_node, OperationGraph::Ring ring,
                 int operation, Rng& rng) {
  std::vector<int> places{ring_node};
  for (int at = graph.after(ring_node, ring); at != ring_node; at = graph.after(at, ring)) {
    if (at != operation) places.push_back(at);
  }
  return places[rng.below(std::ssize(places))];
}

bool move_at_random(OperationGraph& graph, const JobShop& shop, Rng& rng) {
  using enum OperationGraph::Ring;
  const int operation = rng.below(shop.operations());
  if (shop.routing() == JobShop::Routing::open && rng.below(2) == 0)
    return graph.move(
        operation, of_job,
        random_place(graph, graph.node_of_job(graph.job(operation)), of_job, operation, rng));
  const auto choices = graph.choices(operation);
  JobShop::Choice choice = choices[rng.below(std::ssize(choices))];
  choice.machine += graph.machine(operation) / shop.machines() * shop.machines();
  return graph.transfer(
      operation, choice,
      random_place(graph, graph.node_of_machine(choice.machine), of_machine, operation, rng));
}

TEST(OperationGraph, TimesAsTheStateDoesAndTakesMovesBack) {
  Rng rng(4);
  int cycles = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_jobs = 6, .most_steps = 4});
    const auto* shop = std::get_if<JobShop>(&instance);
    if (shop == nullptr || !OperationGraph::takes(*shop)) continue;
    OperationGraph graph(*shop, schedule_in(solve("spt", instance), instance));
    for (int step = 0; step < 30; ++step) {
      const Schedule before = graph.schedule();
      const bool is_acyclic = move_at_random(graph, *shop, rng);
      cycles += is_acyclic ? 0 : 1;
      if (is_acyclic) {
        graph.retime();
        ASSERT_EQ(sorted(graph.schedule()), placed_on_the_state(instance, graph.schedule()));
        graph.postpone();
        ASSERT_EQ(checked_cost(instance, graph.late_schedule(), Objective::total_tardiness),
                  checked_cost(instance, graph.schedule(), Objective::total_tardiness));
      }
      if (is_acyclic && rng.below(2) == 0) {
        graph.keep();
      } else {
        graph.undo();
        ASSERT_EQ(graph.schedule(), before);
      }
    }
  }
  EXPECT_GT(cycles, 100);
}

TEST(Timetable, AfterJobsAreTakenOutEqualsOneThatNeverHadThem) {
  Rng rng(5);
  Search search({}, no_stop);
  for (int trial = 0; trial < 1000; ++trial) {
    const Instance instance = mixed_shop(rng, {.most_jobs = 7, .most_steps = 4});
    const auto* shop = std::get_if<JobShop>(&instance);
    if (shop == nullptr || !Timetable::takes(*shop)) continue;
    const Placing placing{.thrift = rng.below(3), .waits = rng.below(2) == 0};
    JobRoutes routes = first_routes(*shop);
    Timetable table(*shop);
    for (const JobRoute& route : routes) table.add(route, placing, search);
    const int kept = rng.below(shop->jobs());
    std::reverse(routes.begin() + kept, routes.end());
    table.keep_first(kept);
    for (const JobRoute& route : std::span(routes).subspan(kept)) {
      Schedule tried = table.schedule();
      table.try_out(route, placing, [&](const Operation& op) { tried.push_back(op); });
      table.add(route, placing, search);
      ASSERT_EQ(tried, table.schedule());
    }
    ASSERT_EQ(table.schedule(), timetable(*shop, routes, search, placing));
    ASSERT_TRUE(check(instance, table.schedule()).metrics);
  }
}

TEST(TwoLevel, KnowsTheCostOfWhatItGivesOnEveryMixOfFeatures) {
  Rng rng(6);
  for (int trial = 0; trial < 1000; ++trial) {
    const Instance shop = mixed_shop(rng, {.most_jobs = 9, .most_steps = 4, .shortest = trial % 2});
    const Objective objective = nth_objective(trial / 2);
    const Outcome outcome = solve("two-level", shop, {}, objective, Budget{.iterations = 20});
    if (outcome.status == Status::unsupported) continue;
    ASSERT_EQ(outcome.status, Status::ok) << outcome.stop_reason << write_instance(shop, "json");
    ASSERT_EQ(outcome.trace.back().cost, cost_of(outcome.metrics.value(), objective));
  }
}

}  // namespace
}  // namespace shoplab::test
