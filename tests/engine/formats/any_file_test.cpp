// The files in tests/fixtures/any-file and their siblings: none is misread without a word.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "plain/brute_force.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/variant.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

NamedInstance any_file(const std::string& name, const FileOptions& options = {}) {
  return read_instances(name, bytes_of(SHOPLAB_SOURCE "/tests/fixtures/any-file/" + name), options)
      .instances.at(0);
}

NamedInstance any_text(const std::string& text, const FileOptions& options = {}) {
  return read_instances("f.txt", text, options).instances.at(0);
}

std::string refusal_of_text(const std::string& text, const FileOptions& options = {}) {
  return refusal_of([&] { any_text(text, options); });
}

Time least(const NamedInstance& found, Objective objective = Objective::makespan) {
  const FlowLine* line = as_permutation_shop(found.instance);
  if (line == nullptr) return plain::optimum(found.instance, objective);
  Sequence order(line->jobs());
  std::iota(order.begin(), order.end(), 0);
  Time best = limits::cost;
  do {
    best =
        std::min(best, cost_of(check(*line, schedule_of(*line, order)).metrics.value(), objective));
  } while (std::ranges::next_permutation(order).found);
  return best;
}

const Instance three_jobs = flow_shop({{14, 6}, {5, 19}, {11, 8}});
const std::string rows_of_three = "14 6\n5 19\n11 8\n";

TEST(AnyFile, StatedSizesDecide) {
  const NamedInstance keyed = any_file("key-equals-rows.txt");
  EXPECT_EQ(check(keyed.instance, schedule_of(keyed.instance, Sequence{0, 1, 2, 3, 4}))
                .metrics.value()
                .makespan,
            166);
  EXPECT_EQ(least(keyed), 150);
  EXPECT_EQ(least(any_file("sizes-in-one-text-line.txt")), 38);
  for (const std::string head :
       {"n = 3\nm = 2\n", "n=3, m=2\n", "# 3 jobs, 2 machines\n", "Jobs 3\nMachines 2\n",
        "Number of machines: 2\nTotal jobs: 3\n", "Tarefas: 3\nMáquinas: 2\n"}) {
    for (const std::string& rows : Words{rows_of_three, "14 5 11\n6 19 8\n", "14,5,11\n6,19,8\n"}) {
      const NamedInstance found = any_text(head + rows);
      EXPECT_EQ(found.instance, three_jobs) << head << rows;
      EXPECT_EQ(guess_of_rows(found, {}), std::nullopt) << head << rows;
    }
  }
  EXPECT_EQ(any_text("Machines: 3\nJobs: 2\n3 2\n" + rows_of_three).instance,
            Instance(flow_shop({{14, 5, 11}, {6, 19, 8}})));
}

TEST(AnyFile, NamedValuesMayShareALineOrHaveEachBracketOnOneOfItsOwn) {
  EXPECT_EQ(any_text("n = 3\np = [\n[\n14,\n5,\n11\n],\n[\n6,\n19,\n8\n]\n]\n").instance,
            three_jobs);
  EXPECT_EQ(
      describe(any_text("n=3, number of stages=2\nmachines = [1, 2]\np = [|14, 6|5, 19|11, 8|]")
                   .instance),
      describe(FlowLine({.jobs = 3, .machines = {1, 2}, .processing = {14, 6, 5, 19, 11, 8}})));
  EXPECT_TRUE(has(refusal_of_text("n = 1\np = 1 2 x 4 5\n"), "\"x\" is no number"));
}

TEST(AnyFile, AReadingThatDisagreesWithAStatedSizeIsRefused) {
  for (const std::string& text :
       Words{"jobs: 4\n3 2\n" + rows_of_three, "jobs: 4\nM1: 14 5 11\nM2: 6 19 8\n",
             "# jobs: 4\n14,6\n5,19\n11,8\n", "jobs: 4\njob,A,B\nx,1,2\n"})
    EXPECT_TRUE(has(refusal_of_text(text), "f.txt:1: \"jobs: 4\" states a size, but")) << text;
  EXPECT_TRUE(has(refusal_of_text("n = 4\n" + rows_of_three, {.layout = "each job: time*machines"}),
                  "states a size"));
  EXPECT_TRUE(has(refusal_of_text("Zadania: 4\nMaszyny: 2\n14,6\n5,19\n11,8\n"),
                  "\"zadania: 4\" may state a size"));
  EXPECT_TRUE(
      has(join(any_text("# n = 4\n3 2\n" + rows_of_three).notes, ""), "line 1 is passed over"));
}

