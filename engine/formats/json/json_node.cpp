#include "shoplab/formats/json/json_node.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/number.hpp"

namespace shoplab {

JsonNode::JsonNode(const TextFile& file, int line, Content content)
    : file_(&file), line_(line), content_(std::move(content)) {}

bool JsonNode::flag(std::string_view what) const {
  if (const auto* value = std::get_if<bool>(&content_)) return *value;
  fail(fmt::format("{} must be true or false", what));
}

double JsonNode::real(std::string_view what) const {
  if (const auto* value = std::get_if<double>(&content_)) return *value;
  fail(fmt::format("{} must be a number", what));
}

std::int64_t JsonNode::integer(std::string_view what, std::int64_t low, std::int64_t high) const {
  const double number = real(what);
  if (number >= static_cast<double>(low) && number <= static_cast<double>(high) &&
      number == std::trunc(number)) {
    return static_cast<std::int64_t>(number);
  }
  return located(where(), [&] { return whole_number(fmt::format("{}", number), what, low, high); });
}

const JsonNode::Items& JsonNode::items(std::string_view what) const {
  if (const auto* list = std::get_if<Items>(&content_)) return *list;
  fail(fmt::format("expected a list of {}", what));
}

const JsonNode::Items& JsonNode::items(std::string_view what, std::int64_t count) const {
  const Items& list = items(what);
  if (std::ssize(list) != count)
    fail(fmt::format("expected {} {}, found {}", count, what, list.size()));
  return list;
}

const JsonNode::Members& JsonNode::members() const {
  if (const auto* object = std::get_if<Members>(&content_)) return *object;
  fail("expected an object in braces");
}

const JsonNode* JsonNode::find(std::string_view key) const {
  const Member* member = find_named(members(), key);
  return member == nullptr || member->value.is<Null>() ? nullptr : &member->value;
}

const JsonNode& JsonNode::require(std::string_view key) const {
  const JsonNode* value = find(key);
  if (value == nullptr) fail(fmt::format("{} is missing", in_quotes(key)));
  return *value;
}

void JsonNode::allow_only(std::span<const std::string> keys) const {
  for (const auto& [name, value] : members()) {
    if (!contains(keys, name)) value.fail(unknown_name("key", name, keys));
  }
}

void JsonNode::fail(std::string_view cause) const { throw InputError(where(), cause); }

}  // namespace shoplab
