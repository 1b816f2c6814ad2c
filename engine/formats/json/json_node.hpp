#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// A JSON value that knows its line. Accessors throw InputError with that line. It refers to the
/// file that it came from, which must outlive it.
class JsonNode {
 public:
  struct Member;
  using Items = std::vector<JsonNode>;
  using Members = std::vector<Member>;
  using Content = std::variant<std::monostate, bool, double, std::string, Items, Members>;

  JsonNode(const TextFile& file, int line, Content content);

  Content& content() { return content_; }
  const Content& content() const { return content_; }
  const TextFile& file() const { return *file_; }
  Location where() const { return {file_->path, line_}; }

  template <class Kind>
  bool is() const {
    return std::holds_alternative<Kind>(content_);
  }
  bool flag(std::string_view what) const;
  double real(std::string_view what) const;
  std::int64_t integer(std::string_view what, std::int64_t low, std::int64_t high) const;
  const Items& items(std::string_view what) const;
  const Items& items(std::string_view what, std::int64_t count) const;
  const Members& members() const;

  /// Null for a key that is missing or JSON's null.
  const JsonNode* find(std::string_view key) const;
  const JsonNode& require(std::string_view key) const;
  void allow_only(std::span<const std::string> keys) const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const TextFile* file_;
  int line_;
  Content content_;
};

struct JsonNode::Member {
  std::string name;
  JsonNode value;
};

/// Takes `//` and `/* */` comments too.
JsonNode parse_json(const TextFile& file);

/// Whether the first thing after any comments opens an object, or a list that is not a title such
/// as "[Week 12]".
bool looks_like_json(const TextFile& file);

}  // namespace shoplab