TEST(AnyFile, NoListIsDroppedAsText) {
  for (const char* last : {"priority=[3,1,2]\n", "[3,1,2]\n", "(3,1,2)\n"})
    EXPECT_NE(refusal_of_text(std::string("3\n2\n") + rows_of_three + last), "") << last;
  EXPECT_TRUE(has(
      refusal_of_text(rows_of_three + "Priorities: 3 1\n", {.layout = "each job: time*machines"}),
      "seems to start other data"));
  EXPECT_TRUE(has(refusal_of_text("3 1\n1 1 1 5\n1 1 1 6\n1 1 1 7\n0\t6\n"),
                  "more rows than the header announces"));
  EXPECT_TRUE(has(refusal_of_text("job\tA\tB\tTotal\nJ1\t1\t2\t3\nJ2\t4\t5\t9\n"),
                  "\"Total\" is not a machine"));
  for (const char* text :
       {"Date: 2026-01-31 12:30:45\n", "Times ~ U[1,99]\n", "38(10), 101-117.\n", "(1990),\n"})
    EXPECT_EQ(any_text(std::string(text) + "3 2 (seed 12)\n" + rows_of_three).instance, three_jobs)
        << text;
}

TEST(AnyFile, AKnownInstanceKeepsItsFactories) {
  const Instance ta001 = generate("taillard", {{"names", "ta001"}});
  const std::string rows = write_instance(ta001, "orlib").substr(5);
  EXPECT_EQ(any_text("20 5\n3\n" + rows).instance, with_factories(ta001, 3));
  EXPECT_EQ(any_text("20 5\n1278\n" + rows).instance, ta001);
}

TEST(AnyFile, TheFirstIndexOfAnArraySaysWhatItsRowsAre) {
  for (const char* times : {"array2d(1..m, 1..n, [14, 5, 11, 6, 19, 8])",
                            "array2d(1..2, 1..3, [\n14, 5, 11,\n6, 19, 8])",
                            "array2d(JOBS, MACHINES, [14, 6, 5, 19, 11, 8])", "[14 6; 5 19; 11 8]"})
    EXPECT_EQ(any_text(fmt::format("n = 3; m = 2;\np = {};", times)).instance, three_jobs) << times;
  EXPECT_EQ(any_text("[[14, 6], [5, 19], [11, 8]]").instance, three_jobs);
  EXPECT_EQ(any_text("p = [[14, 6], [5, 19], [11, 8]]").instance, three_jobs);
  EXPECT_EQ(any_text("machines jobs\n2 3\n" + rows_of_three).instance, three_jobs);
}

TEST(AnyFile, OtherNumbersAreNotTakenForTimesOrRoutes) {
  for (const char* text :
       {"saw drill due\nJ1: 12 35 90\nJ2: 7 11 80\n", "J1: 12 35 | 90\nJ2: 7 11 | 80\n",
        "jobs: 4\n1 12 35\n2 7 11\n3 9 14\n4 20 6\n",
        "2 3\n12 35 19\n7 11 22\nWorkers\n2 2 1\n1 3 1\n",
        "JobId,OperationId,Area,Time\n1,1,saw,2\n1,2,drill,3\n", "1,2,3,4\n1,12,0,35\n0,7,1,11\n",
        R"({"machines": [{"id": 0, "count": 2}], "jobs": [[{"machine": 0, "time": 5}]]})",
        R"({"metadata": {"due_dates": [9]}, "jobs": [[{"machine": 0, "time": 5}]]})"})
    EXPECT_NE(refusal_of_text(text), "") << text;
  EXPECT_NE(
      refusal_of_text("saw: 12 7 9\ndrill: 35 11 14\nTotal: 47 18 23\n", {.rows = Axis::machines}),
      "");
  EXPECT_TRUE(has(join(any_text("# 2 factories\n3 2\n" + rows_of_three).notes, ""),
                  "line 1 is passed over"));
}

