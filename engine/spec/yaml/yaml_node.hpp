#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// A YAML value with its place, after aliases and `<<` have been resolved. Scalars stay text until
/// their use gives them a type, so `no` can name a level and `010` is ten. Accessors throw
/// InputError with the place.
struct YamlNode {
  enum class Kind : std::uint8_t { null, scalar, list, map };

  Kind kind = Kind::null;
  Location where{};
  std::string key{};  ///< of a map's entry, and of the items of a list that is one
  Location key_where{};
  std::string scalar{};
  bool is_quoted = false;
  std::vector<YamlNode> children{};

  const std::string& text() const;
  Value value(const Parameter& parameter) const;
  std::int64_t integer(std::int64_t min, std::int64_t max) const;
  double real(double min = -1e300, double max = 1e300) const;
  bool flag() const { return std::get<bool>(value({key, type::Flag{}})); }
  std::string choice(const Words& names) const {
    return to_text(value({key, type::Choice{names}}));
  }

  /// A list's items, of which there must be some; anything else counts as a list of one.
  std::span<const YamlNode> items() const;

  std::span<const YamlNode> entries() const;
  const YamlNode* find(std::string_view name) const;
  const YamlNode& require(std::string_view name) const;
  std::string text_or(std::string_view name, std::string_view fallback) const;
  /// Whether that text stands in quotes anywhere within it.
  bool quotes(std::string_view text) const;
  void allow_only(const std::vector<std::string>& keys) const;

  [[noreturn]] void fail(std::string_view cause) const;
};

/// Refuses duplicate keys, and documents that are nested too deep or that aliases make too large.
YamlNode parse_yaml(const TextFile& file);

}  // namespace shoplab
