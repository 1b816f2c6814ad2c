// Files of `name = numbers`: MiniZinc's and OPL's data, and what people type.

#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/formats/layout.hpp"
#include "shoplab/formats/named/named_values.hpp"
#include "shoplab/formats/number.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

TextFile without_remarks(const TextFile& file) {
  TextFile bare{file.path};
  for (const std::string_view line : split(file.text, '\n'))
    bare.text.append(line.substr(0, std::min(line.find_first_of("#%"), line.find("//"))))
        .push_back('\n');
  return bare;
}

/// A row ends at a bar or a bracket, and at the end of a line where the value has neither.
class AssignmentParser {
 public:
  std::vector<NamedValue> parse(const TextFile& file) && {
    for (Lines lines(file); !lines.at_end(); lines.advance())
      located(lines.where(), [&] { read(lines); });
    return std::move(values_);
  }

 private:
  void read(const Lines& lines) {
    bool has_name = false;
    bool is_text = false;
    for (int at = 0, name = 0; at < lines.size(); ++at) {
      const std::string_view word = lines.words()[at];
      pass(lines.gap(at));
      closed_ = closed_ || (at == 0 && depth_ == 0 && lines.follows(0, "]"));
      is_text = is_text && !lines.follows(at, ";");
      if (has_name && word.starts_with("array") && lines.follows(at + 1, "(") &&
          at + 1 < lines.size()) {
        at = read_index_sets(lines, at + 1);
      } else if (looks_like_number(word) && !is_text) {
        if (values_.empty() || closed_) start("", lines);
        read_word(word);
        name = at + 1;
      } else if (lines.follows(at + 1, "=:")) {
        start(lines.text(std::exchange(name, at + 1), at + 1), lines);
        has_name = true;
        is_text = false;
      } else if (at == 0 && !lines.is_prose() && looks_like_number(lines.words()[1])) {
        start(std::string(word), lines);
        has_name = true;
      } else if (!is_text) {
        // A text, or a heading without a mark. Either would leave a gap in a list.
        if (row_is_open_ && (depth_ > 0 || !lines.is_prose()))
          throw InputError(in_quotes(word) + " is no number");
        if (at == 0 || !has_name) start(lines.text(at), lines);
        is_text = true;
      }
    }
    end_line(lines, has_name);
  }

  /// Of the sets of array2d(JOB, 1..5, [...]), the first says what the rows are. Gives their last
  /// word.
  int read_index_sets(const Lines& lines, int at) {
    values_.back().first_index = lines.text(at, at + 1);
    while (at + 1 < lines.size() && !lines.follows(at + 1, "[")) ++at;
    return at;
  }

  void end_line(const Lines& lines, bool has_name) {
    pass(lines.gap(lines.size()));
    row_is_open_ = row_is_open_ && depth_ > 0;
    closed_ = depth_ == 0 && !values_.back().rows.empty() &&
              (has_name || lines.follows(lines.size(), "]"));
  }

  void start(std::string name, const Lines& lines) {
    has_meaning_ = datum_named(name).has_value();
    values_.push_back({std::move(name), lines.where()});
    depth_ = 0;
    closed_ = row_is_open_ = false;
  }

  void pass(std::string_view gap) {
    depth_ += static_cast<int>(std::ranges::count(gap, '[') - std::ranges::count(gap, ']'));
    row_is_open_ = row_is_open_ && gap.find_first_of("]|};") == std::string_view::npos;
  }

  /// In a list, a range is a row of its own.
  void read_word(std::string_view word) {
    const auto dots = depth_ > 0 ? word.find("..") : std::string_view::npos;
    NamedValue& value = values_.back();
    if (!std::exchange(row_is_open_, dots == std::string_view::npos) || !row_is_open_)
      value.rows.emplace_back();
    if (dots == std::string_view::npos) {
      // What will be passed over may be any number.
      const bool matters = has_meaning_ || (depth_ > 0 && !parse_real(word));
      return value.rows.back().push_back(
          matters ? whole_number(word, "a value", -1, limits::horizon) : 0);
    }
    const std::int64_t first =
        whole_number(word.substr(0, dots), "a range's start", 0, limits::operations);
    const std::int64_t last =
        whole_number(word.substr(dots + 2), "a range's end", first, limits::operations);
    in_ranges_ += last - first + 1;
    if (in_ranges_ > 2 * std::int64_t{limits::operations})
      throw InputError("the ranges have more than 2,000,000 numbers");
    for (std::int64_t number = first; number <= last; ++number) value.rows.back().push_back(number);
  }

  std::vector<NamedValue> values_;
  std::int64_t in_ranges_ = 0;
  int depth_ = 0;
  bool has_meaning_ = false;  ///< the name of the last value
  bool closed_ = false;
  bool row_is_open_ = false;
};

/// A size, or times in brackets.
bool assigns_a_size(const TextFile& file) {
  return std::ranges::any_of(split(opening_of(file.text), '\n'), [](std::string_view line) {
    const auto mark = line.find_first_of("=:");
    if (mark == std::string_view::npos || mark == 0 || line.find_first_of("0123456789") < mark)
      return false;
    const Datum datum = datum_named(line.substr(0, mark)).value_or(Datum::skip);
    return datum <= Datum::machines ||
           (datum == Datum::time && trim(line.substr(mark + 1)).starts_with('['));
  });
}

}  // namespace

Layout named_values_layout() {
  const auto read = [](const Request& request) -> std::vector<NamedInstance> {
    if (request.guessing && !assigns_a_size(request.file)) return {};
    NamedInstance found = instance_of(AssignmentParser().parse(without_remarks(request.file)),
                                      {request.file.path, 1});
    Lines lines(request.file);
    const Prose head = pass_prose(lines);
    std::ranges::copy_if(head.figures(), std::back_inserter(found.evidence.figures),
                         [](const StatedNumber& figure) { return figure.size.has_value(); });
    return {found};
  };
  return {.name = "named-values",
          .extension = "dzn",
          .layout = "`name = numbers` for the sizes and each list or matrix, as in MiniZinc's data",
          .read = read,
          .rank = Layout::Rank::rarer};
}

}  // namespace shoplab
