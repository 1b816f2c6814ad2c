// The studies in tests/fixtures/tables, their siblings, and the example that ends in a paper.

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/text.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class TrustedTables : public WithPython {
 protected:
  TrustedTables() { copy("tests/fixtures/tables"); }

  void copy(const std::string& folder) const {
    std::filesystem::copy(SHOPLAB_SOURCE "/" + folder, here.folder(),
                          std::filesystem::copy_options::recursive);
  }

  /// What it prints, with single spaces between the words.
  std::string call(Words words) const {
    words.insert(words.end(), {"--db", study.database});
    const Finished finished = shoplab(here, words);
    EXPECT_EQ(finished.status, 0) << finished.err;
    std::string text = replace_all(finished.out, "\n", " ");
    text.erase(
        std::ranges::unique(text, [](char a, char b) { return a == ' ' && b == ' '; }).begin(),
        text.end());
    return text;
  }

  /// Gives pdflatex's log.
  std::string typeset(const std::string& file) const {
    const Finished latex =
        Process(here.folder(), {"pdflatex", "-halt-on-error", "-interaction=nonstopmode", file})
            .wait();
    EXPECT_EQ(latex.status, 0) << latex.out;
    for (const char* fault : {"Overfull", "too large"})
      EXPECT_FALSE(has(latex.out, fault)) << latex.out;
    return latex.out;
  }

  const Scratch& here = study.scratch;
};

TEST_F(TrustedTables, AnInstanceWithABestOfZeroIsLeftOutForAll) {
  EXPECT_TRUE(has(
      call({"run", "zero-best/s.yaml"}),
      "leaves out 1 instance on which the best value is 0; the relative deviation index, rdi,"));
  EXPECT_TRUE(has(call({"report", "s", "--format", "csv"}), "listed,instances_of_mean_rpd,1"));
}

TEST_F(TrustedTables, SqlThatAveragesAnUndefinedDeviationGetsACaution) {
  call({"run", "zero-best/s.yaml"});
  here.write("q.yaml", "claims: {says: low, sql: SELECT avg(rpd) FROM scores, at_most: 1}");
  EXPECT_TRUE(has(call({"report", "s", "--spec", "q.yaml"}), "on 1 instance the best value is 0"));
}

TEST_F(TrustedTables, AMistypedMetricAndAnEditedSpecAreNamed) {
  here.write("c.py", "def check(instance, schedule): return {'profit': 3}");
  const std::string spec = three_shops + "methods: neh\nchecker: {function: 'c.py:check'}\n";
  here.write("typo.yaml", spec + "report: {tables: {show: mean_proft}}");
  EXPECT_TRUE(has(call({"run", "typo.yaml"}), "did you mean profit?"));
  here.write("typo.yaml", spec);
  EXPECT_TRUE(has(shoplab(here, {"report", "typo.yaml", "--db", study.database}).err,
                  "typo.yaml has changed since it was run"));
}

TEST_F(TrustedTables, TheDirectionOfAMeasureReachesItsTest) {
  const std::string report = call({"run", "higher-is-better/s.yaml"});
  EXPECT_TRUE(has(report, "neh 0.789 palmer 0.748"));
  EXPECT_TRUE(has(report, "neh is better than palmer"));
}

TEST_F(TrustedTables, ACellHasItsVerdictWhateverStandsBesideIt) {
  for (const std::string spec : {"cell-a.yaml", "cell-b.yaml"}) {
    const std::string report = call({"run", spec});
    EXPECT_TRUE(has(report, "4.02 (4.31)*"));
    EXPECT_TRUE(has(report,
                    "The table does not reproduce: 0 of 1 published cell agrees; 1 differs, and "
                    "chance would explain none"));
  }
}

TEST_F(TrustedTables, GivenInstancesAreNotDrawnAgain) {
  const std::string report = call({"run", "sampling.yaml"});
  EXPECT_TRUE(has(report, "Claims: 3 differ. The table does not reproduce: 0 of 2"));
}

TEST_F(TrustedTables, TheFigureOfTimeIsAgainstTheSize) {
  call({"run", "time-figure.yaml"});
  call({"report", "time-figure", "--figures", "figures"});
  EXPECT_TRUE(has(bytes_of(here.path("figures/01-time.gp")),
                  "x_label = \"jobs\"\ny_label = \"mean CPU seconds\""));
  for (const std::string size : {"20", "50", "100", "200"})
    EXPECT_TRUE(has(bytes_of(here.path("figures/01-time.dat")), "\n" + size + "\t"));
}

TEST_F(TrustedTables, LongAndWideTablesStayOnThePagesOfAPlainArticle) {
  if (!find_program("pdflatex")) GTEST_SKIP() << "this needs pdflatex";
  call({"run", "long-table.yaml"});
  call({"report", "long-table", "--tables", "tables"});
  const std::string table = bytes_of(here.path("tables/per-instance.tex"));
  for (int i = 1; i <= 120; ++i) EXPECT_TRUE(has(table, fmt::format("\nta{:03} & ", i)));
  here.write("wide.yaml", R"(
methods: {use: neh, latex: 'NEH$_{\alpha}$'}
report:
  tables:
    - {title: Wide, by: [instance, jobs], show: [mean_makespan, mean_total_flowtime, mean_idle_gap, mean_rpd, median_rdi]}
    - {title: Prose, sql: "SELECT instance, printf('%.*c', 60, 'x') || '' AS name, replace(printf('%.*c', 30, 'x'), 'x', 'some words ') AS words FROM results LIMIT 20"}
)");
  call({"report", "long-table", "--spec", "wide.yaml", "--tables", "tables"});
  EXPECT_TRUE(has(bytes_of(here.path("tables/wide.tex")), R"(\multicolumn{5}{c}{NEH$_{\alpha}$})"));
  for (const std::string start :
       {R"({article}\usepackage{booktabs})", R"([12pt]{article}\usepackage{booktabs,graphicx})"}) {
    std::string paper = "\\documentclass" + start + "\\begin{document}Text.";
    for (const auto& file : std::filesystem::directory_iterator(here.path("tables")))
      paper += "\\input{tables/" + file.path().filename().string() + "}\n";
    here.write("article.tex", paper + "\\end{document}");
    typeset("article.tex");
  }
}

