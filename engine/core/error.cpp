#include "shoplab/core/error.hpp"

#include <utility>

namespace shoplab {

std::string to_text(const Location& where) {
  std::string text = where.file;
  if (where.line > 0) text.append(":").append(std::to_string(where.line));
  if (where.column > 0) text.append(":").append(std::to_string(where.column));
  return text;
}

InputError::InputError(Location where, std::string_view cause)
    : std::runtime_error((where.file.empty() ? "" : to_text(where) + ": ") + std::string(cause)),
      where_(std::move(where)),
      cause_(cause) {}

}  // namespace shoplab