TEST(AnyFile, AGuessIsSaidAndCanBeTurned) {
  EXPECT_TRUE(has(guess_of_rows(any_file("sizes-on-two-lines.txt"), {}).value(),
                  "taken for jobs: 3 jobs on 7 machines; to turn it, give `--rows machines`"));
  EXPECT_EQ(least(any_file("sizes-on-two-lines.txt", {.rows = Axis::machines})), 267);
  EXPECT_TRUE(
      has(guess_of_rows(any_file("fewer-jobs-than-machines.txt"), {.are_in_spec = true}).value(),
          "4 jobs on 3 machines; to turn it, give `rows: jobs`"));
  const NamedInstance told = any_file("fewer-jobs-than-machines.txt", {.rows = Axis::jobs});
  EXPECT_EQ(least(told, Objective::total_flowtime), 163);
  EXPECT_EQ(guess_of_rows(told, {}), std::nullopt);
  EXPECT_EQ(any_text(rows_of_three, {.rows = Axis::jobs}).instance, three_jobs);
  EXPECT_EQ(any_text("2 2\n5 6\n7 8\n", {.rows = Axis::machines}).instance,
            Instance(flow_shop({{5, 7}, {6, 8}})));
  EXPECT_TRUE(has(refusal_of_text("2 2\n1 5 0 6\n0 7 1 8\n", {.rows = Axis::machines}),
                  "its rows can only be jobs"));
}

TEST(AnyFile, AKnownInstanceDecides) {
  const Instance ta001 = generate("taillard", {{"names", "ta001"}});
  const std::string text = write_instance(ta001, "machines-first");
  const std::string rows = text.substr(text.find('\n') + 1);
  for (const std::string& saved : {"5\n20\n" + rows, replace_all(rows, " ", ",")}) {
    EXPECT_EQ(any_text(saved).instance, ta001);
    EXPECT_EQ(guess_of_rows(any_text(saved), {}), std::nullopt);
  }
}

TEST(AnyFile, TwoBlocksAreAJobShopOrAQuestion) {
  EXPECT_EQ(describe(any_file("two-blocks-no-sizes.csv").instance), "job shop, 4 jobs, 3 machines");
  EXPECT_EQ(least(any_file("two-blocks-no-sizes.csv")), 45);
  EXPECT_EQ(least(any_file("two-blocks-ragged.txt")), 22);
  EXPECT_EQ(any_text("1,0\n0,1\n5,6\n7,8\n").instance, any_text("5 6\n7 8\n\n2 1\n1 2\n").instance);
  EXPECT_TRUE(has(refusal_of_text("1,2,3\n3,1,2\n2,1,3\n"),
                  "its rows seem to have the numbers of machines"));
  EXPECT_TRUE(has(refusal_of_text("5,6,2,1\n7,8,1,2\n"), "half of its columns seem"));
}

TEST(AnyFile, MarksMeanTheSameToADescriptionAndToAGuess) {
  EXPECT_EQ(
      least(any_file("pairs-in-parentheses.yaml", {.layout = "each job: (machine time)*machines"})),
      18);
  EXPECT_EQ(least(any_file("pairs-in-parentheses.yaml")), 18);
  EXPECT_EQ(
      least(any_file("bracket-lists.txt", {.layout = "machines; jobs; weight*jobs; time*jobs"}),
            Objective::total_weighted_flowtime),
      89);
  EXPECT_TRUE(
      has(refusal_of([] { any_file("bracket-lists.txt"); }), "2 rows of 4 numbers (lines 3 to 4)"));
  EXPECT_EQ(any_text("1 3 1,5\n1 1 2 5\n").instance, any_text("1 3\n1 1 2 5\n").instance);
  EXPECT_TRUE(has(refusal_of_text("M1: 1,5 2,5\nM2: 3,5 4,5\n"), "\"1,5\" is not a whole number"));
}

