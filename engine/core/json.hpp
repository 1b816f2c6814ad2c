#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// A range whose ends are equal becomes a number, and any other the text "low..high".
std::string to_json(const Value& value);
std::string to_json(const Record& record);

/// Reads back what to_json wrote. Ranges come back as text, and any list of texts as Words.
Record record_from_json(std::string_view json);

/// Names with values that are JSON already.
using JsonMembers = std::vector<std::pair<std::string, std::string>>;

/// The members of an object; none if the text is anything else. Throws InputError if it is nested
/// too deep.
std::optional<JsonMembers> members_from_json(std::string_view json);

/// The items of a list, as JSON. Throws std::exception for anything else.
Words items_from_json(std::string_view json);

/// One of those members or items.
Value value_from_json(std::string_view json);

/// Without white space or comments, and with the keys of objects in order, so that equal values
/// have equal texts. With a `key`, only that member of an object. Throws InputError.
std::string canonical_json(std::string_view json, const std::string& key = "");

/// These put each element on a line of its own, and indent what is nested in it.
std::string json_object(const JsonMembers& members);
std::string json_array(std::span<const std::string> elements);

}  // namespace shoplab
