// The kernels of the solvers behind `reference`, each against a plain computation.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "plain/brute_force.hpp"
#include "plain/neh.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/methods/assignment.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_node.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_search.hpp"
#include "shoplab/methods/flow_line/search/two_way/lane_justifier.hpp"
#include "shoplab/methods/job_shop/kernels/block_moves.hpp"
#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/model/checker.hpp"
#include "support/mixed_shops.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

/// Balas and Vazacopoulos's estimate as they state it: one pass forward and one back.
Time plain_estimate(const MakespanGraph& graph, const BlockMove& move) {
  const int from = graph[move.operation].position;
  const int first = std::min(from, move.position);
  const int last = std::max(from, move.position);
  std::vector<int> order(graph.on(move.machine).begin(), graph.on(move.machine).end());
  Time end = graph[graph[order[first]].machine_before].end;
  Time tail = graph[graph[order[last]].machine_after].tail;
  std::erase(order, move.operation);
  order.insert(order.begin() + move.position, move.operation);
  std::vector<Time> ends(order.size());
  for (int at = first; at <= last; ++at)
    ends[at] = end = std::max(end, graph.arrival(graph[order[at]])) + graph[order[at]].time;
  Time longest = 0;
  for (int at = last; at >= first; --at) {
    tail = std::max(tail, graph.job_tail(graph[order[at]]));
    longest = std::max(longest, ends[at] + tail);
    tail += graph[order[at]].time;
  }
  return longest;
}

std::vector<BlockMove> moves_in(MakespanGraph& graph, Rng& rng) {
  std::vector<BlockMove> moves;
  for (const MakespanGraph::Block block : graph.critical_blocks(rng)) {
    for_each_n7_move(graph, block, [&](const BlockMove& move) {
      EXPECT_EQ(move.estimate, plain_estimate(graph, move));
      moves.push_back(move);
    });
    for (const int operation : block) {
      EXPECT_EQ(graph[operation].start() + graph[operation].tail, graph.makespan());
      for (const JobShop::Choice& choice : graph.choices(operation)) {
        if (choice.machine != graph[operation].machine)
          moves.push_back(best_transfer(graph, operation, choice));
      }
    }
  }
  return moves;
}

TEST(MakespanGraph, AfterAnyMovesEqualsAGraphMadeAnewAndEstimatesEqualThePlainOnes) {
  Rng rng(1);
  int applied = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const JobShop shop = random_job_shop(rng, 8, 5);
    MakespanGraph graph(shop);
    graph.assign(graph.plan_of(random_schedule(rng, shop, false)));
    for (int step = 0; step < 20; ++step, ++applied) {
      const std::vector<BlockMove> moves = moves_in(graph, rng);
      if (moves.empty()) break;
      const BlockMove move = moves[rng.below(std::ssize(moves))];
      graph.move(move.operation, move.machine, move.position);
      ASSERT_EQ(check(shop, graph.schedule()).metrics.value().makespan, graph.makespan()) << trial;
      MakespanGraph anew(shop);
      anew.assign(graph.plan());
      for (int operation = 0; operation < shop.operations(); ++operation) {
        ASSERT_EQ(graph[operation].end, anew[operation].end) << trial;
        ASSERT_EQ(graph[operation].tail, anew[operation].tail) << trial;
        ASSERT_EQ(graph[operation].position, anew[operation].position) << trial;
      }
    }
  }
  EXPECT_GT(applied, 3000);
}

TEST(ListTiming, GivesEveryEarliestScheduleFromItsListAndPostponesOnlyWhatIsEarly) {
  Rng rng(2);
  int schedules = 0;
  int postponed = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Instance shop = mixed_shop(rng);
    const Record none;
    const Problem regular{shop, Objective::total_weighted_tardiness, none};
    if (as_permutation_shop(shop) != nullptr || AsJobShop::refusal(regular)) continue;
    SCOPED_TRACE(write_instance(shop, "json"));
    const AsJobShop view(shop, AsJobShop::Factories::kept);
    ListTiming earliest(view, regular);
    ListTiming on_time(view, {shop, Objective::total_earliness_tardiness, none});
    plain::for_each_earliest_schedule(shop, [&](const Schedule& schedule) {
      if (rng.below(4) > 0) return;
      const Metrics metrics = check(shop, schedule).metrics.value();
      const OperationList list = earliest.list_of(view.convert(schedule));
      EXPECT_EQ(earliest.cost(list, 100), metrics.total_weighted_tardiness);
      EXPECT_EQ(sorted(view.restore(earliest.schedule(list))), sorted(schedule));
      const std::optional<Time> cost = on_time.cost(list, 100);
      EXPECT_EQ(cost, check(shop, view.restore(on_time.schedule(list)))
                          .metrics.value()
                          .total_earliness_tardiness);
      EXPECT_LE(cost, metrics.total_earliness_tardiness);
      postponed += cost < metrics.total_earliness_tardiness ? 1 : 0;
      ++schedules;
    });
  }
  EXPECT_GT(schedules, 1000);
  EXPECT_GT(postponed, 100);
}