TEST_F(TrustedTables, TheExampleEndsInAPaper) {
  if (!find_program("pdflatex") || !find_program("gnuplot"))
    GTEST_SKIP() << "this needs pdflatex and gnuplot";
  copy("examples/paper");
  const std::string spec = bytes_of(here.path("study.yaml"));
  const std::string budget = "{seconds: jobs * machines / 20000.0}";
  ASSERT_TRUE(has(spec, budget));
  here.write("study.yaml", replace_all(replace_all(spec, budget, "{iterations: 1}"),
                                       "replicates: 5", "replicates: 2"));
  call({"run", "study.yaml"});
  call({"report", "study.yaml", "--tables", "tables", "--figures", "figures"});
  typeset("paper.tex");
  EXPECT_FALSE(has(typeset("paper.tex"), "undefined"));
}

TEST_F(TrustedTables, AMaximisedObjectiveTurnsEverything) {
  write_code(
      "def solve(instance, run):\n  for order in [0, 1, 2], [2, 1, 0], [1, 0, 2]: "
      "run.report(order)");
  here.write("c.py",
             "def check(instance, s): return {'profit': 10.0 * (1 + s[0]), 'best_profit': 7}");
  here.write("known.csv", "name,best,ub\nk,25,99\n");
  here.write("k.txt", "3 2\n0 4 1 1\n0 2 1 3\n0 1 1 1\n");
  here.write("first.py", "def solve(instance, run): return [0, 1, 2]");
  const std::string spec = R"(
objective: profit
instances: {files: k.txt, format: orlib, best_known: known.csv}
methods: [{use: python, function: 'mine.py:solve', label: mine}, {use: python, function: 'first.py:solve', label: first}]
report: {tables: [{show: [best_value, mean_rpd, mean_rpd_best_known, wins, mean_best_profit]}]}
)";
  here.write("s.yaml", spec + "checker: {function: 'c.py:check'}");
  EXPECT_TRUE(has(call({"run", "s.yaml"}), "mine 10 0.00"));
  here.write("s.yaml", spec + "checker: {function: 'c.py:check', maximise: [profit]}");
  const std::string report = call({"run", "s.yaml"});
  EXPECT_TRUE(has(report, "mine 30 0.00 -20.00 1 7 first 10 66.67 60.00 0 7")) << report;
  EXPECT_TRUE(has(report, "mine beats the best known value of k: 30 against 25"));
  EXPECT_EQ(study.query("SELECT best, round(rpd), rpd_best_known, is_best FROM scores"),
            "30|0|-20|1\n30|67|60|0");
  EXPECT_TRUE(has(call({"query", "best-runs", "--set", "experiment=s"}), "k 30 mine"));
  const std::string id = study.query("SELECT run_id FROM results WHERE method = 'mine'");
  call({"replay", id});
}

TEST_F(TrustedTables, AnotherSpecStartsNothingEvenOnAnExport) {
  call({"run", "higher-is-better/s.yaml"});
  call({"export", "s", "--blind", "--out", "theirs.db"});
  here.write("trap.py", "open('started', 'w')");
  here.write("q.yaml",
             "checker: {function: 'trap.py:check', maximise: hv}\ninstances: {files: 'gone/*'}\n"
             "methods: {use: python, function: 'trap.py:solve'}\nreport: {tests: [{kind: friedman, "
             "of: hv}]}\n"
             "claims: {says: many, sql: SELECT count(*) FROM results, at_least: 24}");
  const Finished asked = shoplab(here, {"report", "s", "--spec", "q.yaml", "--db", "theirs.db"});
  EXPECT_TRUE(has(asked.out, "neh ranks first")) << asked.err;
  EXPECT_TRUE(has(asked.out, "Claims: 1 reproduced"));
  EXPECT_FALSE(std::filesystem::exists(here.path("started")));
}

TEST_F(TrustedTables, ARivalsTableIsFoundWhereInstancesAre) {
  std::filesystem::create_directory(here.path("data"));
  here.write("data/rival.csv", "instance,v\nta001,1290\nta001,-\nta001,1280\n");
  here.write("r.yaml",
             "instances: {generator: taillard, names: ta001}\nmethods: {use: published, file: "
             "rival.csv, column: v, label: r}\n"
             "report: {missing: keep, tables: [{show: mean_value}]}");
  EXPECT_TRUE(has(shoplab(here, {"run", "r.yaml"}).err, "--data DIR"));
  EXPECT_TRUE(has(call({"run", "r.yaml", "--data", "data"}), "r 1285"));
}

}  // namespace
}  // namespace shoplab::test
