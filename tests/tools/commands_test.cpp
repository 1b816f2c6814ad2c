#include <filesystem>

#include "shoplab/core/text.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

class Commands : public testing::Test {
 protected:
  Commands() {
    here.write("small.yaml",
               "instances: {generator: flowshop, jobs: 6, machines: 3, count: 2}\nmethods: {use: "
               "neh, gap_weight: [0, 1]}\n");
    here.write("shop.txt", "3 3 0 0 0\n12 20 15\n17 8 11\n15 13 22\n");
  }

  std::string output(const std::vector<std::string>& arguments, int status = 0) {
    const Finished finished = shoplab(here, arguments);
    EXPECT_EQ(finished.status, status) << finished.err;
    return status == 2 ? finished.err : finished.out;
  }

  Scratch here;
};

TEST_F(Commands, AStudyIsRunReportedAndQueried) {
  EXPECT_TRUE(has(output({"run", "small.yaml", "--dry-run"}), "2 instances, 4 runs"));
  EXPECT_FALSE(std::filesystem::exists(here.path("results")));
  const std::string printed = output({"run", "small.yaml"});
  EXPECT_TRUE(has(printed, "4 runs planned: 4 ok"));
  std::filesystem::remove(here.path("small.yaml"));
  EXPECT_EQ(output({"report", "small"}), printed);
  output({"report", "small", "--out", "out/r.md"});
  EXPECT_TRUE(bytes_of(here.path("out/r.md")).starts_with("# small\n"));
  EXPECT_EQ(output({"query", "SELECT count(*) AS n FROM scores", "--format", "csv"}), "n\n4\n");
  EXPECT_EQ(output({"--db", "results/results.sqlite", "query", "SELECT 1 AS a WHERE 0", "--format",
                    "json"}),
            "[]\n");
  EXPECT_TRUE(has(output({"status"}), "small             4   4        0"));
  EXPECT_EQ(output({"verify"}), "checked 4 schedules, and found no fault\n");
}

TEST_F(Commands, AStoredRunIsShownReplayedAndCheckedAgainstItsGeneratedFile) {
  output({"run", "small.yaml"});
  const std::string id =
      query_text(here.path("results/results.sqlite"), "SELECT run_id FROM results LIMIT 1");
  EXPECT_TRUE(has(output({"show", id.substr(0, 8)}), "flowshop-6x3-001"));
  EXPECT_TRUE(has(output({"replay", id}), "the same schedule again"));
  here.write("run.json", output({"show", id, "--json"}));
  output({"generate", "small.yaml", "--out", "json"});
  output({"generate", "small.yaml", "--out", "text", "--format", "taillard"});
  EXPECT_TRUE(
      output({"check", "json/flowshop-6x3-001.json", "run.json"}).starts_with("feasible\n"));
  EXPECT_TRUE(output({"check", "text/flowshop-6x3-001.txt", "run.json"}).starts_with("feasible\n"));
  EXPECT_TRUE(
      has(output({"check", "json/flowshop-6x3-002.json", "run.json"}, 1), "wrong duration"));
}

TEST_F(Commands, EveryReadyQueryRunsWithItsParameters) {
  output({"run", "small.yaml"});
  const std::string id(trim(
      split(output({"query", "SELECT min(run_id) FROM results", "--format", "csv"}), '\n').at(1)));
  for (const Document& query : catalog().queries) {
    std::vector<std::string> arguments{"query", std::string(query.name), "--format", "csv"};
    if (query.name == "utilisation" || query.name == "waiting")
      arguments.insert(arguments.end(), {"--set", "run_id=" + id});
    else if (query.name != "specs")
      arguments.insert(arguments.end(), {"--set", "experiment=small"});
    if (query.name == "worst-instances")
      arguments.insert(arguments.end(), {"--set", "method=neh(gap_weight=1)"});
    if (query.name == "head-to-head")
      arguments.insert(arguments.end(),
                       {"--set", "a=neh(gap_weight=0)", "--set", "b=neh(gap_weight=1)"});
    EXPECT_EQ(split(trim(output(arguments)), '\n').size() > 2, query.name != "not-ok")
        << query.name;
  }
  EXPECT_EQ(output({"query", "SELECT :n + 1 AS n, :t AS t", "--set", "n=2", "--set", "t='; --",
                    "--format", "json"}),
            "[\n  {\"n\":3,\"t\":\"'; --\"}\n]\n");
  EXPECT_TRUE(has(output({"query", "summary"}, 2), "needs --set experiment=VALUE"));
  EXPECT_TRUE(
      has(output({"query", "summary", "--set", "experiment=smal"}, 2), "did you mean \"small\"?"));
  EXPECT_TRUE(has(output({"query", "sumary"}, 2), "did you mean \"summary\"?"));
  EXPECT_TRUE(has(output({"query", "DELETE FROM runs"}, 2), "can only read"));
}

TEST_F(Commands, TheStarterSpecRunsAndIsNeverOverwritten) {
  output({"new", "my: study"});
  EXPECT_TRUE(has(output({"run", "my: study.yaml"}), "Claims: 1"));
  EXPECT_TRUE(has(output({"new", "my: study"}, 2), "is there already"));
  EXPECT_TRUE(output({"--version"}).starts_with("shoplab 0."));
}

