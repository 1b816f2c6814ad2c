#include <filesystem>
#include <set>

#include "plain/move_finder.hpp"
#include "shoplab/methods/flow_line/kernels/machine_lists/segment_finder.hpp"
#include "shoplab/methods/flow_line/search/grasp_ils.hpp"
#include "shoplab/model/state/breakdown.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

/// Notes the moves of a search.
class Recorder final : public MoveFinder {
 public:
  explicit Recorder(MoveFinder& finder) : finder_(&finder) {}
  Time makespan(const MachineLists& lists) override { return finder_->makespan(lists); }
  std::optional<Move> best_move(const MachineLists& lists, Neighbourhood kind) override {
    return moves.emplace_back(finder_->best_move(lists, kind));
  }

  std::vector<std::optional<Move>> moves;

 private:
  MoveFinder* finder_;
};

template <class Finder>
std::vector<std::optional<Move>> moves_of(const Timeline& start, int seed) {
  Finder finder(start);
  Recorder recorder(finder);
  Rng rng(seed);
  const StopFlag never;
  Search search({.iterations = 8}, never);
  grasp_ils(start, {}, recorder, rng, search);
  return recorder.moves;
}

TEST(GraspIls, TheFastSearchMakesTheMovesOfThePlainOneOnEveryTargetAndLaneWidth) {
  int seed = 0;
  on_every_simd_target([&] {
    Rng rng(++seed);
    std::set<Neighbourhood> kinds;
    for (int trial = 0; trial < 300; ++trial) {
      const int longest =
          std::array{4, 99, 99, 32'767, 40'000, 20'000'000, limits::duration}[trial % 7];
      const Instance line = random_line(
          rng,
          {.most_jobs = trial % 10 == 0 ? 45 : 18, .longest = longest, .setups = trial % 4 > 0});
      Timeline start(std::get<FlowLine>(line));
      if (trial % 2 == 1) {  // from the middle of a plan
        const Outage outage{
            0, rng.below(200),
            start.line().machines_at(0) > 1 ? std::nullopt : std::optional<Time>(250)};
        start = cut_plan(line, random_schedule(rng, line, false), outage).rest;
      }
      const auto moves = moves_of<SegmentFinder>(start, trial);
      ASSERT_TRUE(moves == moves_of<plain::FullFinder>(start, trial)) << trial;
      for (const auto& move : moves) {
        if (move) kinds.insert(move->kind);
      }
    }
    EXPECT_EQ(std::ssize(kinds), neighbourhoods);
  });
}

TEST(Searches, StopAtTheirBudgetAndTraceTheirBestValue) {
  const Instance line = generate(
      "hybrid", {{"jobs", 20}, {"stages", 3}, {"machines_per_stage", 2}, {"setup", "1..50"}}, 777);
  for (const Method& method : self_contained_methods()) {
    if (!method.budget ||
        solve(method.name, line, {}, Objective::makespan, Budget{.iterations = 1}).status !=
            Status::ok)
      continue;
    SCOPED_TRACE(method.name);
    const auto run = [&](Budget budget) {
      return solve(method.name, line, {}, Objective::makespan, budget);
    };
    const Outcome counted = run({.iterations = 200});
    EXPECT_EQ(counted.stop_reason, "iterations");
    EXPECT_EQ(counted.extras.integer("iterations"), 200);
    ASSERT_GT(counted.trace.size(), 1U);
    EXPECT_EQ(counted.trace.back().cost, counted.value);
    const Outcome stalled = run({.iterations_without_gain = 7});
    EXPECT_EQ(stalled.stop_reason, "iterations_without_gain");
    EXPECT_EQ(stalled.extras.integer("iterations"), stalled.trace.back().iteration + 7);
    EXPECT_EQ(run({.seconds = 0.01}).stop_reason, "seconds");
  }
}

TEST(Searches, TheirTracesAreAView) {
  Study study;
  study.run(
      "objective: mean_flowtime\ninstances: {generator: flowshop, jobs: 15, machines: 4}\nmethods: "
      "[neh, naderi-ils]");
  EXPECT_EQ(study.query("SELECT max(value), min(value) FROM traces"),
            study.query("SELECT max(value), min(value) FROM results"));
}

using NaderiFiles = WithData;

TEST_F(NaderiFiles, MddrGivesTheReferenceMeanOfEachFamily) {
  Study study;
  ASSERT_EQ(Process(study.scratch.folder(),
                    {"tar", "-xjf", data("hffs_naderi/naderi2010_960_json.tar.bz2")})
                .wait()
                .status,
            0);
  study.run("instances: {files: json/*.json}\nmethods: mddr");
  const std::vector<double> reference{759.8,  954.5,  1353.3, 1488.8, 1976.9, 2557.0,
                                      2194.8, 2880.3, 3669.5, 3280.4, 4259.7, 5147.7};
  std::istringstream means(study.query(
      "SELECT avg(makespan) FROM results GROUP BY jobs, stages HAVING count(makespan) = 80"));
  for (const double expected : reference) {
    double mean = 0;
    means >> mean;
    EXPECT_NEAR(mean, expected, 0.0501);  // the reference has one decimal
  }
}

}  // namespace
}  // namespace shoplab::test
