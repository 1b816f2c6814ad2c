#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// A table as spreadsheets save it: cells between commas, semicolons or tabs, quoted or not.
struct Delimited {
  struct Row {
    int line = 0;
    std::vector<std::string> cells{};  ///< trimmed; an empty cell keeps its place
  };

  char separator = ',';

  /// Without blank rows, `#` comments, titles above the table, and columns that are empty in every
  /// row at its left and right. Every row is padded to the same width.
  std::vector<Row> rows{};
};

/// The separator is that of a `sep=` line, or else the one that most lines have. It stops with
/// InputError as soon as more than `most_filled` cells have something in them.
Delimited read_delimited(const TextFile& file, std::int64_t most_filled = 20'000'000);

/// The cell with a decimal comma as a point. Throws InputError for "1,234" and "1.234", where the
/// mark may as well group thousands.
std::string plain_number(std::string_view cell, char separator);

}  // namespace shoplab