TEST_F(Commands, NoOutputGoesOverAnInput) {
  const std::string sheet = "job,saw,drill\n3,1,50\n1,50,1\n";
  here.write("shop.csv", sheet);
  here.write("s.yaml", "instances: {files: shop.csv}\nmethods: neh");
  EXPECT_TRUE(has(output({"generate", "s.yaml", "--out", ".", "--format", "csv"}, 2),
                  "the spec reads this file"));
  EXPECT_EQ(bytes_of(here.path("shop.csv")), sheet);

  output({"run", "s.yaml"});
  output({"merge", "results/results.sqlite", "--db", "backup"});
  for (const char* file : {"s.yaml", "backup", "results/results.sqlite"})
    EXPECT_TRUE(has(output({"report", "s", "--out", file}, 2), "this is a database or a spec"));
  EXPECT_TRUE(has(output({"report", "s", "--out", "s.pdf"}, 2), "pdflatex"));
}

TEST_F(Commands, SayHowASpreadsheetIsUnderstood) {
  here.write("shop.csv", "job,saw,due,drill\n3,1,9,50\n1,50,9,1\n");
  EXPECT_TRUE(has(output({"solve", "shop.csv", "--method", "neh"}), R"(["saw","drill"])"));
  here.write("order.txt", "1 2");
  EXPECT_TRUE(has(shoplab(here, {"check", "shop.csv", "order.txt"}).err, "by their rows"));
}

TEST_F(Commands, SolveAndCheckNeedNoDatabase) {
  const std::string solved =
      output({"solve", "shop.txt", "--method", "neh", "--set", "ties=last", "--json"});
  here.write("solved.json", solved);
  EXPECT_TRUE(has(output({"check", "shop.txt", "solved.json"}), "makespan         76\n"));
  here.write("boast.json", replace_all(solved, "\"makespan\":76", "\"makespan\":70"));
  EXPECT_TRUE(
      has(output({"check", "shop.txt", "boast.json"}, 1), "gives makespan as 70, but it is 76"));
  here.write("order.json", R"({"sequence": [3, 1, 2]})");
  EXPECT_TRUE(has(output({"check", "shop.txt", "order.json"}), "idle_gap         4\n"));
  here.write("short.json", R"({"sequence": [3, 1]})");
  EXPECT_TRUE(has(output({"check", "shop.txt", "short.json"}, 1),
                  "missing operation: operation 1 of job 2"));
  EXPECT_FALSE(std::filesystem::exists(here.path("results")));
}

TEST_F(Commands, BadUsageExitsWithTwoAndSaysWhatWasMeant) {
  EXPECT_TRUE(has(output({"rnu"}, 2), "did you mean \"run\"?"));
  EXPECT_TRUE(has(output({"run", "small.yaml", "--dryrun"}, 2), "did you mean \"--dry-run\"?"));
  EXPECT_TRUE(has(output({"run", "small.yaml", "--threads", "0"}, 2),
                  "--threads must be a whole number from 1"));
  EXPECT_TRUE(has(output({"run", "flowshop-gaps"}, 2), "did you mean \"flowshop-gap\"?"));
  EXPECT_TRUE(has(output({"run", "small.yaml", "missing.yaml"}, 2), "missing.yaml: cannot read"));
  EXPECT_TRUE(has(output({"status"}, 2), "no database here yet")) << "nothing ran";
  EXPECT_TRUE(has(output({"solve", "shop.txt", "--method", "neh", "--set", "tie=last"}, 2),
                  "did you mean \"ties\"?"));
  EXPECT_TRUE(
      has(output({"solve", "shop.txt", "--method", "neh", "--objective", "total_tardiness"}, 2),
          "needs due dates"));
  EXPECT_TRUE(has(output({}, 2), "Usage"));
}

TEST_F(Commands, AFailedRunExitsWithOneAndADifferingClaimWithZero) {
  here.write(
      "claim.yaml",
      "instances: {files: shop.txt}\nmethods: neh\nclaims: {says: x, sql: SELECT 1, at_most: 0}");
  EXPECT_TRUE(has(output({"run", "claim.yaml"}), "Claims: 1 differs"));
  here.write("fails.yaml",
             "instances: {files: shop.txt}\nmethods: {use: external, command: [\"false\"]}");
  EXPECT_TRUE(has(output({"run", "fails.yaml"}, 1), ": 1 run failed (the program exited"));
}

TEST_F(Commands, TheReferencePagesAreThoseThatTheDeclarationsGive) {
  for (const std::string kind : {"methods", "generators"}) {
    EXPECT_EQ(output({"list", kind, "--markdown"}),
              bytes_of(SHOPLAB_SOURCE "/docs/" + kind + ".md"))
        << "run: build/shoplab list " << kind << " --markdown > docs/" << kind << ".md";
  }
  EXPECT_TRUE(has(bytes_of(SHOPLAB_SOURCE "/docs/problems.md"),
                  "\n\n" + output({"list", "problems", "--markdown"}) + "\n"));
}

}  // namespace
}  // namespace shoplab::test