TEST(ColumnDuals, GiveTheCostOfTheBestAssignment) {
  Rng rng(3);
  const StopFlag never;
  Search search({}, never);
  for (int trial = 0; trial < 200; ++trial) {
    const int size = rng.between(1, 6);
    std::vector<double> costs(size * size);
    for (double& cost : costs) cost = rng.below(20);
    std::vector<int> columns(size);
    std::iota(columns.begin(), columns.end(), 0);
    double best = HUGE_VAL;
    do {
      double sum = 0;
      for (int row = 0; row < size; ++row) sum += costs[row * size + columns[row]];
      best = std::min(best, sum);
    } while (std::ranges::next_permutation(columns).found);

    const std::vector<double> duals = column_duals(costs, size, search);
    double bound = 0;
    for (int row = 0; row < size; ++row) {
      double least = HUGE_VAL;
      for (int column = 0; column < size; ++column)
        least = std::min(least, costs[row * size + column] - duals[column]);
      bound += least + duals[row];
    }
    ASSERT_EQ(bound, best) << trial;
  }
}

TEST(BeamFronts, EqualThePlainRecursionOnEveryTarget) {
  on_every_simd_target([] {
    Rng rng(4);
    const auto numbers = [&](std::size_t count) {
      std::vector<float> list(count);
      for (float& number : list) number = static_cast<float>(rng.below(700)) / 7;
      return list;
    };
    for (int machines = 1; machines < 8; ++machines) {
      constexpr std::size_t jobs = 2 * beam_padding;
      const auto times = numbers(machines * jobs), setups = numbers(machines * jobs),
                 releases = numbers(jobs), free = numbers(machines), weights = numbers(machines);
      const bool has_setups = machines % 2 == 0;
      std::vector<float> completions(jobs), sums(jobs);
      beam_fronts({times.data(), has_setups ? setups.data() : nullptr, releases.data(), free.data(),
                   weights.data(), machines, jobs},
                  completions.data(), sums.data());
      for (std::size_t job = 0; job < jobs; ++job) {
        float done = releases[job];
        float sum = 0;
        for (int k = 0; k < machines; ++k) {
          done = std::max(done, free[k] + (has_setups ? setups[k * jobs + job] : 0)) +
                 times[k * jobs + job];
          sum += done * weights[k];
        }
        ASSERT_EQ(completions[job], done);
        ASSERT_EQ(sums[job], sum);
      }
    }
  });
}

TEST(MakespanGraph, InFocusKnowsTheLongestPathThroughIt) {
  Rng rng(9);
  for (int trial = 0; trial < 100; ++trial) {
    const Instance instance = generate("jobshop", {{"jobs", 8}, {"machines", 5}}, trial + 1);
    MakespanGraph graph(std::get<JobShop>(instance));
    MakespanGraph whole = graph;
    graph.assign(graph.plan_of(random_schedule(rng, instance, false)));
    const int first = rng.below(39);
    const int count = rng.between(1, 39 - first);
    graph.focus(first, count);
    for (int step = 0; step < 20; ++step) {
      const MakespanGraph::Plan plan = graph.plan();
      whole.assign(plan);
      Time longest = 0;
      for (const int operation : std::span(plan.order).subspan(first, count))
        longest = std::max(longest, whole[operation].start() + whole[operation].tail);
      ASSERT_EQ(graph.makespan(), longest);
      std::vector<BlockMove> moves;
      for (const MakespanGraph::Block block : graph.critical_blocks(rng))
        for_each_n7_move(graph, block, [&](const BlockMove& move) { moves.push_back(move); });
      if (moves.empty()) break;
      const BlockMove move = moves[rng.below(std::ssize(moves))];
      graph.move(move.operation, move.machine, move.position);
    }
  }
}

