#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "shoplab/catalog/method_setting.hpp"
#include "shoplab/spec/report/checkpoint.hpp"

namespace shoplab {

/// A piece of a spec that is checked or used later, and so keeps its place.
struct Placed {
  std::string text{};
  Location where{};
};

/// What a failed replicate does: it drops its instance, is left out alone, or counts as the worst
/// value there.
enum class Missing : std::uint8_t { drop, keep, worst };

/// The runs that a part of a report is about.
struct Scope {
  std::vector<Placed> methods{};  ///< none stands for all
  std::optional<Placed> baseline{};
  std::optional<Placed> where{};
  std::vector<Checkpoint> at{};      ///< none stands for the end of each run
  std::optional<Missing> missing{};  ///< none stands for the report's

  /// A scope for each checkpoint, or else this one.
  std::vector<Scope> by_checkpoint() const;
  /// A name stands for the method of that label, or else for all of that family.
  std::vector<MethodSetting> methods_among(std::span<const MethodSetting> all) const;
};

/// From the keys `methods`, `baseline`, `where`, `at` and `missing`.
Scope read_scope(const YamlNode& map);
std::optional<Missing> read_missing(const YamlNode& map);

std::vector<std::string> texts_of(std::span<const Placed> pieces);
Placed placed(const YamlNode& node);
std::optional<Placed> optional_text(const YamlNode& map, std::string_view key);
std::vector<Placed> distinct_texts(const YamlNode& map, std::string_view key);

/// The items of a list that may be left out or empty.
std::span<const YamlNode> optional_items(const YamlNode& map, std::string_view key);

}  // namespace shoplab
