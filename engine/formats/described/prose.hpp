#pragma once

#include "shoplab/formats/described/lines.hpp"
#include "shoplab/formats/draft.hpp"

#include <string>

namespace shoplab {

/// What the lines of text say that a reader has passed since its last line of numbers.
class Prose {
 public:
  /// Moves `lines` on by one.
  void pass(Lines& lines);

  /// The last line that has a letter, and is no comment and no size.
  const std::string& heading() const { return heading_; }
  const std::string& text() const { return text_; }
  const std::vector<StatedNumber>& figures() const { return figures_; }
  std::optional<std::int64_t> size(Axis axis) const;

  /// Gives the instance its figures, its factories, and a name as the OR-Library gives it; and
  /// forgets the text.
  void hand_over(Draft& draft);

 private:
  void take_figures(const Lines& lines);

  std::string text_;
  std::string heading_;
  std::string name_;
  std::vector<StatedNumber> figures_;
  std::optional<std::int64_t> factories_;
};

/// Moves `lines` past all text, up to the line `end`.
Prose pass_prose(Lines& lines, int end = INT32_MAX);

/// Which of the two the text names first, if it names both.
std::optional<Axis> named_first(std::string_view text);

}  // namespace shoplab
