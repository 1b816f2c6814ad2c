#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/process/meter.hpp"

namespace shoplab {

struct Program {
  std::vector<std::string> command{};  ///< the first word is a path; there is no shell
  std::string folder = ".";

  /// When the time is up, all its processes get SIGTERM, and after half a second more SIGKILL.
  Limits limits{};
  /// In place of that SIGTERM, the program alone gets SIGINT, and passes it on as it sees fit.
  bool is_interrupted = false;

  /// Where it writes its answer, if not to standard output. Either may grow to 64 MiB.
  std::optional<std::string> answer_file{};
};

struct ProgramResult {
  enum class Ending : std::uint8_t { by_itself, out_of_time, out_of_memory, flood };

  /// The output had so many bytes after so many seconds, on the clock of the limits.
  struct Mark {
    std::size_t bytes = 0;
    double seconds = 0;
  };

  Ending ending = Ending::by_itself;
  std::string failure{};  ///< "exited with status 3"; empty if it ended with 0
  std::string output{};
  std::vector<Mark> marks{};
  std::string last_errors{};  ///< the end of its standard error
  Usage usage{};

  /// When so many bytes of the output had come.
  double seconds_until(std::size_t bytes) const;
};

/// Runs a program that is not trusted to behave. When this returns or throws, no process of it is
/// left. `poll` is called often, and may throw to end the program.
ProgramResult supervise(
    const Program& program, const std::function<void()>& poll = [] {});

}  // namespace shoplab
