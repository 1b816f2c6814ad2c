// Builds JsonNodes from the events of nlohmann's parser, whose own values do not know their line.

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/json/json_node.hpp"

namespace shoplab {
namespace {

struct Position {
  int line = 1;
  int token_line = 1;  ///< of the last character that was not white space
};

/// Tells a Position how far the parser has read.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  Position* position;

  reference operator*() const { return *at; }
  bool operator==(const CountingIterator&) const = default;
  CountingIterator& operator++() {
    if (*at == '\n') {
      ++position->line;
    } else if (*at != ' ' && *at != '\t') {
      position->token_line = position->line;
    }
    ++at;
    return *this;
  }
};

class Builder {
 public:
  explicit Builder(const TextFile& file) : file_(&file) {}

  JsonNode parse() {
    const char* text = file_->text.data();
    open(JsonNode::Items{});
    nlohmann::json::sax_parse(CountingIterator{text, &position_},
                              CountingIterator{text + file_->text.size(), &position_}, this,
                              nlohmann::json::input_format_t::json, true, true);
    return std::move(std::get<JsonNode::Items>(open_.front().node.content()).front());
  }

  bool null() { return add(std::monostate{}); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return add(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) { return add(value); }
  bool string(std::string& value) { return add(std::move(value)); }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(JsonNode::Items{}); }
  bool start_object(std::size_t /*size*/) { return open(JsonNode::Members{}); }
  bool end_array() { return close(); }
  bool end_object() { return close(); }

  bool key(std::string& name) {
    constexpr std::size_t most_keys = 1000;
    const JsonNode::Members& members = open_.back().node.members();
    // The user's own data may be a table, with a key for each hour of a year.
    const std::size_t most =
        open_.size() > 2 && open_[1].key.ends_with("extra") ? 20 * most_keys : most_keys;
    if (members.size() >= most) fail(fmt::format("an object has over {} keys", most));
    if (find_named(members, name) != nullptr)
      fail(fmt::format("the key {} is there twice", in_quotes(name)));
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const std::exception& error) {
    // The library's text opens with its own error number and place.
    std::string_view cause = error.what();
    const auto colon = cause.find(": ");
    cause.remove_prefix(colon == std::string_view::npos ? 0 : colon + 2);
    fail("not valid JSON: " + printable(cause.substr(0, 200)));
  }

 private:
  struct Open {
    JsonNode node;
    std::string key{};
  };

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError({file_->path, position_.token_line}, cause);
  }

  bool add(JsonNode::Content content) {
    return attach({*file_, position_.token_line, std::move(content)});
  }

  bool attach(JsonNode node) {
    auto& [parent, key] = open_.back();
    if (auto* items = std::get_if<JsonNode::Items>(&parent.content())) {
      items->push_back(std::move(node));
    } else {
      std::get<JsonNode::Members>(parent.content()).push_back({std::move(key), std::move(node)});
    }
    return true;
  }

  bool open(JsonNode::Content content) {
    constexpr std::size_t deepest = 32;
    if (open_.size() > deepest) fail(fmt::format("nested more than {} deep", deepest));
    open_.push_back({{*file_, position_.token_line, std::move(content)}});
    return true;
  }

  bool close() {
    JsonNode node = std::move(open_.back().node);
    open_.pop_back();
    return attach(std::move(node));
  }

  const TextFile* file_;
  Position position_;
  std::vector<Open> open_;
};

}  // namespace

JsonNode parse_json(const TextFile& file) { return Builder(file).parse(); }

bool looks_like_json(const TextFile& file) {
  std::string_view text = trim(file.text);
  while (text.starts_with("//") || text.starts_with("/*")) {
    const std::string_view mark = text.starts_with("//") ? "\n" : "*/";
    const auto end = text.find(mark, 2);
    text = end == std::string_view::npos ? "" : trim(text.substr(end + mark.size()));
  }
  return text.starts_with('{') || text.starts_with("[[") || text.starts_with("\"{") ||
         (text.starts_with('[') && text.ends_with(']'));
}

}  // namespace shoplab
