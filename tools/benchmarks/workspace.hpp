#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "shoplab/core/temporary_folder.hpp"

namespace shoplab {

/// A folder in which the program runs as users call it.
struct Workspace : TemporaryFolder {
  /// Reports the peak memory and the size of the database, and fails at any other exit status.
  void shoplab(benchmark::State& state, std::vector<std::string> words, int status = 0) const;
};

void whole_program(benchmark::internal::Benchmark* family);

}  // namespace shoplab
