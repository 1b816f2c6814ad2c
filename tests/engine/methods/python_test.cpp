// What a Python function gets and may answer, and what makes its runs stale.

#include <filesystem>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/programs/external/python_sources.hpp"
#include "support/python_study.hpp"

namespace shoplab::test {
namespace {

class Python : public WithPython {};

TEST_F(Python, ItGetsItsParametersBudgetAndSeed) {
  write_code(
      "def solve(instance, run):\n"
      "  run.extras.update(seen=repr((sorted(run.params.items()), run.iterations, "
      "run.seconds_left(), run.objective)),"
      " seed=run.seed, odd=float('nan'))\n  return range(3)");
  study.run(three_shops +
            method(", params: {a: 2, b: 0.5, c: 'it''s', d: true}, budget: {iterations: 7}"));
  EXPECT_EQ(study.query("SELECT DISTINCT json_extract(extras, '$.seen'), json_extract(extras, "
                        "'$.seed') = seed FROM results"),
            R"(([('a', 2), ('b', 0.5), ('c', "it's"), ('d', True)], 7, inf, 'makespan')|1)");
}

TEST_F(Python, EachKindOfAnswerCountsFromZero) {
  study.scratch.write("shop.txt", "2 2\n1 5 0 6\n0 7 1 8\n");
  study.scratch.write("line.txt", "2 2\n0 4 1 1\n0 2 1 3\n");
  const auto value = [&](const std::string& instances, const std::string& answer) {
    write_code("from shoplab import Operation\ndef solve(instance, run): return " + answer);
    study.run("instances: {files: " + instances + "}\n" + method());
    return study.query("SELECT coalesce(value, stop_reason) FROM results");
  };
  EXPECT_EQ(value("line.txt", "(1, 0)"), "7");
  EXPECT_EQ(value("line.txt, factories: 2", "[[1], [0]]"), "5");
  EXPECT_EQ(
      value("shop.txt", "[0, 1, 0, 1] if instance.routes[0] == [[(1, 5)], [(0, 6)]] else None"),
      "15");
  EXPECT_EQ(value("shop.txt",
                  "[Operation(0, 0, 1, 0, 5), Operation(0, 1, 0, 10, 16), Operation(1, 0, 0, 0, 7),"
                  " dict(job=1, operation=1, machine=1, start=7, end=15)]"),
            "16");
}

TEST_F(Python, EditingAnImportedModuleComputesItsRunsAgainAndNoOthers) {
  write_code("def solve(instance, run):\n  import helper\n  return helper.order()");
  study.scratch.write("helper.py", "from deeper import order");
  study.scratch.write("deeper.py", "def order(): return [0, 1, 2]");
  study.scratch.write("other.py", "def solve(instance, run): return [0, 1, 2]");
  const std::string spec =
      three_shops + "methods: [neh, {use: python, function: ['mine.py:solve', 'other.py:solve']}]";
  EXPECT_EQ(study.run(spec).computed, 9);
  study.scratch.write("unrelated.py", "");
  EXPECT_EQ(study.run(spec).computed, 0);
  study.scratch.write("deeper.py", "def order(): return [2, 1, 0]");
  EXPECT_EQ(study.run(spec).computed, 3);
  EXPECT_EQ(study.query("SELECT count(DISTINCT instance || total_flowtime) FROM results WHERE "
                        "algorithm = 'python'"),
            "6");
}

TEST_F(Python, ImportsAreFoundHoweverTheyAreWritten) {
  const Scratch& here = study.scratch;
  for (const char* folder : {"pack", "lib"}) std::filesystem::create_directory(here.path(folder));
  for (const char* name : {"a", "b", "c", "d", "quoted", "pack/__init__", "pack/beside", "lib/far"})
    here.write(name + std::string(".py"), "");
  here.write("pack/inner.py", "from . import beside");
  PythonParser parser;
  const PythonSources found = parser.sources_of(
      here.write("main.py",
                 "import a as x, b; import numpy.linalg\nif x: from pack import (thing,\n  inner)\n"
                 "# import quoted\n'''\nimport quoted\n'''\nfrom \\\r\n c import *\n"
                 "importlib.import_module('d')\nsys.path.append('lib')\nimport far"),
      here.folder(), "");
  EXPECT_EQ(replace_all(join(found.files, " "), here.folder() + "/", ""),
            "main.py a.py b.py pack/__init__.py pack/inner.py c.py d.py lib/far.py pack/beside.py");
  EXPECT_EQ(found.libraries, Words{"numpy"});
  EXPECT_EQ(
      parser.sources_of(here.write("marked.py", "\xEF\xBB\xBFimport a\r\n"), here.folder(), "")
          .files.size(),
      2U);
}

TEST_F(Python, AModuleThatTheTextDoesNotShowGetsAWarning) {
  study.scratch.write("hidden.py", "");
  write_code("exec('import hid' + 'den')\ndef solve(instance, run): return [0, 1, 2]");
  EXPECT_TRUE(
      has(run_program(three_shops + method()).err, "hidden.py, whose edits will go unnoticed"));
  EXPECT_FALSE(has(run_program(three_shops + method(", files: hidden.py")).err, "unnoticed"));
}

TEST_F(Python, SoDoesDataThatItReadsAndHasNotWritten) {
  study.scratch.write("weights.bin", "");
  write_code(
      "open('pids').read(); open('weights.bin', 'rb').read()\ndef solve(instance, run): return [0, "
      "1, 2]");
  EXPECT_TRUE(
      has(run_program(three_shops + method()).err, "weights.bin, whose edits will go unnoticed"));
  EXPECT_FALSE(has(run_program(three_shops + method(", files: weights.bin")).err, "unnoticed"));
}

TEST_F(Python, AFileOfAPackageMayImportItsNeighbours) {
  std::filesystem::create_directory(study.scratch.path("pack"));
  study.scratch.write("pack/__init__.py", "");
  study.scratch.write("pack/order.py", "ORDER = [0, 1, 2]");
  study.scratch.write("pack/main.py",
                      "from .order import ORDER\ndef solve(instance, run): return ORDER");
  const std::string spec = three_shops + "methods: {use: python, function: 'pack/main.py:solve'}";
  study.run(spec);
  EXPECT_EQ(study.query("SELECT DISTINCT status, extras FROM results"), "ok|{}");
  study.scratch.write("pack/__init__.py", "edited = True");
  EXPECT_EQ(study.run(spec).computed, 3);
}

TEST_F(Python, ItsOwnProcessesCanTakeTheInstance) {
  write_code(
      "import multiprocessing\ndef order(instance): return list(range(instance.jobs))\n"
      "def solve(instance, run):\n  with multiprocessing.get_context('spawn').Pool(1) as pool: "
      "return pool.apply(order, [instance])");
  study.run(three_shops + method());
  EXPECT_EQ(study.query("SELECT DISTINCT status FROM results"), "ok");
  EXPECT_EQ(survivors(), 0);
}

TEST_F(Python, OneFunctionMayRunBothAsDeterministicAndNot) {
  write_code("def solve(instance, run): return [0, 1, 2]");
  study.run(three_shops +
            "methods: [{use: python, function: 'mine.py:solve', label: a, deterministic: true}, "
            "{use: python, function: 'mine.py:solve', label: b}]");
  EXPECT_EQ(study.query("SELECT count(*), count(seed) FROM results WHERE status = 'ok'"), "6|3");
}

TEST_F(Python, SolveTakesAFunction) {
  study.scratch.write("line.txt", "2 2\n0 4 1 1\n0 2 1 3\n");
  write_code("def solve(instance, run): return [run.params['first'], 1 - run.params['first']]");
  EXPECT_TRUE(has(shoplab(study.scratch, {"solve", "line.txt", "--method", "mine.py:solve", "--set",
                                          "first=1", "--json"})
                      .out,
                  "\"makespan\":7"));
  EXPECT_TRUE(has(shoplab(study.scratch, {"solve", "line.txt", "--method", "mine.py:solve"}).err,
                  "KeyError: 'first'"));
  EXPECT_EQ(survivors(), 0);
}

TEST_F(Python, FaultsOfTheSpecShowBeforeAnythingRuns) {
  const auto fault = [&](const std::string& keys) {
    return refusal_of([&] { study.load(three_shops + "methods: {use: python, " + keys + "}"); });
  };
  write_code("");
  EXPECT_TRUE(has(fault("function: mine.py"), "study.yaml:2:10: function is a file and a name"));
  EXPECT_TRUE(has(fault("function: 'none.py:f'"), "there is no file \"none.py\""));
  study.scratch.write("__init__.py", "");
  EXPECT_TRUE(has(fault("function: 'none.py:f'"), "there is no file \"none.py\""));
  EXPECT_TRUE(has(fault("function: 'mine.py:f', python: no-such-python"), "no-such-python"));
  EXPECT_TRUE(has(fault("function: 'mine.py:f', files: weights.bin"), "weights.bin"));
}

TEST_F(Python, TheAnnealerStandsBesideIgInTheConvergenceFigure) {
  study.run(
      three_shops +
      "methods: [neh, {use: ig, label: ig, budget: {iterations: 5}},"
      " {use: python, label: anneal, function: '" SHOPLAB_SOURCE
      "/examples/python/anneal.py:solve',"
      " params: {cooling: 0.99}, budget: {iterations: 50}}]\nreport: {figures: [convergence]}");
  const Figure figure =
      analyse(study.database, study.catalog, "study", {.figures = true}).figures.at(0);
  ASSERT_EQ(figure.series.size(), 2U);
  EXPECT_EQ(figure.series[1].label, "anneal");
  EXPECT_TRUE(has(figure.caption, "Left out, with no trace: neh."));
}

}  // namespace
}  // namespace shoplab::test
