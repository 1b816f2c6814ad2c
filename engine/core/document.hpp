#pragma once

#include <span>
#include <string_view>

namespace shoplab {

/// A text file of the source tree, compiled into the program by cmake/Embed.cmake.
struct Document {
  std::string_view name;  ///< without folder and extension
  std::string_view path;
  std::string_view text;
};

}  // namespace shoplab
