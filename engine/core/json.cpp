#include "shoplab/core/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using Json = nlohmann::ordered_json;

Json encode(const Value& value) {
  struct Encoder {
    Json operator()(Null /*unused*/) const { return nullptr; }
    Json operator()(bool flag) const { return flag; }
    Json operator()(std::int64_t integer) const { return integer; }
    Json operator()(double real) const { return real; }
    Json operator()(const std::string& text) const { return text; }
    Json operator()(const Words& words) const { return words; }
    Json operator()(const JsonText& json) const { return Json::parse(json.text); }
    Json operator()(Range range) const {
      return range.low == range.high ? Json(range.low) : Json(to_text(range));
    }
  };
  return std::visit(Encoder{}, value);
}

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Value decode(const Json& json) {
  if (json.is_null()) return {};
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number_integer() && json.get<double>() < 0x1p63) return json.get<std::int64_t>();
  if (json.is_number()) return json.get<double>();
  if (json.is_string()) return json.get<std::string>();
  if (json.is_array() && std::ranges::all_of(json, &Json::is_string)) return json.get<Words>();
  return JsonText{dump(json)};
}

/// For Json::parse.
auto no_deeper_than(int deepest) {
  return [deepest](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > deepest)
      throw InputError(fmt::format("its JSON is nested more than {} deep", deepest));
    return true;
  };
}

constexpr int deepest_json = 32;

void sort_keys(Json& json) {
  if (!json.is_structured()) return;
  for (Json& inner : json) sort_keys(inner);
  if (!json.is_object()) return;
  auto& members = json.get_ref<Json::object_t&>();
  std::vector<Json::object_t::value_type*> order;
  for (auto& member : members) order.push_back(&member);
  std::ranges::sort(order, {}, &Json::object_t::value_type::first);
  Json::object_t sorted;
  for (auto* member : order) sorted.emplace_back(member->first, std::move(member->second));
  members = std::move(sorted);
}

std::string block(char open, std::span<const std::string> elements, char close) {
  if (elements.empty()) return {open, close};
  return open + replace_all('\n' + join(elements, ",\n"), "\n", "\n  ") + '\n' + close;
}

}  // namespace

std::string to_json(const Value& value) { return dump(encode(value)); }

std::string to_json(const Record& record) {
  if (record.empty()) return "{}";
  Json object = Json::object();
  for (const auto& [name, value] : record) object[name] = encode(value);
  return dump(object);
}

Record record_from_json(std::string_view json) {
  const Json object = Json::parse(json, no_deeper_than(deepest_json + 1));
  Record record;
  for (const auto& member : object.items()) record.set(member.key(), decode(member.value()));
  return record;
}

std::optional<JsonMembers> members_from_json(std::string_view json) {
  const Json object = Json::parse(json, no_deeper_than(deepest_json), false);
  if (!object.is_object()) return std::nullopt;
  JsonMembers members;
  for (const auto& member : object.items())
    members.emplace_back(member.key(), dump(member.value()));
  return members;
}

Words items_from_json(std::string_view json) {
  Words items;
  const auto list = nlohmann::ordered_json::parse(json);
  for (const auto& item : list.get_ref<const nlohmann::ordered_json::array_t&>())
    items.push_back(item.dump());
  return items;
}

Value value_from_json(std::string_view json) { return decode(Json::parse(json)); }

std::string canonical_json(std::string_view json, const std::string& key) {
  Json all = Json::parse(json, no_deeper_than(deepest_json), false, true);
  if (all.is_discarded()) throw InputError(in_quotes(json) + " is not valid JSON");
  Json& value = key.empty() ? all : all[key];
  sort_keys(value);
  return dump(value);
}

std::string json_object(const JsonMembers& members) {
  std::vector<std::string> lines;
  for (const auto& [name, json] : members) lines.push_back(dump(name).append(": ").append(json));
  return block('{', lines, '}');
}

std::string json_array(std::span<const std::string> elements) { return block('[', elements, ']'); }

}  // namespace shoplab
