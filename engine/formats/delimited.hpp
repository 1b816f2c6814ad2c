#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// A table as spreadsheets save it: cells between commas, semicolons or tabs, quoted or not.
struct Delimited {
  static constexpr std::int64_t most_cells = 20'000'000;

  /// Of the rows and the cells that are not empty.
  struct Size {
    std::int64_t rows = 0;
    std::int64_t cells = 0;
  };
  struct Row {
    int line = 0;
    std::vector<std::string> cells{};  ///< trimmed; an empty cell keeps its place
  };

  char separator = ',';

  /// Without blank rows, `#` comments, titles above the table, and columns that are empty in every
  /// row at its left and right. Every row is padded to the same width. A header after `#`, as NumPy
  /// writes it, counts as a row.
  std::vector<Row> rows{};

  std::vector<std::string> column(std::size_t index, std::size_t first_row) const;
};

/// The separator is that of a `sep=` line, or else the one that most lines have. It throws
/// InputError as soon as the table is larger than `most`.
Delimited read_delimited(const TextFile& file,
                         Delimited::Size most = {Delimited::most_cells, Delimited::most_cells});

/// Whether the start of the file could be that of a table with several columns.
bool has_separator(const TextFile& file);

/// The cell with a decimal comma as a point. Throws InputError for "1,234" and "1.234", where the
/// mark may as well group thousands.
std::string plain_number(std::string_view cell, char separator);

/// As much of a file as decides what kind of table it is.
std::string_view opening_of(std::string_view text);

/// Whether the cell stands for a value that is not known: empty, a dash, "n/a", "NaN" and the like.
bool is_missing(std::string_view cell);

}  // namespace shoplab