Pass plain_turn(const FlowLine& line, const Pass& from, const Nudge& nudge) {
  Pass to = from;
  to.backwards = !from.backwards;
  std::vector<Time> arrivals(line.jobs());
  for (int step = 0; step < line.stages(); ++step) {
    const Stage stage = to.backwards ? line.stages() - 1 - step : step;
    const int row = stage * line.jobs();
    std::vector<Time> ends(from.ends.begin() + row, from.ends.begin() + row + line.jobs());
    std::swap(ends[nudge.job], ends[nudge.partner]);
    ends[nudge.job] += nudge.shift;
    const std::span order = std::span(to.order).subspan(row, line.jobs());
    std::ranges::sort(order, {}, [&](Job job) {
      return std::pair(nudge.haste * arrivals[job] - (Nudge::whole - nudge.haste) * ends[job], job);
    });
    std::vector<Time> free(line.machines_at(stage));
    for (const Job job : order) {
      Time& first = *std::ranges::min_element(free);
      first = std::max(first, arrivals[job]) + line.processing(job, stage);
      to.ends[row + job] = arrivals[job] = first;
    }
    to.makespan = std::ranges::max(free);
    to.cost = 0.2 * static_cast<double>(to.makespan) +
              0.8 * std::accumulate(free.begin(), free.end(), 0.0) / line.machines_at(stage);
  }
  return to;
}

TEST(Justifier, EqualsThePlainTurnAndLengthensNothingWithoutANudge) {
  Rng rng(1);
  for (int trial = 0; trial < 200; ++trial) {
    const int jobs = rng.between(1, 30);
    const Instance instance =
        generate("hybrid",
                 {{"jobs", jobs},
                  {"stages", rng.between(1, 5)},
                  {"machines_per_stage", Range{1, 8}},
                  {"processing", Range{1, trial % 2 == 0 ? 5 : limits::duration}}},
                 trial);
    const auto& line = std::get<FlowLine>(instance);
    ASSERT_TRUE(Justifier::takes(line));
    Justifier justifier(line);
    Pass from = justifier.pass_of(random_schedule(rng, instance, false));
    Pass to = from;
    for (int step = 0; step < 10; ++step, std::swap(from, to)) {
      justifier.turn(from, {}, to);
      EXPECT_LE(to.makespan, from.makespan);
      const Job job = rng.below(jobs);
      const Nudge nudge{job, rng.below(2) == 0 ? job : rng.below(jobs),
                        from.makespan * rng.between(-4, 4) / 4, rng.below(Nudge::whole)};
      justifier.turn(from, nudge, to);
      const Pass plain = plain_turn(line, from, nudge);
      ASSERT_EQ(to.order, plain.order);
      ASSERT_EQ(to.ends, plain.ends);
      EXPECT_DOUBLE_EQ(to.cost, plain.cost);
      EXPECT_EQ(check(instance, justifier.schedule_of(to)).metrics.value().makespan,
                plain.makespan);
    }
  }
}

/// One stage of a lane of the LaneJustifier. Returns when its last machine ends.
Time plain_lane_stage(const FlowLine& line, Stage stage, const Pass& from, const Nudge& nudge,
                      std::vector<Time>& arrivals) {
  constexpr Job no_job = -1;  // of no length, where a nudged one would have come
  constexpr Job never = -2;
  const int row = stage * line.jobs();
  std::vector<Time> ends(from.ends.begin() + row, from.ends.begin() + row + line.jobs());
  std::swap(ends[nudge.job], ends[nudge.partner]);
  ends[nudge.job] += nudge.shift;
  Sequence queue{nudge.job, nudge.partner == nudge.job ? no_job : nudge.partner};
  for (int at = line.jobs() - 1; at >= 0; --at) {
    const Job job = from.order[row + at];
    queue.push_back(job == nudge.job || job == nudge.partner ? no_job : job);
  }
  queue.insert(queue.end(), LaneJustifier::places, never);
  Sequence held(queue.begin(), queue.begin() + LaneJustifier::places);
  std::vector<Time> free(line.machines_at(stage));
  const Time haste = Time{nudge.haste} * (INT16_MAX / Nudge::whole);
  const auto part = [](Time time, Time share) { return (time * share + (1 << 14)) >> 15; };
  for (const Job next : std::span(queue).subspan(LaneJustifier::places)) {
    Time& first = *std::ranges::min_element(free);
    Job& job = *std::ranges::min_element(held, {}, [&](Job one) {
      if (one < 0) return one == never ? limits::cost : -limits::cost;
      return part(std::max(arrivals[one], first), haste) +
             part(from.makespan - ends[one], INT16_MAX - haste);
    });
    if (job >= 0)
      arrivals[job] = first = std::max(first, arrivals[job]) + line.processing(job, stage);
    job = next;
  }
  return std::ranges::max(free);
}

