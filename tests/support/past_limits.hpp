#pragma once

#include <functional>
#include <string>
#include <vector>

#include "shoplab/core/temporary_folder.hpp"

namespace shoplab::test {

/// An input past one of the limits in docs/limits.md. A test checks its refusal, and a benchmark
/// times it.
struct PastLimit {
  std::string name;
  std::string message;  ///< a part of the refusal
  /// Writes the input into the folder, and gives the program's arguments there.
  std::function<std::vector<std::string>(const TemporaryFolder&)> prepare;
};

const std::vector<PastLimit>& past_limits();

}  // namespace shoplab::test
