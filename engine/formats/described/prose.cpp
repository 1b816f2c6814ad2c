#include "shoplab/formats/described/prose.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/named/named_values.hpp"
#include "shoplab/formats/tables/table_words.hpp"

#include <algorithm>
#include <ranges>

namespace shoplab {
namespace {

/// "Machine: 1" and "m 1" head a block, and are no sizes.
std::optional<Axis> size_named(std::string name, bool is_assigned) {
  for (const std::string_view type : {"param ", "const ", "int "})
    name.erase(0, name.starts_with(type) ? type.size() : 0);
  if (name.find_first_of("0123456789") != std::string::npos || (name.size() < 2 && !is_assigned) ||
      contains(Words{"j", "job", "machine", "stage", "resource", "job no", "machine no",
                     "job number", "machine number"},
               name))
    return std::nullopt;
  if (datum_named(name) == Datum::jobs) return Axis::jobs;
  return datum_named(name) == Datum::machines ? std::optional(Axis::machines) : std::nullopt;
}

}  // namespace

void Prose::pass(Lines& lines) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20;
  const std::size_t figures = figures_.size();
  take_figures(lines);
  if (!lines.is_comment()) {
    const std::string line = lines.text();
    if (text_.append(line).size() > most_bytes)
      lines.fail("found more than 1 MiB of text where numbers should be");
    if (lines.size() == 2 && lines.text(0, 1) == "instance" &&
        (lines.gap(1).size() == 1 || !lines.follows(1, ":="))) {
      name_ = lines.text(1);
      figures_.resize(figures);
    }
    if (std::ranges::any_of(line, [](char c) { return c >= 'a' && c <= 'z'; }) &&
        (figures_.size() == figures || !figures_.back().size))
      heading_ = line;
  }
  lines.advance();
}

/// The numbers after a name with = or :, and on a short line any, as in "5 jobs, 3 machines".
void Prose::take_figures(const Lines& lines) {
  constexpr std::size_t most = 100;
  const auto number_at = [&](int at) {
    return at >= 0 && at < lines.size() ? parse_real(lines.words()[at]) : std::nullopt;
  };
  const bool is_short =
      lines.size() <= 2 * std::ranges::count_if(lines.words(), looks_like_number) + 2;
  const bool is_label = names_a_machine(lines.text()) || names_a_job(lines.text());
  for (int at = 0, first = 0; at < lines.size() && figures_.size() < most; ++at) {
    if (!number_at(at) && (lines.follows(at, ",;:=|(") || number_at(at - 1))) first = at;
    const bool is_assigned = lines.follows(at, ":=");
    if (!number_at(at) || !(is_assigned || is_short)) continue;
    const std::string name = number_at(0) ? lines.text(at + 1, at + 2) : lines.text(first, at);
    const auto size =
        number_at(at - 1) || number_at(at + 1) ? std::nullopt : size_named(name, is_assigned);
    const bool is_of_factories = name.find("factories") != std::string::npos;
    if (is_of_factories && !lines.is_comment()) {
      factories_ = lines.integer(at, "the number of factories", 1, limits::machines);
    } else if (size || is_of_factories ||
               (!lines.is_comment() && !is_label && (is_assigned || at + 1 == lines.size()))) {
      figures_.push_back({lines.where(), lines.text(), *number_at(at), size, lines.is_comment()});
    }
  }
}

Prose pass_prose(Lines& lines, int end) {
  Prose prose;
  while (lines.is_prose() && lines.number() < end) prose.pass(lines);
  return prose;
}

std::optional<Axis> named_first(std::string_view text) {
  const std::size_t job = text.find("job");
  const std::size_t machine = text.find("machine");
  if (std::max(job, machine) == std::string::npos) return std::nullopt;
  return job < machine ? Axis::jobs : Axis::machines;
}

std::optional<std::int64_t> Prose::size(Axis axis) const {
  for (const StatedNumber& figure : std::views::reverse(figures_)) {
    if (figure.size == axis) return parse_integer(to_text(figure.value));
  }
  return std::nullopt;
}

void Prose::hand_over(Draft& draft) {
  if (!name_.empty() && draft[Datum::time].empty()) draft.name = name_;
  if (factories_) draft[Datum::factories].push_back({.value = *factories_});
  std::ranges::move(figures_, std::back_inserter(draft.evidence.figures));
  *this = {};
}

}  // namespace shoplab
