#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/model/types.hpp"

namespace shoplab {

/// Walks through the lines of a plain-text instance, passing over blank lines and `#` comments.
class Lines {
 public:
  explicit Lines(const TextFile& file);

  bool at_end() const { return words_.empty(); }
  std::span<const std::string_view> words() const { return words_; }
  int size() const { return static_cast<int>(words_.size()); }
  Location where() const { return {file_->path, number_}; }
  void advance();

  /// Passes over titles and prose, and gives them in lower case, a line each.
  std::string skip_text();

  /// Fails unless the line has `count` words.
  void expect(int count, std::string_view what) const;

  /// The line's word at `index`, which fails unless it is there and from `low` to `high`.
  std::int64_t integer(int index, std::string_view what, std::int64_t low, std::int64_t high) const;
  int count(int index, std::string_view what, int most) const;
  Duration duration(int index) const;

  /// Adds `rows` lines of `columns` times each to `times`, and moves past them.
  void read_matrix(int rows, int columns, std::string_view what, std::vector<Duration>& times);

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const TextFile* file_;
  std::string_view rest_;
  std::vector<std::string_view> words_;
  int lines_read_ = 0;
  int number_ = 1;
};

/// `rows` lines of `columns` numbers, where `at(row, column)` gives each.
template <class At>
std::string matrix_text(int rows, int columns, const At& at) {
  std::string text;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      text.append(std::to_string(at(row, column))).push_back(column + 1 < columns ? ' ' : '\n');
    }
  }
  return text;
}

}  // namespace shoplab
