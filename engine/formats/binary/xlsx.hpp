#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/text_file.hpp"

namespace shoplab {

inline bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

struct Worksheet {
  std::string name{};
  /// Its cells with tabs between them, and each row on the line of its number. The path is
  /// "book.xlsx[name]".
  TextFile file{};
};

/// The sheet of that name, or with an empty one all that are visible and have a number. Throws
/// InputError if there is none, and for a formula that was saved without its value.
std::vector<Worksheet> read_worksheets(const std::string& path, std::string_view bytes,
                                       const std::string& name);

}  // namespace shoplab
