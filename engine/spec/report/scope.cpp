#include "shoplab/spec/report/scope.hpp"

#include <fmt/format.h>

#include <set>

#include <algorithm>
#include "shoplab/core/text.hpp"

namespace shoplab {

std::vector<MethodSetting> Scope::methods_among(std::span<const MethodSetting> all) const {
  if (methods.empty()) return {all.begin(), all.end()};
  std::vector<MethodSetting> chosen;
  std::set<std::string> seen;
  for (const Placed& name : methods) {
    const bool is_label = std::ranges::find(all, name.text, &MethodSetting::label) != all.end();
    for (const MethodSetting& method : all) {
      if ((is_label ? method.label : method.family) == name.text &&
          seen.insert(method.label).second)
        chosen.push_back(method);
    }
  }
  return chosen;
}

std::vector<Scope> Scope::by_checkpoint() const {
  std::vector<Scope> scopes;
  for (const Checkpoint& checkpoint : at)
    scopes.push_back({methods, baseline, where, {checkpoint}, missing});
  return at.empty() ? std::vector{*this} : scopes;
}

std::optional<Missing> read_missing(const YamlNode& map) {
  const YamlNode* node = map.find("missing");
  if (node == nullptr) return std::nullopt;
  const Words names{"drop", "keep", "worst"};
  return static_cast<Missing>(std::ranges::find(names, node->choice(names)) - names.begin());
}

Scope read_scope(const YamlNode& map) {
  Scope scope{distinct_texts(map, "methods"),
              optional_text(map, "baseline"),
              optional_text(map, "where"),
              {},
              read_missing(map)};
  std::set<std::string> seen;
  for (const YamlNode& item : optional_items(map, "at")) {
    if (!seen.insert(scope.at.emplace_back(read_checkpoint(item)).name()).second)
      item.fail(fmt::format("at lists {} twice", scope.at.back().name()));
  }
  return scope;
}

std::vector<std::string> texts_of(std::span<const Placed> pieces) {
  std::vector<std::string> texts;
  for (const Placed& piece : pieces) texts.push_back(piece.text);
  return texts;
}

Placed placed(const YamlNode& node) { return {std::string(trim(node.text())), node.where}; }

std::optional<Placed> optional_text(const YamlNode& map, std::string_view key) {
  const YamlNode* node = map.find(key);
  return node != nullptr ? std::optional(placed(*node)) : std::nullopt;
}

std::span<const YamlNode> optional_items(const YamlNode& map, std::string_view key) {
  const YamlNode* list = map.find(key);
  if (list == nullptr || (list->kind == YamlNode::Kind::list && list->children.empty())) return {};
  return list->items();
}

std::vector<Placed> distinct_texts(const YamlNode& map, std::string_view key) {
  std::vector<Placed> texts;
  std::set<std::string> seen;
  for (const YamlNode& item : optional_items(map, key)) {
    const std::string& text = texts.emplace_back(placed(item)).text;
    if (!seen.insert(text).second)
      item.fail(fmt::format("{} lists {} twice", key, in_quotes(text)));
  }
  return texts;
}

}  // namespace shoplab