TEST(AnyFile, ADescriptionGivesConstantsAndFirstSetups) {
  const std::string rest = "time*jobs; skip first-setup*jobs; each job: skip setup*jobs";
  const NamedInstance found =
      any_file("initial-setup-row.txt", {.layout = "jobs; machines; " + rest});
  EXPECT_EQ(least(found), 31);
  EXPECT_EQ(
      any_text("12 25 7\n0 8 6 9\n3 0 2 5\n4 7 0 1\n2 3 6 0\n", {.layout = "machines = 2; " + rest})
          .instance,
      found.instance);
  EXPECT_EQ(std::get<FlowLine>(
                any_text("4 5\n7\n8\n0\n0\n",
                         {.layout = "each job: time*machines; each machine: first-setup*jobs; each "
                                    "machine, job: setup*jobs; jobs = 1"})
                    .instance)
                .data()
                .setups,
            (std::vector<Duration>{7, 8}));
}

TEST(AnyFile, JsonIsReadWhereItsMeaningIsPlain) {
  EXPECT_EQ(least(any_file("nested-objects.json")), 13);
  EXPECT_EQ(least(any_file("json-in-a-string.json")), 20);
  EXPECT_EQ(any_file("stacked.npy").instance, any_file("pairs-in-parentheses.yaml").instance);
  const Instance shop =
      JobShop({.machines = 2, .routes = {{{{1, 5}}, {{0, 6}, {1, 7}}}}, .due_dates = {9}});
  for (
      const char* text :
      {R"({"jobs": [{"id": 7, "due_date": 9, "operations": [{"machine_id": 2, "duration": 5},
            {"alternatives": [{"machine": 1, "time": 6}, {"machine": 2, "time": 7}]}]}]})",
       R"({"machines": ["saw", "drill"], "jobs": [{"name": "door", "due": 9, "tasks": [{"machine": "drill", "time": 5},
            [{"machine": "saw", "time": 6}, {"machine": "drill", "time": 7}]]}]})"})
    EXPECT_EQ(any_text(text).instance, shop) << text;
  EXPECT_EQ(any_text(R"({"jobs": [{"times": [14, 6]}, {"times": [5, 19]}, {"times": [11, 8]}]})")
                .instance,
            three_jobs);
  EXPECT_TRUE(has(refusal_of_text("{\"jobs\": [[{\"machine\": 1, \"time\": 5,\n\"energy\": 2}]]}"),
                  "f.txt:2: it is not known what \"energy\" is"));
}

TEST(AnyFile, EveryRefusalEndsWithBothWaysOn) {
  for (const std::string& text : Words{"", "3 2\n1\n", "{", "job,A\nx,y\n",
                                       std::string("\x80\4\0\0", 4), "PK\3\4", "\x93NUMPY"}) {
    EXPECT_TRUE(refusal_of_text(text).ends_with("or read it in Python with --reader mine.py:read."))
        << text;
    EXPECT_TRUE(has(refusal_of_text(text, {.are_in_spec = true}),
                    "describe it, as in layout: \"jobs machines;"));
  }
}

/// Writes a shop as someone might: in one of several layouts, with marks, labels and remarks.
class Scribe {
 public:
  using Rows = std::vector<std::vector<int>>;

  explicit Scribe(Rng& rng)
      : rng_(&rng), jobs_(2 + below(6)), machines_(2 + below(5)), is_job_shop_(below(3) == 0) {
    for (int job = 0; job < jobs_; ++job) {
      times_.emplace_back(machines_);
      std::vector<int>& route = routes_.emplace_back(machines_);
      for (int at = 0; at < machines_; ++at) {
        times_.back()[at] = 1 + below(99);
        std::swap(route[at] = at, route[is_job_shop_ ? below(at + 1) : at]);
      }
    }
    if (is_job_shop_ && routes_[0][0] == 0) std::swap(routes_[0][0], routes_[0][1]);
  }

