#include "shoplab/formats/misfit.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/model/indices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace shoplab {
namespace {

/// Every other layout opens with a line of numbers that has no commas or semicolons, or has
/// brackets.
bool can_only_be_a_table(const TextFile& file) {
  return std::ranges::none_of(split(opening_of(file.text), '\n'), [](std::string_view line) {
    const std::size_t bracket = line.find_first_of("([");
    return (trim(line).find_first_of("0123456789") == 0 &&
            line.find_first_of(",;") == std::string_view::npos) ||
           (bracket != std::string_view::npos && contains(line.substr(bracket), ',') &&
            looks_like_number(line.substr(bracket + 1, 1)));
  });
}

/// Lines that are alike.
struct Stretch {
  int first = 0;
  int last = 0;
  int lines = 0;
  int numbers = 0;  ///< on each; 0 for text
};

/// The first few.
std::vector<Stretch> stretches_of(const TextFile& file) {
  constexpr std::size_t most = 7;
  std::vector<Stretch> stretches;
  for (Lines lines(file, true); !lines.at_end() && stretches.size() <= most; lines.advance()) {
    if (lines.is_comment()) continue;
    const int numbers =
        lines.is_prose()
            ? 0
            : static_cast<int>(std::ranges::count_if(lines.words(), looks_like_number));
    if (stretches.empty() || stretches.back().numbers != numbers)
      stretches.push_back({lines.number(), 0, 0, numbers});
    stretches.back().last = lines.number();
    ++stretches.back().lines;
  }
  if (stretches.size() > most) stretches.back().lines = 0;
  return stretches;
}

std::string shape_text(const std::vector<Stretch>& stretches) {
  Words parts;
  for (const auto& [first, last, lines, numbers] : stretches) {
    const std::string what =
        numbers == 0 ? "text"
                     : fmt::format("{} of {}", counted(lines, "row"), counted(numbers, "number"));
    parts.push_back(lines == 0   ? fmt::format("more from line {}", first)
                    : lines == 1 ? fmt::format("{} (line {})", what, first)
                                 : fmt::format("{} (lines {} to {})", what, first, last));
  }
  return join(parts, ", ");
}

}  // namespace

void fail_unreadable(const Request& request, std::vector<Failure> failures) {
  const TextFile& file = request.file;
  if (trim(file.text).empty()) throw InputError({file.path}, "the file is empty");
  if (const auto fit = std::ranges::find(failures, true, &Failure::all_lines_fit);
      fit != failures.end())
    throw InputError(fit->misfit.where(), fit->misfit.cause());
  const auto of_a_table = [](const Failure& failure) { return failure.layout->frame.has_value(); };
  // That layout is tried only where a size is assigned, which no table does.
  const auto of_names = [](const Failure& failure) {
    return failure.layout->name == "named-values";
  };
  if (std::ranges::any_of(failures, of_names)) std::erase_if(failures, of_a_table);
  const bool is_table = std::ranges::any_of(failures, of_a_table) && can_only_be_a_table(file);
  if (is_table) std::erase_if(failures, std::not_fn(of_a_table));
  if (failures.empty())
    throw InputError({file.path}, "found no instance; `shoplab list formats` has the layouts");

  // A loose layout takes almost any rows, so it comes near only if it breaks at a word.
  sort_stably(failures, std::greater(), [&](const Failure& failure) {
    const bool is_loose = failure.layout->rank == Layout::Rank::loose;
    const auto [line, word] = failure.misfit.reach();
    return std::tuple(is_loose && word == 0 ? 0 : line, of_names(failure), !is_loose, word);
  });
  const Misfit& nearest = failures.front().misfit;
  // A rare layout may come further by chance, so the nearest of the usual ones is always shown.
  const auto usual = std::ranges::find(failures, Layout::Rank::usual,
                                       [](const Failure& failure) { return failure.layout->rank; });
  constexpr std::size_t most_causes = 3;
  Words causes;
  std::string attempts;
  for (const Failure& failure : failures) {
    const auto& [layout, misfit, all_lines_fit] = failure;
    const bool is_near = misfit.where().line == nearest.where().line &&
                         causes.size() < most_causes &&
                         (layout->rank != Layout::Rank::loose || causes.empty());
    const bool is_shown = is_near || of_names(failure) || &failure == std::to_address(usual);
    if (!is_shown || contains(causes, misfit.cause())) continue;
    causes.push_back(misfit.cause());
    attempts += fmt::format("\n    as {}: {}", layout->name, misfit.what());
  }
  if (is_table && causes.size() == 1) throw InputError(nearest.where(), nearest.cause());

  const std::vector<Stretch> stretches = stretches_of(file);
  Lines head(file);
  const Prose prose = pass_prose(head);
  std::string shape = shape_text(stretches);
  for (const Axis axis : {Axis::jobs, Axis::machines}) {
    if (prose.size(axis))
      shape += fmt::format("; its text states {} {}", *prose.size(axis), name_of(axis));
  }
  const bool bare = !request.rows && prose.figures().empty() && !head.at_end() &&
                    looks_like_number(head.words()[0]) && stretches.size() == 1 &&
                    stretches.front().numbers > 2 && stretches.front().lines > 2;
  for (const auto& [first, last, lines, numbers] : stretches) {
    if (first == nearest.where().line && first > 2 && lines == numbers && lines > 2)
      attempts +=
          "\n  A square matrix starts there. Setups need a description, and travel times need JSON "
          "or the layout fjspt.";
  }
  throw InputError(
      bare ? Location{file.path, 1} : nearest.where(),
      bare ? fmt::format("it has {} and no sizes; if these are times, say with `rows` whether the "
                         "rows are jobs or machines",
                         shape)
           : fmt::format(
                 "no layout fits this file\n  It has {}.\n  The nearest layouts break here:{}",
                 shape, attempts));
}

}  // namespace shoplab