void expect_plain_lanes(const FlowLine& line, const Pass& from, Rng& rng, Pass& to) {
  LaneJustifier::Nudges nudges;
  for (Nudge& nudge : nudges) {
    const Job job = rng.below(line.jobs());
    const Job partner = rng.below(2) == 0 ? job : rng.below(line.jobs());
    nudge = {job, partner, partner == job ? from.makespan * rng.between(-4, 4) / 8 : 0,
             rng.below(Nudge::whole * 3 / 4)};
  }
  LaneJustifier turns(line);
  turns.turn(from, nudges);
  for (int lane = 0; lane < LaneJustifier::lanes; ++lane) {
    turns.take(lane, to);
    std::vector<Time> ends(line.jobs());
    Time makespan = 0;
    for (int step = 0; step < line.stages(); ++step) {
      const Stage stage = to.backwards ? line.stages() - 1 - step : step;
      makespan = plain_lane_stage(line, stage, from, nudges[lane], ends);
      const auto row = static_cast<std::size_t>(stage) * ends.size();
      ASSERT_TRUE(std::ranges::equal(ends, std::span(to.ends).subspan(row, ends.size())));
      ASSERT_TRUE(std::ranges::is_sorted(std::span(to.order).subspan(row, ends.size()), {},
                                         [&](Job job) { return std::pair(ends[job], job); }));
    }
    ASSERT_EQ(to.makespan, makespan);
  }
}

TEST(LaneJustifier, EachLaneEqualsThePlainTurnOnEveryTarget) {
  on_every_simd_target([] {
    Rng rng(1);
    for (int trial = 0; trial < 30; ++trial) {
      const Instance instance = generate("hybrid",
                                         {{"jobs", rng.between(1, 20)},
                                          {"stages", rng.between(1, 5)},
                                          {"machines_per_stage", Range{1, 6}},
                                          {"processing", Range{1, trial % 2 == 0 ? 5 : 99}}},
                                         trial);
      const auto& line = std::get<FlowLine>(instance);
      Pass from = Justifier(line).pass_of(random_schedule(rng, instance, false));
      LaneJustifier(line).sort_by_ends(from);
      Pass to = from;
      for (int step = 0; step < 3; ++step, std::swap(from, to))
        expect_plain_lanes(line, from, rng, to);
    }
  });
}

TEST(Justifier, RefusesTimesThatWouldOverflowItsKeys) {
  EXPECT_FALSE(Justifier::takes(std::get<FlowLine>(
      generate("hybrid", {{"jobs", 10'000},
                          {"stages", 20},
                          {"machines_per_stage", Range{2, 2}},
                          {"processing", Range{limits::duration, limits::duration}}}))));
}

TEST(BeamSearch, FindsTheBestOrderOfAWindowAndLeavesTheRest) {
  Rng rng(5);
  const StopFlag never;
  Search search({}, never);
  for (int trial = 0; trial < 100; ++trial) {
    const FlowLine line = random_line(rng, {.most_jobs = 12, .longest = 30, .permutation = true});
    Sequence order = Timeline(line).jobs_left();
    shuffle(order, rng);
    const std::size_t from = rng.below(line.jobs());
    const std::size_t to = std::min<std::size_t>(from + rng.between(1, 5), order.size());
    Sequence found = beam_search(line, {order, from, to}, 1000, limits::horizon, search).sequence;
    const Time makespan = plain::measure(line, found).makespan;
    const auto window = std::span(order).subspan(from, to - from);
    std::ranges::sort(window);
    std::ranges::sort(std::span(found).subspan(from, to - from));
    ASSERT_EQ(found, order);
    Time best = limits::horizon;
    do best = std::min(best, plain::measure(line, order).makespan);
    while (std::ranges::next_permutation(window).found);
    ASSERT_EQ(makespan, best) << trial;
  }
}

}  // namespace
}  // namespace shoplab::test
