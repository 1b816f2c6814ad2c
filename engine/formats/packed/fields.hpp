// A layout is one function that names its fields in order, each with its greatest value. Given a
// FieldWriter it packs them, and given a FieldReader it unpacks them.

#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "shoplab/formats/packed/varint.hpp"

namespace shoplab {

class FieldWriter {
 public:
  std::string bytes;

  template <class Number>
  void number(Number value, Number /*most*/) {
    put_varint(bytes, static_cast<std::int64_t>(value));
  }
  void number(std::optional<int> value, int /*most*/) { put_varint(bytes, value ? *value + 1 : 0); }
  void text(const std::string& value) {
    put_varint(bytes, std::ssize(value));
    bytes += value;
  }
  /// One that is not negative.
  void real(double value) { put_varint(bytes, std::bit_cast<std::int64_t>(value + 0.0)); }
  void maybe(const auto& item, const auto& layout) {
    put_varint(bytes, item ? 1 : 0);
    if (item) layout(*item);
  }
  void list(const auto& items, const auto& each) {
    put_varint(bytes, std::ssize(items));
    for (const auto& item : items) each(item);
  }
  /// Sections come last, in ascending order of their tags. One that is not needed takes no byte, so
  /// a new one changes no key.
  void section(int tag, bool is_needed, const auto& layout) {
    if (!is_needed) return;
    FieldWriter inner;
    layout(inner);
    put_varint(bytes, tag);
    put_varint(bytes, std::ssize(inner.bytes));
    bytes += inner.bytes;
  }
};

class FieldReader : public VarintReader {
 public:
  using VarintReader::VarintReader;

  template <class Number>
  void number(Number& value, Number most) {
    value = static_cast<Number>(next(static_cast<std::int64_t>(most)));
  }
  void number(std::optional<int>& value, int most) {
    if (const int stored = next(most + 1); stored > 0) value = stored - 1;
  }
  void text(std::string& value) { value = next_bytes(); }
  void real(double& value) { value = std::bit_cast<double>(next(INT64_MAX)); }
  void maybe(auto& item, const auto& layout) {
    if (next(1) == 1) layout(item.emplace());
  }
  void list(auto& items, const auto& each) {
    items.resize(length());
    for (auto& item : items) each(item);
  }
  void section(int tag, bool /*is_needed*/, const auto& layout) {
    if (at_end() || FieldReader(*this).next(INT32_MAX) != tag) return;
    next(tag);
    FieldReader inner(next_bytes());
    layout(inner);
    inner.finish();
  }

  /// Throws if anything is left, such as a section that the layout does not name.
  void finish() {
    if (at_end()) return;
    if (next(INT32_MAX) == 0 || next_bytes().empty()) fail();
    throw std::runtime_error(
        "the stored instance has a feature of a later release; upgrade shoplab");
  }
};

}  // namespace shoplab
