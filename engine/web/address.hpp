#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// A page with its state: a URL within the site.
struct Address {
  std::string path;
  std::vector<std::pair<std::string, std::string>> fields{};

  /// The first of that name, or "".
  std::string operator[](std::string_view name) const;
  /// Those that are not empty.
  Words all(std::string_view name) const;
  /// The fields whose names start so, by the rest of their names.
  Record starting_with(std::string_view prefix) const;
  /// Nothing if it is empty. Throws InputError unless it is a whole number in the range.
  std::optional<std::int64_t> number(const std::string& name, std::int64_t least,
                                     std::int64_t most) const;

  /// With this value in place of any; an empty one removes the field.
  Address with(const std::string& name, const std::string& value) const;

  std::string url() const;
};

}  // namespace shoplab
