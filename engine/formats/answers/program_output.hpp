#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/formats/answers/schedule_file.hpp"

namespace shoplab {

/// A program's answer, and what else it says of its run. None of it has been checked.
struct ProgramOutput {
  struct Point {
    std::int64_t iteration = 0;
    double seconds = 0;
    double value = 0;
  };

  ScheduleFile schedule;
  Record extras{};
  std::optional<double> lower_bound{};
  std::vector<Point> trace{};
  Words passed_over{};          ///< why, for each key that is unknown or not in its form
  std::vector<Answer> front{};  ///< of several objectives, in place of the schedule
};

/// The whole of `bytes`, if that is an answer, where a list has so many jobs. Otherwise they may be
/// a log that ends with one: a line, or a JSON object. Throws InputError.
ProgramOutput read_program_output(const std::string& bytes, int jobs, bool wants_front = false);

}  // namespace shoplab
