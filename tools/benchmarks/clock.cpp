// What each kind of method gets of a budget of one second, beside `range(0)` busy processes.

#include <benchmark/benchmark.h>

#include <list>
#include <string>

#include "shoplab/core/text_file.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/keeper.hpp"
#include "shoplab/store/database.hpp"
#include "workspace.hpp"

namespace shoplab {
namespace {

constexpr std::string_view timed_methods = R"(
import multiprocessing, subprocess, sys, time
def spin(seconds):
    while time.process_time() < seconds: pass
def function(instance, run):
    while run.seconds_left() > 0: pass
    return range(instance.jobs)
def sleeper(instance, run):
    while run.seconds_left() > 0: time.sleep(0.005)
    return range(instance.jobs)
def children(instance, run):
    with multiprocessing.Pool(2) as pool:
        pool.map_async(spin, [100, 100], 1)
        return sleeper(instance, run)
def commands(instance, run):
    while run.seconds_left() > 0: subprocess.run(["true"])
    return range(instance.jobs)
if __name__ == "__main__":
    spin(float(sys.argv[1]))
    print(*range(1, 21))
)";

void one_clock(benchmark::State& state, const std::string& method) {
  if (method.starts_with("minizinc") && !find_program("minizinc"))
    return state.SkipWithError("this needs the package minizinc");
  const Workspace workspace;
  write_text_file(workspace.path("timed.py"), timed_methods);
  write_text_file(workspace.path("timed.yaml"),
                  "instances: {generator: flowshop, jobs: 20, machines: 10, count: 4}\n"
                  "methods: {budget: {seconds: 1}, use: " +
                      method + "}\n");
  std::list<Keeper> busy;
  while (std::ssize(busy) < state.range(0))
    busy.emplace_back(Words{"/bin/sh", "-c", "while :; do :; done"}, workspace.folder());
  for ([[maybe_unused]] auto iteration : state)
    workspace.shoplab(state, {"run", "--no-report", "--threads", "2", "timed.yaml"});

  const Connection db = open_for_reading(workspace.path("results.sqlite"));
  Statement row = db.prepare(
      "SELECT min(cpu_seconds) AS least_cpu, max(cpu_seconds) AS most_cpu,"
      " max(wall_seconds) AS most_wall, sum(over_budget) AS over_budget FROM results");
  row.step();
  for (int column = 0; const std::string& name : row.column_names())
    state.counters[name] = row.number(column++).value_or(0);
}

void quiet_and_busy(benchmark::internal::Benchmark* family) {
  family->ArgName("busy")->Arg(0)->Arg(6)->UseRealTime()->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(one_clock, ig, "ig")->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, minizinc, "minizinc, warm_start: true")->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, program, "external, command: [python3, timed.py, '{time_limit}']")
    ->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, function, "python, function: 'timed.py:function'")
    ->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, children, "python, function: 'timed.py:children'")
    ->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, commands, "python, function: 'timed.py:commands'")
    ->Apply(quiet_and_busy);
BENCHMARK_CAPTURE(one_clock, sleeper, "python, function: 'timed.py:sleeper'")
    ->Apply(quiet_and_busy);

}  // namespace
}  // namespace shoplab
