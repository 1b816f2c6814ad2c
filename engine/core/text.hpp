#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/value.hpp"

namespace shoplab {

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Whether the word stands in the text by itself, and not within a longer name. Case is ignored.
bool has_word(std::string_view text, std::string_view word);

/// The text on one line, with every control character shown as a space.
std::string printable(std::string_view text);

/// With U+FFFD in place of any bytes that are not UTF-8.
std::string valid_utf8(std::string_view bytes);
bool is_ascii(std::string_view bytes);

/// The text in double quotes for a message: printable, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// The text as one word of a POSIX shell.
std::string shell_quoted(std::string_view text);

/// A number if the text is just how that number is written, so that nothing is lost.
Value number_or_text(std::string_view text);

/// "0.0" and "1e-3", but not "007".
bool spells_a_real(std::string_view text);

/// Columns on a terminal.
std::size_t width_of(std::string_view text);

/// "a", "a and b", "a, b and c".
std::string in_words(std::span<const std::string> items);

/// "1 run", "30,000 runs".
std::string counted(std::int64_t count, std::string_view noun);
std::string with_commas(std::int64_t number);

/// A finite decimal number that fills the whole text.
std::optional<double> parse_real(std::string_view text);

/// A whole decimal number that fills the whole text: "010" is ten and "12.0" is twelve.
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace shoplab