  Instance instance() const {
    std::vector<std::vector<Duration>> times;
    JobShop::Data shop{.machines = machines_};
    for (int job = 0; job < jobs_; ++job) {
      times.emplace_back(times_[job].begin(), times_[job].end());
      shop.routes.emplace_back();
      for (int at = 0; at < machines_; ++at)
        shop.routes.back().push_back({{routes_[job][at], times_[job][at]}});
    }
    return is_job_shop_ ? Instance(JobShop(shop)) : Instance(flow_shop(times));
  }

  std::string text() {
    const int first = below(2);
    const int kind = is_job_shop_ ? 2 + below(3) : below(3);
    Rows rows = times_;
    if (kind == 1) rows.assign(machines_, std::vector<int>(jobs_));
    Rows routes = routes_;
    for (int job = 0; job < jobs_; ++job) {
      if (kind == 2) rows[job].clear();
      for (int at = 0; at < machines_; ++at) {
        routes[job][at] += first;
        if (kind == 1) rows[at][job] = times_[job][at];
        if (kind == 2) rows[job].insert(rows[job].end(), {routes[job][at], times_[job][at]});
      }
    }
    separator_ = one_of({" ", "  ", "\t", ",", ", ", ";"});
    label_ =
        one_of({"", "", "",
                kind == 1 ? "M{}: " : "J{}: ", kind == 1 ? "Machine {} = " : "job {}: ", "row{}="});
    brackets_ = one_of({"{}", "{}", "{}", "[{}]", "({})", "{};"});
    const std::string blocks = kind < 3    ? block(rows)
                               : kind == 3 ? block(rows) + block(routes)
                                           : block(routes) + block(rows);
    return one_of({"", "", "Plant 7\n", "# made in 2026\n", "Seed: 4\n", "Times from U[1,99]\n"}) +
           sizes() + one_of({"", "", "Processing times:\n", "\n"}) + blocks +
           one_of({"", "", "EOF\n", "Makespan: 345\n"});
  }

 private:
  int below(int end) { return static_cast<int>(rng_->below(end)); }
  std::string one_of(const Words& choices) {
    return choices[below(static_cast<int>(choices.size()))];
  }

  std::string sizes() {
    return fmt::format(
        fmt::runtime(one_of({"", "{0} {1}\n", "{0}\n{1}\n", "{1} {0}\n", "{1}\n{0}\n",
                             "n = {0}\nm = {1}\n", "machines: {1}, jobs: {0}\n",
                             "# {0} jobs, {1} machines\n", "NumJobs={0}\nNumMachines={1}\n",
                             "Zadania: {0}\nMaszyny: {1}\n", "jobs: {0}\n"})),
        jobs_, machines_);
  }

  std::string block(const Rows& rows) const {
    std::string text;
    for (int number = 1; const std::vector<int>& row : rows)
      text += fmt::format(fmt::runtime(label_), number++) +
              fmt::format(fmt::runtime(brackets_), fmt::to_string(fmt::join(row, separator_))) +
              '\n';
    return text;
  }

  Rng* rng_;
  int jobs_;
  int machines_;
  bool is_job_shop_;
  Rows times_;
  Rows routes_;
  std::string separator_;
  std::string label_;
  std::string brackets_;
};

TEST(AnyFile, AShopInAnyLayoutIsReadAsItselfOrRefusedOrItsGuessIsSaid) {
  Rng rng(1);
  int read = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    Scribe scribe(rng);
    const std::string text = scribe.text();
    if (!refusal_of_text(text).empty()) continue;
    ++read;
    const NamedInstance found = any_text(text);
    if (found.instance == scribe.instance()) continue;
    const Axis other = found.evidence.rows == Axis::jobs ? Axis::machines : Axis::jobs;
    EXPECT_TRUE(guess_of_rows(found, {}) && refusal_of_text(text, {.rows = other}).empty() &&
                any_text(text, {.rows = other}).instance == scribe.instance())
        << text << describe(found.instance) << " and not " << describe(scribe.instance());
  }
  EXPECT_GT(read, 750);
}

}  // namespace
}  // namespace shoplab::test
