// Commands whose work is linear, or nearly so, on a large usual input and on ten times as much.

#include <fmt/format.h>

#include <filesystem>
#include <functional>

#include "shoplab/core/text.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/core/value.hpp"
#include "workspace.hpp"

namespace shoplab {
namespace {

/// Makes the input at that scale, and gives the command to time.
using Setup = std::function<Words(benchmark::State&, const Workspace&, std::int64_t scale)>;

void write_spec(const Workspace& here, const std::string& instances, const std::string& methods) {
  write_text_file(here.path("spec.yaml"),
                  fmt::format("instances: {{{}}}\nmethods: {}\n", instances, methods));
}

std::string numbers_to(std::int64_t last) {
  std::string list = "[1";
  for (int number = 2; number <= last; ++number) list += fmt::format(", {}", number);
  return list + "]";
}

/// Reads, bounds, solves and checks a flow shop of 500 jobs and 20 machines, at scale 1.
Setup solve_from(const std::string& format, const std::string& extension) {
  return [=](benchmark::State& state, const Workspace& here, std::int64_t scale) -> Words {
    write_spec(here, fmt::format("generator: flowshop, jobs: {}, machines: 20", 500 * scale),
               "neh");
    here.shoplab(state, {"generate", "spec.yaml", "--out", ".", "--format", format});
    return {"solve", fmt::format("flowshop-{}x20-001.{}", 500 * scale, extension), "--method",
            "mm-ft1", "--json"};
  };
}

Words job_shop(benchmark::State& /*state*/, const Workspace& here, std::int64_t scale) {
  const std::int64_t machines = 200 * scale;
  std::string text = fmt::format("100 {}\n", machines);
  std::string operations;
  for (std::int64_t job = 0; job < 100; ++job) {
    for (std::int64_t step = 0; step < machines; ++step) {
      const std::int64_t machine = (job + step) % machines;
      text += fmt::format("{} 1{}", machine, step + 1 < machines ? ' ' : '\n');
      operations += fmt::format(
          R"({}{{"job": {}, "operation": {}, "machine": {}, "start": {}, "end": {}}})",
          operations.empty() ? "" : ",\n", job + 1, step + 1, machine + 1, step, step + 1);
    }
  }
  write_text_file(here.path("shop.txt"), text);
  write_text_file(here.path("schedule.json"), fmt::format(R"({{"operations": [{}]}})", operations));
  return {"check", "shop.txt", "schedule.json"};
}

/// Jobs that come so far apart that few are in the shop at a time.
Words arrivals(benchmark::State& /*state*/, const Workspace& here, std::int64_t scale) {
  write_spec(here,
             fmt::format("generator: jobshop, jobs: {}, machines: 10, releases: 0..{}, count: 10",
                         1000 * scale, 60'000 * scale),
             "spt");
  return {"run", "spec.yaml", "--no-report", "--threads", "1"};
}

/// All with one name, each in a folder of its own.
Words many_files(benchmark::State& /*state*/, const Workspace& here, std::int64_t scale) {
  for (int file = 0; file < 2000 * scale; ++file)
    write_text_file(here.path(fmt::format("{}/shop.txt", file)),
                    fmt::format("3 1 0 0 0\n1 2 {}\n", file));
  write_spec(here, "files: '*/shop.txt'", "neh");
  return {"run", "spec.yaml"};
}

Words many_classes(benchmark::State& /*state*/, const Workspace& here, std::int64_t scale) {
  write_spec(here,
             fmt::format("generator: flowshop, jobs: 3, machines: 2, processing: {}",
                         numbers_to(2000 * scale)),
             "neh");
  return {"run", "spec.yaml"};
}

Words many_methods(benchmark::State& /*state*/, const Workspace& here, std::int64_t scale) {
  write_spec(here, "generator: flowshop, jobs: 5, machines: 3, count: 30",
             fmt::format("{{use: neh, gap_weight: {}}}", numbers_to(100 * scale)));
  return {"run", "spec.yaml"};
}

/// After 30,000 runs, at scale 1, of which `other.sqlite` has a copy.
Setup on_stored_runs(const Words& command) {
  return [=](benchmark::State& state, const Workspace& here, std::int64_t scale) {
    write_spec(here,
               fmt::format("generator: flowshop, jobs: 5, machines: 3, count: {}", 15'000 * scale),
               "[neh, mm-ft1]");
    here.shoplab(state, {"run", "spec.yaml", "--no-report"});
    std::filesystem::copy_file(here.path("results.sqlite"), here.path("other.sqlite"));
    if (command.front() == "merge") std::filesystem::remove(here.path("results.sqlite"));
    return command;
  };
}

/// Beside an experiment of the same size, which shares half of its runs.
Words forget(benchmark::State& state, const Workspace& here, std::int64_t scale) {
  on_stored_runs({"forget"})(state, here, scale);
  const std::string spec = read_text_file(here.path("spec.yaml")).text;
  write_text_file(here.path("second.yaml"), replace_all(spec, "mm-ft1", "mm-ft2"));
  here.shoplab(state, {"run", "second.yaml", "--no-report"});
  return {"forget", "spec", "--yes"};
}

void growth(benchmark::State& state, const Setup& setup) {
  const Workspace here;
  const Words command = setup(state, here, state.range(0));
  for ([[maybe_unused]] auto iteration : state) here.shoplab(state, command);
}

/// Once only: a second call would find the runs stored.
void tenfold(benchmark::internal::Benchmark* family) {
  family->Arg(1)->Arg(10)->UseRealTime()->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(growth, text_file, solve_from("taillard", "txt"))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, json_file, solve_from("json", "json"))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, spreadsheet, solve_from("csv", "csv"))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, check, job_shop)->Apply(tenfold);
BENCHMARK_CAPTURE(growth, arrivals, arrivals)->Apply(tenfold);
BENCHMARK_CAPTURE(growth, files, many_files)->Apply(tenfold);
BENCHMARK_CAPTURE(growth, classes, many_classes)->Apply(tenfold);
BENCHMARK_CAPTURE(growth, methods, many_methods)->Apply(tenfold);
BENCHMARK_CAPTURE(growth, resume, on_stored_runs({"run", "spec.yaml", "--no-report"}))
    ->Apply(tenfold);
BENCHMARK_CAPTURE(growth, report, on_stored_runs({"report", "spec"}))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, query,
                  on_stored_runs({"query", "SELECT * FROM scores", "--format", "csv"}))
    ->Apply(tenfold);
BENCHMARK_CAPTURE(growth, verify, on_stored_runs({"verify"}))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, merge, on_stored_runs({"merge", "other.sqlite"}))->Apply(tenfold);
BENCHMARK_CAPTURE(growth, rerun,
                  on_stored_runs({"run", "spec.yaml", "--rerun", "neh", "--no-report"}))
    ->Apply(tenfold);
BENCHMARK_CAPTURE(growth, exported,
                  on_stored_runs({"export", "spec", "--out", "new.sqlite", "--blind"}))
    ->Apply(tenfold);
BENCHMARK_CAPTURE(growth, forget, forget)->Apply(tenfold);

}  // namespace
}  // namespace shoplab
