// The language in which a layout of numbers is described; docs/layouts.md defines it.

#pragma once

#include "shoplab/formats/draft.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// What a part of a layout is repeated for.
enum class Dimension : std::uint8_t { job, machine, operation, choice, arc, fixed };

struct Part {
  enum class Kind : std::uint8_t {
    number,
    word,
    label,       ///< "M1:" or "Job 2:"
    line_break,  ///< that may be there or not
    line,
    repeat,
    optional,
    sections,
    wrapped,  ///< from here on, line ends mean nothing
  };

  Kind kind = Kind::line;
  Datum datum = Datum::skip;
  std::string word{};
  Dimension dimension = Dimension::fixed;
  int count = 1;  ///< of a fixed dimension
  std::vector<Part> parts{};
};

struct Description {
  std::vector<Part> parts{};
  Draft::Traits traits{};
  std::vector<std::pair<Datum, int>> constants{};
  bool is_built_in = false;  ///< it was not written for the file at hand, so it must be warier
  bool dense = false;        ///< it has a time for each job and machine
  /// Which of the three loops around a setup is that of the machines, from the outermost.
  int setup_machine_loop = 0;
  bool setups_between_operations = false;
};

/// Throws InputError, without a place.
Description parse_description(std::string_view text);

std::string_view name_of(Dimension dimension);

}  // namespace shoplab
