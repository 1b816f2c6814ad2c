#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"

namespace shoplab {

/// The tokeniser of plain-text instances. It walks through the lines that have a word. Blanks,
/// brackets and the marks , ; : = | stand between words, and `#` starts a comment.
class Lines {
 public:
  /// With `decimal_commas`, "1,5" is one word on a line that has blanks between its other numbers.
  explicit Lines(const TextFile& file, bool decimal_commas = false);

  bool at_end() const { return words_.empty(); }
  std::span<const std::string_view> words() const { return words_; }
  int size() const { return static_cast<int>(words_.size()); }
  Location where() const { return {file_->path, number_}; }
  int number() const { return number_; }
  void advance();

  /// What stands before the word at `index`, from the last line with a word on; with size(), what
  /// ends the line.
  std::string_view gap(int index) const;
  bool follows(int index, std::string_view marks) const {
    return gap(index).find_first_of(marks) != std::string_view::npos;
  }

  bool is_comment() const { return is_comment_; }
  /// Whether it is a comment, or mostly words. A row with one mistyped number is still a row, and
  /// is refused rather than passed over.
  bool is_prose() const { return is_prose_; }
  /// The number of words in the "M1", "Job 2:" or "times =" that opens a row of numbers.
  int label_length() const;
  /// Of these words, in lower case.
  std::string text(int first = 0, int end = INT32_MAX) const;

  /// The line's word at `index`, which fails unless it is there and from `low` to `high`.
  std::int64_t integer(int index, std::string_view what, std::int64_t low, std::int64_t high) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const TextFile* file_;
  bool decimal_commas_;
  std::string_view rest_;
  std::string_view line_;
  const char* after_last_line_ = nullptr;
  std::vector<std::string_view> words_;
  bool is_comment_ = false;
  bool is_prose_ = false;
  int lines_read_ = 0;
  int number_ = 1;
};

/// "12", "-3" and "4x", but not the "101-117." or "38(10)," of a citation.
bool looks_like_number(std::string_view word);

}  // namespace shoplab
