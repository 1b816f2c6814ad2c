#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/tables/table_frame.hpp"

namespace shoplab {

/// How a layout is asked to read.
struct Request {
  const TextFile& file;
  bool guessing = false;
  std::optional<Axis> rows{};
};

/// One way to lay instances out in a file.
struct Layout {
  /// A guess takes the first rank in which any layout fits.
  enum class Rank : std::uint8_t { usual, rarer, loose };

  std::string name;
  std::string_view extension;
  std::string layout;  ///< in words, or its descriptions
  /// Throws InputError at the first line that does not fit. While `guessing`, it gives no instances
  /// for a file that is not meant to be in this layout.
  std::function<std::vector<NamedInstance>(const Request&)> read;
  /// Nothing for the wrong kind of shop. It may leave out what the layout has no place for.
  std::function<std::optional<std::string>(const Instance&)> write{};
  std::optional<Frame> frame{};  ///< of a spreadsheet
  Rank rank = Rank::usual;
};

Layout json_layout();
std::vector<Layout> described_layouts();
std::vector<Layout> resource_layouts();
Layout named_values_layout();
std::vector<Layout> table_layouts();

/// The two halves of reading a spreadsheet, so that a guess can try each frame on the same cells.
struct Sheet {
  Delimited table{};       ///< with a row for each job
  Axis rows = Axis::jobs;  ///< of the file
  int first_line = 0;
};
Sheet read_sheet(const Request& request);
std::vector<NamedInstance> read_table(const Request& request, Sheet sheet, Frame frame);

}  // namespace shoplab
