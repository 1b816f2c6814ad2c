#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/error.hpp"

namespace shoplab {

/// The one of `valid` that `name` is a slip for, if any is that near.
std::optional<std::string> nearest_name(std::string_view name, std::span<const std::string> valid);

/// `unknown method "nhe"; did you mean "neh"? Choose from ...`
std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> valid);

/// Tells names apart that would be the same.
class DistinctNames {
 public:
  /// "" for a name that is new, and then "~2", "~3" and so on.
  std::string suffix_for(const std::string& name);

 private:
  std::map<std::string, int> copies_;
};

/// The `name` member of each item.
template <class Items>
std::vector<std::string> names_of(const Items& items) {
  std::vector<std::string> names;
  names.reserve(std::size(items));
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

/// The item with that `name` member, or null.
template <class Items>
auto* find_named(const Items& items, std::string_view name) {
  const auto found = std::find_if(std::begin(items), std::end(items),
                                  [&](const auto& item) { return item.name == name; });
  return found == std::end(items) ? nullptr : &*found;
}

/// The item with that `name` member, or an InputError that suggests the nearest.
template <class Items>
const auto& named(const Items& items, std::string_view name, std::string_view kind) {
  const auto* item = find_named(items, name);
  if (item == nullptr) throw InputError(unknown_name(kind, name, names_of(items)));
  return *item;
}

/// The one of `valid` that is `name`, if need be in another letter case.
std::optional<std::string> in_any_case(std::span<const std::string> valid, std::string_view name);

/// The same, or an InputError that suggests the nearest.
std::string spelled_as_in(std::span<const std::string> valid, std::string_view name,
                          std::string_view kind);

/// Like named(), for a name that a user may write in any letter case, as in NEH.
template <class Items>
const auto& named_in_any_case(const Items& items, std::string_view name, std::string_view kind) {
  return named(items, spelled_as_in(names_of(items), name, kind), kind);
}

template <class Items, class Item>
bool contains(const Items& items, const Item& item) {
  return std::find(std::begin(items), std::end(items), item) != std::end(items);
}

template <class Item>
void add_once(std::vector<Item>& items, const std::type_identity_t<Item>& item) {
  if (!contains(items, item)) items.push_back(item);
}

}  // namespace shoplab
