// Builds YamlNodes from the events of yaml-cpp's parser. Its own nodes take duplicate keys in
// silence, know no `<<`, and put no limit on what aliases expand to.

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <utility>

#include "shoplab/core/text.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {
namespace {

using Kind = YamlNode::Kind;

constexpr std::size_t deepest = 32;
constexpr std::size_t most_file_bytes = std::size_t{1} << 20;
constexpr std::size_t most_tree_bytes = std::size_t{128} << 20;

/// Gives a node its key. The items of a list get it too, for their messages.
void set_key(YamlNode& node, const YamlNode& key) {
  node.key = key.scalar;
  node.key_where = key.where;
  if (node.kind == Kind::null) node.where = key.where;
  if (node.kind != Kind::list) return;
  for (YamlNode& item : node.children) set_key(item, key);
}

/// A map's own entries win over merged ones, and earlier merged maps over later ones.
void apply_merge_key(YamlNode& map) {
  constexpr std::size_t most_keys = 5000;
  if (map.children.size() > most_keys)
    map.fail(fmt::format("a map has more than {} keys", with_commas(most_keys)));
  std::set<std::string> keys;
  for (const YamlNode& entry : map.children) {
    if (!keys.insert(entry.key).second) {
      throw InputError(entry.key_where,
                       fmt::format("the key {} is there already, on line {}", in_quotes(entry.key),
                                   map.require(entry.key).key_where.line));
    }
  }
  const auto merge = std::ranges::find(map.children, "<<", &YamlNode::key);
  if (merge == map.children.end()) return;
  std::vector<YamlNode> merged;
  for (const YamlNode& source : merge->items()) {
    for (const YamlNode& entry : source.entries()) {
      if (keys.insert(entry.key).second) merged.push_back(entry);
    }
  }
  map.children.insert(map.children.erase(merge), merged.begin(), merged.end());
}

/// Whether the line is `key:` or `key: value`, and indented by `indent` at most.
bool opens_entry(std::string_view line, std::size_t indent) {
  const auto key = line.find_first_not_of(" -");
  const auto colon = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", key);
  return key <= indent && colon != std::string_view::npos && colon > key &&
         (line.substr(colon) == ":" || line.substr(colon).starts_with(": "));
}

/// yaml-cpp lets a quote run to the end of the file, or over later keys to the next quote.
void refuse_open_quote(const TextFile& file, std::size_t open) {
  const std::string_view text = file.text;
  const char quote = open < text.size() ? text[open] : ' ';
  if (quote != '"' && quote != '\'') return;
  const std::size_t line_start = text.rfind('\n', open) + 1;
  for (std::size_t at = open + 1; at < text.size(); ++at) {
    if (quote == '"' ? text[at] == '\\' : text.substr(at, 2) == "''") {
      ++at;
    } else if (text[at] == quote) {
      return;
    } else if (text[at] == '\n' &&
               opens_entry(text.substr(at + 1, text.find('\n', at + 1) - at - 1),
                           text.find_first_not_of(" -", line_start) - line_start)) {
      break;
    }
  }
  throw InputError({file.path, static_cast<int>(std::ranges::count(text.substr(0, open), '\n')) + 1,
                    static_cast<int>(open - line_start) + 1},
                   "a quote opens here and does not close");
}

class Builder final : public YAML::EventHandler {
 public:
  explicit Builder(const TextFile& file) : file_(&file) {}

