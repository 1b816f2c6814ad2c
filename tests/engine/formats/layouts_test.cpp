// The layouts that people have, and those that they describe.

#include "plain/brute_force.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/variant.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace shoplab::test {
namespace {

const FlowLine sample = flow_shop({{5, 9, 4}, {7, 2, 8}, {3, 6, 6}, {8, 4, 1}, {2, 7, 5}});
const std::string sample_rows = "5 9 4\n7 2 8\n3 6 6\n8 4 1\n2 7 5\n";

std::string case_text(const std::string& name) {
  return bytes_of(SHOPLAB_SOURCE "/tests/fixtures/files/" + name);
}
InstanceFile file_of(const std::string& text) { return read_instances(decode_text("f.txt", text)); }
Instance case_of(const std::string& name) {
  return file_of(case_text(name)).instances.at(0).instance;
}
std::string misfit_of(const std::string& text) {
  return refusal_of([&] { file_of(text); });
}
std::string notes_of(const std::string& text) {
  return join(file_of(text).instances.at(0).notes, "\n");
}

Instance described(const std::string& layout, const std::string& text) {
  return read_instances({"f.txt", text}, {.layout = layout}).instances.at(0).instance;
}

Metrics in_order(const Instance& line) {
  return check(line, schedule_of(line, Sequence{0, 1, 2, 3, 4})).metrics.value_or(Metrics{});
}

TEST(Layouts, FlowShopsAreReadWithAllThatTheirFilesHave) {
  for (const char* name :
       {"job-rows.txt", "name-in-header.txt", "labelled-rows.txt", "with-answers.txt"})
    EXPECT_EQ(case_of(name), Instance(sample)) << name;
  EXPECT_EQ(file_of(case_text("with-answers.txt")).instances.size(), 2U);
  for (const char* name : {"ijoc-due-first.txt", "ijoc-due-last.txt", "lille-due.txt", "reldue.txt",
                           "reldue-lb.txt"}) {
    EXPECT_EQ(in_order(case_of(name)).total_tardiness, 35) << name;
    EXPECT_EQ(in_order(case_of(name)).total_weighted_tardiness, name[0] == 'r' ? 151 : 35) << name;
  }
  EXPECT_EQ(file_of(case_text("reldue-lb.txt")).instances.at(0).lower_bound, 31);
  for (const char* name : {"hybrid-stage-rows.txt", "hybrid-job-rows.txt"})
    EXPECT_EQ(in_order(case_of(name)).makespan, 34) << name;
  for (const char* name : {"distributed.txt", "distributed-ijoc.txt", "labelled-factories.txt"})
    EXPECT_EQ(case_of(name), with_factories(sample, 2)) << name;
  EXPECT_EQ(in_order(case_of("key-value.txt")).makespan, 57);
}

TEST(Layouts, JobShopsAreReadWithAllThatTheirFilesHave) {
  const auto optimum = [](const std::string& name) {
    return plain::optimum(case_of(name), Objective::makespan);
  };
  for (const char* name : {"ijoc-jobshop.txt", "flat-operations.json", "matrices.json", "shop.dzn"})
    EXPECT_EQ(case_of(name), case_of("orlib-jobshop-prose.txt")) << name;
  EXPECT_EQ(optimum("orlib-jobshop-prose.txt"), 13);
  EXPECT_EQ(optimum("jsplib-short-routes.txt"), 11);
  EXPECT_EQ(optimum("ijoc-fjsp.txt"), 8);
  EXPECT_EQ(optimum("fjs-arcs.txt"), 7);
  EXPECT_EQ(std::get<JobShop>(case_of("fjs-setups.fjs")).setup(1, 0, 1), 3);
  EXPECT_EQ(
      std::get<JobShop>(file_of("3 2 1\n0 2\n1 2\n1 0 4\n1 0 3\n1 0 5\n").instances.at(0).instance)
          .routing(),
      JobShop::Routing::graph);
}

TEST(Layouts, EachCaseIsTheSameHoweverItIsSaved) {
  for (const auto& entry :
       std::filesystem::directory_iterator(SHOPLAB_SOURCE "/tests/fixtures/files")) {
    if (!entry.is_regular_file()) continue;
    const std::string text = bytes_of(entry.path());
    for (const std::string& saved :
         Words{"\xEF\xBB\xBF" + replace_all(text, "\n", "\r\n"), replace_all(text, " ", "\t"),
               "\n" + replace_all(text, "\n", "  \n\n  "), std::string(trim(text))}) {
      ASSERT_EQ(misfit_of(saved), "") << saved;
      EXPECT_EQ(file_of(saved).instances.at(0).instance, case_of(entry.path().filename())) << saved;
    }
  }
}

TEST(Layouts, SectionsCombineInAnyOrder) {
  const std::string setups = "SSD\nM0\n0 3\n4 0\n";
  const std::string dates = "Reldue\n2 20 -1 5\n-1 25 -1 1\n";
  const Instance shop = FlowLine({.jobs = 2,
                                  .machines = {1},
                                  .processing = {7, 8},
                                  .setups = {0, 3, 4, 0},
                                  .due_dates = {20, 25},
                                  .anticipatory = true,
                                  .permutation = true,
                                  .releases = {2, 0},
                                  .weights = {5, 1}});
  for (const std::string& rest :
       Words{setups + dates + "LB: 9\n", join(Words{"Lower bound 9\n", dates, setups}, ""),
             "Weights: 5 1\nRelease dates\n2\n0\nDue dates:\n20 25\nSetup times\n0 3\n4 0\nLB = "
             "9\n"}) {
    const NamedInstance found = file_of("2 1\n0 7\n0 8\n" + rest).instances.at(0);
    EXPECT_EQ(found.instance, shop) << rest;
    EXPECT_EQ(found.lower_bound, 9);
  }
}

TEST(Layouts, NothingThatCouldBeDataIsDroppedOrTakenForOtherData) {
  EXPECT_TRUE(has(notes_of("Buffer size: 2\n5 3\n" + sample_rows),
                  "line 1 is passed over: \"buffer size: 2\""));
  EXPECT_TRUE(
      has(notes_of(case_text("with-answers.txt")), "line 11 is taken for an order of the jobs"));
  EXPECT_TRUE(has(notes_of(case_text("ijoc-due-last.txt")), "it is read as ijoc-due-dates"));
  EXPECT_TRUE(
      has(misfit_of("5\n3\n" + sample_rows + "Priorities\n20 25 18 30 22\n"), "no layout fits"));
  EXPECT_TRUE(has(misfit_of("5\n3\n17 9 4\n" + sample_rows), "no layout fits"));
  EXPECT_TRUE(has(misfit_of("n = 2; m = 1; p = [|3|4|]; energy = [5, 6];"),
                  "it is not known what \"energy\" is"));
  EXPECT_TRUE(has(misfit_of("M1: 5 7\nM3: 9 2\n"), "f.txt:2: expected machine 2 here, found 3"));
}

TEST(Layouts, AFileThatFitsNoneIsToldWhatItHasAndWhatCameNearest) {
  const std::string message = misfit_of("Plant 7\n3 2\n11 21 31\n12 22 32\n1 2 3 4 5 6 7\n");
  EXPECT_TRUE(has(message, "f.txt:5: no layout fits this file"));
  EXPECT_TRUE(has(message,
                  "text (line 1), 1 row of 2 numbers (line 2), 2 rows of 3 numbers (lines 3 to 4), "
                  "1 row of 7 numbers (line 5)"));
  EXPECT_TRUE(has(message, "as taillard: f.txt:5: there are more rows than the header announces"));
}

TEST(Layouts, ADescriptionReadsWhatNoBuiltInOneDoes) {
  EXPECT_EQ(described("each job: time*machines", sample_rows), Instance(sample));
  EXPECT_EQ(described("machines jobs; wrapped; each job: time*machines",
                      "3 5\n5 9 4 7\n2 8 3 6 6 8\n4 1 2 7 5"),
            Instance(sample));
  EXPECT_EQ(described("jobs; each job: number time weight due", "2\n1 4 2 9\n2 5 3 7"),
            Instance(FlowLine({.jobs = 2,
                               .machines = {1},
                               .processing = {4, 5},
                               .due_dates = {9, 7},
                               .permutation = true,
                               .weights = {2, 3}})));
  EXPECT_EQ(describe(described("jobs machines; time*jobs", "3 2\n4 5 6")),
            "parallel machines, 3 jobs, 2 machines");
  EXPECT_EQ(described("from-1; jobs machines; each job: (time machine)*machines", "1 2\n7 2 8 1"),
            Instance(JobShop({.machines = 2, .routes = {{{{1, 7}}, {{0, 8}}}}})));
  const std::string shop = "not-anticipatory; jobs machines; each job: time*machines; ";
  const Instance by_machine =
      described(shop + "each machine, job: setup*jobs", "2 2\n1 1\n1 1\n1 2\n3 4\n5 6\n7 8");
  EXPECT_FALSE(std::get<FlowLine>(by_machine).anticipatory());
  EXPECT_EQ(described(shop + "each job, machine: setup*jobs", "2 2\n1 1\n1 1\n1 2\n5 6\n3 4\n7 8"),
            by_machine);
  EXPECT_EQ(described(shop + "each job, job: setup*machines", "2 2\n1 1\n1 1\n1 5\n2 6\n3 7\n4 8"),
            by_machine);
}

TEST(Layouts, AFaultInADescriptionIsNamed) {
  const auto fault = [](const std::string& layout) {
    return refusal_of([&] { described(layout, "1 1\n1"); });
  };
  EXPECT_TRUE(has(fault("jobs machines; each job: tiem*machines"), "did you mean \"time\""));
  EXPECT_TRUE(has(fault("jobs machines; each job time"), "expected : before \"time\""));
  EXPECT_TRUE(has(fault("jobs machines; due*machines"), "due must be repeated for each job"));
  EXPECT_TRUE(has(fault("jobs machines; each job: (time*machines"), "expected ) before the end"));
  EXPECT_TRUE(has(fault("jobs machines; each job: due"), "f.txt:1: "));
}

TEST(Layouts, NamedValuesTakeTheirMeaningFromTheirNamesAndShapes) {
  const Instance shop =
      JobShop({.machines = 2, .routes = {{{{1, 5}}, {{0, 6}}}, {{{0, 7}}, {{1, 8}}}}});
  for (
      const char* text :
      {"n_jobs = 2; n_machines = 2; % a remark\njob_task_machine = array2d(jobs, tasks, [\n1, "
       "0,\n0, 1]);\n"
       "job_task_duration = array2d(1..2, 1..2, [5, 6, 7, 8]);",
       "nbJobs = 2;\nnbMachines = 2;\nmc = [[2, 1], [1, 2]];\nd = [[5, 6],\n[7, 8]];",
       R"({"name": "x", "duration_matrix": [[5, 6], [7, 8]], "machines_matrix": [[[1], [0]], [[0], [1]]], "metadata": {"year": 1}})"})
    EXPECT_EQ(file_of(text).instances.at(0).instance, shop) << text;
  EXPECT_EQ(
      file_of("Number of jobs: 5\nNumber of machines: 3\n" + sample_rows).instances.at(0).instance,
      Instance(sample));
}

TEST(Layouts, OneJobShopIsTheSameInTheRarerLayouts) {
  JobShop::Data data{.machines = 2, .routes = {{{{1, 5}}, {{0, 6}}}, {{{0, 7}}, {{1, 8}}}}};
  for (const char* text :
       {"2\n2\n15\n5 6\n7 8\n2 1\n1 2\n", "4 2 2\n0 1\tJ1\n2 3\tJ2\n1 1 5\n1 0 6\n1 0 7\n1 1 8\n",
        R"({"seq": [[1, 0], [0, 1]], "p_times": [[5, 6], [7, 8]], "rate": 0.5})"})
    EXPECT_EQ(file_of(text).instances.at(0).instance, Instance(JobShop(data))) << text;
  data.weights = {4, 1};
  data.releases = {0, 0};
  data.due_dates = {14, 19};
  EXPECT_EQ(file_of("2 2\n1 5 0 6 4 0 14\n0 7 1 8 1 0 19\n").instances.at(0).instance,
            Instance(JobShop(data)));
  EXPECT_TRUE(has(misfit_of("2 2\n1 5 0 6 3 14 4\n0 7 1 8 2 19 1\n"), "no layout fits"));
  EXPECT_EQ(file_of(replace_all("5 3 99 0 0 5 7 3 8 2 9 2 6 4 7 4 8 6 1 5", " ", "\n"))
                .instances.at(0)
                .instance,
            Instance(sample));
}

TEST(Layouts, BareNumbersAreReadOnlyWhereTheyLeaveNoDoubt) {
  EXPECT_EQ(file_of("0 5 1 9 2 4\n0 7 1 2 2 8\n").instances.at(0).instance,
            Instance(flow_shop({{5, 9, 4}, {7, 2, 8}})));
  EXPECT_TRUE(has(misfit_of(sample_rows), "say with `rows`"));
  const Instance ta001 = generate("taillard", {{"names", "ta001"}});
  for (const char* format : {"machines-first", "ijoc"}) {
    std::string text = write_instance(ta001, format);
    text.erase(0, text.find('\n', text.find_first_of(" \n") + 1));
    EXPECT_EQ(file_of(text).instances.at(0).instance, ta001) << text;
  }
}

TEST(Layouts, ASpreadsheetWithoutAHeaderIsNotTakenForTimesWhateverItHas) {
  EXPECT_EQ(file_of("0\t7\t1\t8\n0\t5\t1\t6\n0\t3\t1\t9\n0\t2\t1\t4\n").instances.at(0).instance,
            Instance(flow_shop({{7, 8}, {5, 6}, {3, 9}, {2, 4}})));
  const std::string shop = "15,26,37,48\n59,61,72,83\n1,2,4,3\n4,3,1,2\n";
  EXPECT_EQ(describe(file_of(shop).instances.at(0).instance), "job shop, 2 jobs, 4 machines");
  const std::string wide = "85,36,48,11,20\n17,23,91,40,52\n";
  EXPECT_TRUE(
      has(guess_of_rows(file_of(wide).instances.at(0), {}).value(), "2 jobs on 5 machines"));
  EXPECT_EQ(size_of(described("each machine: time*jobs", wide)).jobs, 5);
  EXPECT_EQ(size_of(described("jobs machines; each job: time*machines; each job: machine*machines",
                              "2 4\n" + shop))
                .jobs,
            2);
  EXPECT_TRUE(
      has(refusal_of([] { described("jobs machines; each job: time after*arcs", "2 2\n5 2\n7"); }),
          "cannot be combined with a number of jobs"));
}

TEST(Layouts, TimesMayBeThoseOfTheMachinesInTheirOrder) {
  EXPECT_EQ(
      described(
          "times-by-machine; jobs machines; each job: time*machines; each job: machine*machines",
          "1 3\n5 6 7\n3 1 2"),
      Instance(JobShop({.machines = 3, .routes = {{{{2, 7}}, {{0, 5}}, {{1, 6}}}}})));
  const Instance parallel = file_of("2 2 1\n2\n0 5 1 6\n0 7 1 8\nSSD\nM0\n0 1\n2 0\nM1\n0 3\n4 0\n")
                                .instances.at(0)
                                .instance;
  EXPECT_EQ(variant_of(parallel), Variant::parallel_machines);
  EXPECT_EQ(plain::optimum(parallel, Objective::makespan), 7);
  EXPECT_EQ(file_of("5 3\n" + sample_rows + "40 31\n").instances.at(0).lower_bound, 31);
}

TEST(Layouts, MiniZincsFlexibleJobShopHasSetsOfTasksAndOfOptions) {
  const std::string text =
      "no_mach = 2; no_jobs = 2; no_task = 3; no_optt = 4;\ntasks = [1..2, {3}];\n"
      "optts = [1..2, {3}, 4..4];\noptt_mach = [1, 2, 2, 1];\noptt_dur = [5, 6, 7, 8];\n";
  EXPECT_EQ(
      file_of(text).instances.at(0).instance,
      Instance(JobShop({.machines = 2, .routes = {{{{0, 5}, {1, 6}}, {{1, 7}}}, {{{0, 8}}}}})));
  EXPECT_TRUE(
      has(misfit_of(replace_all(text, "4..4", "4..5")), "optts must count through the times"));
  EXPECT_TRUE(
      has(misfit_of(replace_all(text, "[1..2, {3}];", "[1..2, {2}];")), "tasks must count"));
  EXPECT_TRUE(has(misfit_of("n = 2; m = 2; p = [|3, 4|5, 6|]; seq = [2, 1];"),
                  "does not go with the shape"));
}

}  // namespace

}  // namespace shoplab::test
