#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace shoplab {

/// The whole numbers from `low` to `high`, both included; written "low..high".
struct Range {
  std::int64_t low = 0;
  std::int64_t high = 0;
  auto operator<=>(const Range&) const = default;
};

using Null = std::monostate;

using Words = std::vector<std::string>;

/// A list or a map of the user's, as JSON. Code that knows only texts can take it as one.
struct JsonText {
  std::string text;

  operator const std::string&() const { return text; }
  auto operator<=>(const JsonText&) const = default;
};

/// A parameter, a factor's level or a cell of a table.
using Value = std::variant<Null, bool, std::int64_t, double, std::string, Range, Words, JsonText>;

inline bool is_null(const Value& value) { return std::holds_alternative<Null>(value); }

/// The value of an integer or a real.
std::optional<double> as_number(const Value& value);

/// The shortest text that reads back as the value; empty for null.
std::string to_text(const Value& value);

template <class T>
Value or_null(const std::optional<T>& value) {
  return value ? Value(*value) : Value();
}

struct Field {
  std::string name;
  Value value;
  bool operator==(const Field&) const = default;
};

/// Named values, in the order in which they were first set.
class Record {
 public:
  Record() = default;
  Record(std::initializer_list<Field> fields) : fields_(fields) {}

  void set(std::string_view name, Value value);
  void set_all(const Record& other);

  /// Null for a name that was never set.
  const Value& operator[](std::string_view name) const;
  bool has(std::string_view name) const { return !is_null((*this)[name]); }

  /// These throw std::logic_error if the value is missing or of another type.
  bool flag(std::string_view name) const;
  int integer(std::string_view name) const;
  double real(std::string_view name) const;
  const std::string& text(std::string_view name) const;
  Range range(std::string_view name) const;
  const Words& words(std::string_view name) const;

  auto begin() const { return fields_.begin(); }
  auto end() const { return fields_.end(); }
  std::size_t size() const { return fields_.size(); }
  bool empty() const { return fields_.empty(); }
  bool operator==(const Record&) const = default;

 private:
  std::vector<Field> fields_;
};

/// Replaces each `{name}` with its value; `{{` and `}}` stand for braces. Throws InputError for a
/// name that the record lacks.
std::string fill_placeholders(std::string_view pattern, const Record& values);

/// "alpha=0.1, ties=last".
std::string to_text(const Record& record);

}  // namespace shoplab
