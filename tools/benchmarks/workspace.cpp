#include "workspace.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/process/supervise.hpp"

namespace shoplab {

void Workspace::shoplab(benchmark::State& state, std::vector<std::string> words, int status) const {
  words.insert(words.begin(), {SHOPLAB_PROGRAM, "--db", "results.sqlite"});
  // With a file for its answer, what it prints is dropped.
  const ProgramResult result =
      supervise({.command = words, .folder = folder(), .answer_file = path("none")});
  if (result.failure != (status == 0 ? "" : fmt::format("exited with status {}", status))) {
    return state.SkipWithError(("shoplab failed: " + result.last_errors).c_str());
  }
  state.counters["peak_MB"] = result.usage.peak_memory_mb;
  if (std::filesystem::exists(path("results.sqlite")))
    state.counters["database_MB"] =
        static_cast<double>(std::filesystem::file_size(path("results.sqlite"))) / 1e6;
}

void whole_program(benchmark::internal::Benchmark* family) {
  family->UseRealTime()->Iterations(3)->Unit(benchmark::kSecond);
}

}  // namespace shoplab
