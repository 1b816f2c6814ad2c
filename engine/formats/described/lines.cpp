#include "shoplab/formats/described/lines.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/number.hpp"
#include "shoplab/formats/tables/table_words.hpp"

namespace shoplab {
namespace {

using Tokens = std::vector<std::string_view>;

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_mark(char c) {
  return c > ' ' && !is_digit(c) && contains(std::string_view(",;:=|()[]{}"), c);
}

template <class Separates>
void split_into(Tokens& words, std::string_view line, const Separates& separates) {
  words.clear();
  for (std::size_t first = 0, end = 0; first < line.size(); first = end + 1) {
    for (end = first; end < line.size() && !separates(end);) ++end;
    if (end > first && line.substr(first, end - first) != ".")
      words.push_back(line.substr(first, end - first));
  }
}

/// Whether only blanks or a semicolon stand between some two numbers, and nothing is in brackets.
bool needs_no_commas(std::string_view line) {
  for (std::size_t at = 1; at < line.size(); ++at) {
    const std::size_t next = is_digit(line[at - 1]) ? line.find_first_not_of(" \t;", at) : at;
    if (next > at && next < line.size() && is_digit(line[next]))
      return line.find_first_of("([{") == std::string_view::npos;
  }
  return false;
}

/// A decimal comma, or a colon of 12:30:45.
bool is_within_a_word(std::string_view line, std::size_t at, bool keeps_commas) {
  if (at == 0 || at + 1 == line.size() || !is_digit(line[at - 1]) || !is_digit(line[at + 1]))
    return false;
  return line[at] == ','
             ? keeps_commas
             : line[at] == ':' &&
                   ((at + 3 < line.size() && line[at + 3] == ':' && is_digit(line[at + 2])) ||
                    (at > 3 && line[at - 3] == ':' && is_digit(line[at - 2])));
}

bool is_mostly_words(const Tokens& words) {
  return 2 * std::ranges::count_if(words, looks_like_number) <= std::ssize(words);
}

}  // namespace

Lines::Lines(const TextFile& file, bool decimal_commas)
    : file_(&file), decimal_commas_(decimal_commas), rest_(file.text) {
  advance();
}

void Lines::advance() {
  words_.clear();
  is_comment_ = is_prose_ = false;
  after_last_line_ = rest_.data();
  ++number_;  // at the end, the line after the last one with content
  while (words_.empty() && !rest_.empty()) {
    const std::string_view whole = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(whole.size() + 1, rest_.size()));
    ++lines_read_;
    const bool is_comment = trim(whole).starts_with('#');
    line_ = is_comment ? whole.substr(whole.find('#') + 1) : whole.substr(0, whole.find('#'));
    split_into(words_, line_, [&](std::size_t at) { return is_blank(line_[at]); });
    const bool is_plain =
        std::ranges::all_of(line_, [](char c) { return is_digit(c) || is_blank(c); });
    bool is_prose = !is_plain && is_mostly_words(words_);
    if (!is_plain && std::ranges::any_of(line_, is_mark)) {
      const bool keeps_commas = decimal_commas_ && needs_no_commas(line_);
      split_into(words_, line_, [&](std::size_t at) {
        return is_blank(line_[at]) ||
               (is_mark(line_[at]) && !is_within_a_word(line_, at, keeps_commas));
      });
      // "U[1,99]", "38(10), 101-117." and "(1990)," are text; "w=[3,1,2]" and "row1=3,1" are not.
      const auto numbers = std::ranges::count_if(words_, looks_like_number);
      const int label = label_length();
      const bool is_row = label > 0 && size() - label > 1 && numbers >= size() - label &&
                          is_digit(words_[label - 1].back());
      is_prose = is_prose && !is_row && (numbers < size() || (size() == 1 && follows(0, "("))) &&
                 (is_mostly_words(words_) || numbers <= 2);
    }
    is_comment_ = is_comment && !at_end();
    is_prose_ = !at_end() && (is_prose || is_comment);
  }
  if (!at_end()) number_ = lines_read_;
}

std::string_view Lines::gap(int index) const {
  if (at_end()) return {};
  return {index == 0 ? after_last_line_ : words_[index - 1].end(),
          index < size() ? words_[index].begin() : line_.end()};
}

int Lines::label_length() const {
  if (size() < 2 || looks_like_number(words_[0])) return 0;
  int length = size() > 2 && follows(2, ":=|") ? 2 : 1;
  while (length < size() && !looks_like_number(words_[length])) ++length;
  const std::string_view label(line_.begin(), gap(length).end());
  return length < size() && (label.find_first_of(":=|") != std::string_view::npos ||
                             names_a_job(text(0, length)) || names_a_machine(text(0, length)))
             ? length
             : 0;
}

std::string Lines::text(int first, int end) const {
  end = std::min(end, size());
  return first < end ? lower_case({words_[first].begin(), words_[end - 1].end()}) : "";
}

std::int64_t Lines::integer(int index, std::string_view what, std::int64_t low,
                            std::int64_t high) const {
  if (index >= size()) {
    fail(fmt::format("the {} ends where {} should be", at_end() ? "file" : "line", what));
  }
  try {
    return whole_number(words_[index], what, low, high);
  } catch (const InputError& error) {
    fail(error.cause());
  }
}

void Lines::fail(std::string_view cause) const { throw InputError(where(), cause); }

bool looks_like_number(std::string_view word) {
  const auto first = word.find_first_not_of("+-.");
  return first != std::string_view::npos && is_digit(word[first]) &&
         word.find_first_of("-()", first) == std::string_view::npos;
}

}  // namespace shoplab