  std::optional<YamlNode> take_root() { return std::exchange(root_, std::nullopt); }
  Location at(const YAML::Mark& mark) const {
    return {file_->path, mark.line + 1, mark.column + 1};
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({Kind::null, at(mark)}, anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    refuse_tag(mark, tag);
    // The mark of a text with an anchor is at the anchor.
    if (tag == "!") refuse_open_quote(*file_, file_->text.find_first_of("\"'|>", mark.pos));
    add({.kind = Kind::scalar, .where = at(mark), .scalar = value, .is_quoted = tag == "!"},
        anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end())
      throw InputError(at(mark), "an alias cannot stand inside its own anchor");
    charge(found->second, at(mark), open_.size());
    add(found->second, YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, tag, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, tag, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    YamlNode node;
    YAML::anchor_t anchor;
    std::optional<YamlNode> key{};
  };

  void refuse_tag(const YAML::Mark& mark, const std::string& tag) const {
    if (tag.size() > 1 && !tag.starts_with("tag:yaml.org")) {
      throw InputError(
          at(mark),
          fmt::format("the tag {} means nothing here; put text that starts with ! in quotes",
                      in_quotes(tag)));
    }
  }

  /// Counts a copy of the node against the limits.
  void charge(const YamlNode& node, const Location& where, std::size_t depth) {
    bytes_ += sizeof(YamlNode) + node.scalar.size() + node.key.size() + 2 * file_->path.size();
    if (bytes_ > most_tree_bytes) throw InputError(where, "aliases make this spec too large");
    if (depth > deepest) throw InputError(where, fmt::format("nested more than {} deep", deepest));
    for (const YamlNode& child : node.children) charge(child, where, depth + 1);
  }

  void open(Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    refuse_tag(mark, tag);
    YamlNode node{kind, at(mark)};
    charge(node, node.where, open_.size());
    open_.push_back({std::move(node), anchor});
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    if (closed.node.kind == Kind::map) apply_merge_key(closed.node);
    add(std::move(closed.node), closed.anchor);
  }

  void add(YamlNode node, YAML::anchor_t anchor) {
    constexpr std::size_t longest_key = 200;
    if (anchor != YAML::NullAnchor) {
      charge(node, node.where, 0);
      anchors_[anchor] = node;
    }
    if (open_.empty()) {
      root_ = std::move(node);
      return;
    }
    Open& parent = open_.back();
    if (parent.node.kind == Kind::map && !parent.key) {
      if (node.kind != Kind::scalar || node.scalar.size() > longest_key) {
        node.fail("a key must be a short text; put a value that has braces or brackets in quotes");
      }
      parent.key = std::move(node);
      return;
    }
    if (parent.key) set_key(node, *parent.key);
    parent.key.reset();
    parent.node.children.push_back(std::move(node));
  }

  const TextFile* file_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, YamlNode> anchors_;
  std::optional<YamlNode> root_;
  std::size_t bytes_ = 0;
};

/// yaml-cpp answers a tab in the indentation with many different messages, and with none at times.
void refuse_tab_indentation(const TextFile& file, int last_line) {
  int number = 0;
  for (const std::string_view line : split(file.text, '\n')) {
    if (++number > last_line) return;
    const auto tab = line.find('\t');
    if (!trim(line).empty() && !trim(line).starts_with('#') &&
        tab < line.find_first_not_of(" \t")) {
      throw InputError({file.path, number, static_cast<int>(tab) + 1},
                       "YAML is indented with spaces, not tabs");
    }
  }
}

}  // namespace

YamlNode parse_yaml(const TextFile& file) {
  if (file.text.size() > most_file_bytes)
    throw InputError({file.path}, "a spec may have at most 1 MiB");
  std::istringstream stream(file.text);
  Builder builder(file);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    std::optional<YamlNode> root = builder.take_root();
    if (!root || root->kind == Kind::null) throw InputError({file.path}, "the file is empty");
    parser.HandleNextDocument(builder);
    if (const auto second = builder.take_root(); second && second->kind != Kind::null) {
      second->fail("a file holds one YAML document, and a second starts here");
    }
    return std::move(*root);
  } catch (const YAML::Exception& error) {
    refuse_tab_indentation(file, error.mark.line + 1);
    for (auto colon = file.text.find(": ");
         colon < static_cast<std::size_t>(std::max(error.mark.pos, 0));
         colon = file.text.find(": ", colon + 1))
      refuse_open_quote(
          file, file.text[colon + 2] == '&' ? file.text.find(' ', colon + 2) + 1 : colon + 2);
    throw InputError(builder.at(error.mark), "not valid YAML: " + printable(error.msg));
  }
}

}  // namespace shoplab
