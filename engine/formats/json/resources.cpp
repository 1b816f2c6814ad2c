#include "shoplab/formats/json/resources.hpp"

#include <fmt/format.h>

#include <cmath>
#include <concepts>
#include <limits>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

template <class Item>
concept IsList = requires(Item item) {
  item.emplace_back();
};

template <class Item>
void read_item(const JsonNode& node, std::string_view key, Item& item) {
  if constexpr (std::same_as<Item, bool>) {
    item = node.flag(key);
  } else if constexpr (std::integral<Item>) {
    item = static_cast<Item>(
        node.integer(fmt::format("a number of {}", key), 0,
                     std::min<Time>(std::numeric_limits<Item>::max(), limits::date)));
  } else if constexpr (IsList<Item>) {
    for (const JsonNode& inner : node.items(key)) read_item(inner, key, item.emplace_back());
  } else {
    int parts = 0;
    Item::for_each_part(item, [&](const auto& /*part*/) { ++parts; });
    auto inner =
        node.items(fmt::format("numbers in each of the {}, as in [6, 9]", key), parts).begin();
    Item::for_each_part(item, [&](auto& part) { read_item(*inner++, key, part); });
  }
}

/// With `in_rows`, each item of a list has a line of its own.
template <class Item>
std::string item_json(const Item& item, bool in_rows) {
  if constexpr (std::integral<Item>) {
    return fmt::format("{}", item);
  } else {
    Words parts;
    const auto add = [&](const auto& part) { parts.push_back(item_json(part, false)); };
    if constexpr (IsList<Item>) {
      std::ranges::for_each(item, add);
    } else {
      Item::for_each_part(item, add);
    }
    return in_rows ? json_array(parts) : '[' + join(parts, ", ") + ']';
  }
}

}  // namespace

void read_resources(const JsonNode& root, Resources& resources) {
  Resources::for_each_key(resources, [&](const char* key, auto& item) {
    if (const JsonNode* node = root.find(key)) read_item(*node, key, item);
  });
}

JsonMembers resource_members(const Resources& resources) {
  JsonMembers members;
  Resources::for_each_key(resources, [&]<class Item>(const char* key, const Item& item) {
    if (item != Item{}) members.emplace_back(key, item_json(item, true));
  });
  return members;
}

Means read_means(const JsonNode& operation) {
  Means means;
  Means::for_each_key(means, [&]<class Number>(const char* key, Number& number, int first) {
    const JsonNode* node = operation.find(key);
    if (node == nullptr || !node->is<double>()) return;
    const double value = node->real(key);
    constexpr auto most =
        static_cast<double>(std::min<Time>(std::numeric_limits<Number>::max(), limits::horizon));
    if (value >= first && value <= most && value == std::trunc(value))
      number = static_cast<Number>(value) - first;
  });
  return means;
}

std::string means_json(const Means& means) {
  std::string text;
  Means::for_each_key(means, [&](const char* key, Time number, int first) {
    if (number != Means::none) text += fmt::format(R"(, "{}": {})", key, number + first);
  });
  return text;
}

}  // namespace shoplab
