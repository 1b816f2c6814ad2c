#include "shoplab/report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <cmath>
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// "12 reproduced, 1 differs (2 of the 13 borderline)".
std::string verdict_counts(const Report& report) {
  std::vector<std::string> counts;
  for (const ClaimVerdict verdict :
       {ClaimVerdict::reproduced, ClaimVerdict::differs, ClaimVerdict::not_run}) {
    const auto count = std::ranges::count(report.claims, verdict, &Claim::verdict);
    const bool plural = verdict == ClaimVerdict::differs && count > 1;
    if (count > 0)
      counts.push_back(fmt::format("{} {}", count, plural ? "differ" : name_of(verdict)));
  }
  const auto borderline = std::ranges::count(report.claims, true, &Claim::is_borderline);
  return join(counts, ", ") + (borderline > 0 ? fmt::format(" ({} of the {} borderline)",
                                                            borderline, report.claims.size())
                                              : "");
}

/// "The table reproduces: 480 of 500 published cells agree; 20 differ, and chance would explain up
/// to 40". Empty if none is judged.
std::string agreement_text(const Agreement& agreement, bool is_of_several) {
  const auto& [cells, agreeing, by_chance, far_out] = agreement;
  if (cells == 0) return "";
  const std::string_view verb =
      agreement.holds() ? (is_of_several ? "s reproduce" : " reproduces")
                        : (is_of_several ? "s do not reproduce" : " does not reproduce");
  std::string text = fmt::format("The table{}: {} of {} {}", verb, with_commas(agreeing),
                                 counted(cells, "published cell"),
                                 agreeing == 1 || cells == 1 ? "agrees" : "agree");
  if (agreeing == cells) return text;
  const std::string why =
      agreement.holds()       ? "chance would explain up to " + with_commas(cells - by_chance)
      : agreeing >= by_chance ? fmt::format("{} {} too far off for chance", with_commas(far_out),
                                            far_out == 1 ? "is" : "are")
      : by_chance == cells    ? "chance would explain none"
                              : "chance would explain only " + with_commas(cells - by_chance);
  return fmt::format("{}; {} {}, and {}", text, with_commas(cells - agreeing),
                     cells - agreeing == 1 ? "differs" : "differ", why);
}

/// With two significant digits, which is as well as an error is known.
std::string error_text(std::optional<double> error) {
  return number_text(error ? parse_real(fmt::format("{:.1e}", *error)) : std::nullopt);
}

/// To the digit of its standard error, if it has one.
std::string measured_text(const Claim& claim) {
  if (!claim.measured || !(claim.standard_error > 0) ||
      claim.measured == std::round(*claim.measured))
    return number_text(claim.measured);
  return number_text(
      claim.measured,
      std::clamp(1 - static_cast<int>(std::floor(std::log10(claim.standard_error.value_or(1)))), 0,
                 12));
}

std::string expectation(const Claim& judged) {
  const ClaimSpec& claim = judged.spec;
  std::string published = to_text(or_null(claim.published));
  if (judged.allowance) return fmt::format("{} ± {}", published, error_text(judged.allowance));
  if (parse_real(claim.tolerance) == 0) return published;
  if (!claim.tolerance.empty() && !claim.is_sampled())
    return fmt::format("{} ± {}", published, claim.tolerance);
  std::vector<std::string> parts;
  if (claim.published) parts.push_back(published);
  if (claim.at_least) parts.push_back("at least " + to_text(*claim.at_least));
  if (claim.at_most) parts.push_back("at most " + to_text(*claim.at_most));
  return join(parts, ", ");
}

}  // namespace

std::string objective_words(const std::string& names) {
  return fmt::format("objective{} {}", contains(names, ',') ? "s" : "",
                     replace_all(names, "_", " "));
}

std::string overview(const Report& report) {
  const std::string size =
      fmt::format("{}, {}, {}.", counted(report.instances, "instance"),
                  counted(std::ssize(report.methods), "method"), objective_words(report.objective));
  std::vector<std::string> counts;
  for (const std::string_view name : status_names) {
    const std::int64_t runs = report.runs_with(status_named(name));
    if (runs > 0 || name == "ok") counts.push_back(fmt::format("{} {}", with_commas(runs), name));
  }
  return fmt::format("{} {} planned: {}.", size, counted(report.planned_runs, "run"),
                     join(counts, ", "));
}

std::vector<std::string> shortfall_lines(const Report& report) {
  std::vector<std::string> lines;
  for (const auto& [method, status, runs, reason] : report.shortfalls) {
    lines.push_back(fmt::format(
        "{}: {} {}{}", method, counted(runs, "run"), name_of(status),
        reason.empty() ? "" : fmt::format(" ({}{})", runs > 1 ? "such as: " : "", reason)));
  }
  lines.insert(lines.end(), report.cautions.begin(), report.cautions.end());
  return lines;
}

std::string verdict_line(const Report& report) {
  const auto judged = std::ranges::count_if(
      report.tables, [](const Table& table) { return table.agreement.cells > 0; });
  std::string cells = agreement_text(report.agreement(), judged > 1);
  if (report.claims.empty()) return cells;
  return fmt::format("Claims: {}{}{}", verdict_counts(report), cells.empty() ? "" : ". ", cells);
}

std::vector<std::string> notes_of(const Table& table) {
  std::vector<std::string> notes = table.notes;
  const Agreement& agreement = table.agreement;
  if (agreement.cells > 0)
    notes.push_back(agreement_text(agreement, false) + (agreement.agreeing < agreement.cells
                                                            ? ". A star marks those that differ."
                                                            : "."));
  return notes;
}

std::string evidence(const Claim& claim) {
  return fmt::format("measured {}{}, expected {}", measured_text(claim),
                     claim.standard_error
                         ? fmt::format(" (standard error {})", error_text(claim.standard_error))
                         : "",
                     expectation(claim));
}

std::string note_on(const Claim& claim) {
  return std::string(trim(claim.reason + " " + claim.spec.note));
}

Grid claims_grid(const Report& report) {
  Grid grid{.headings = {"verdict", "claim", "measured", "expected"},
            .numeric = {false, false, true, true}};
  const bool has_errors = std::ranges::any_of(
      report.claims, [](const Claim& claim) { return claim.standard_error.has_value(); });
  if (has_errors) {
    grid.headings.insert(grid.headings.end() - 1, "standard error");
    grid.numeric.push_back(true);
  }
  for (const Claim& claim : report.claims) {
    const std::string note = note_on(claim);
    Words& row = grid.rows.emplace_back(Words{
        fmt::format("{}{}", name_of(claim.verdict), claim.is_borderline ? " (borderline)" : ""),
        statement(claim.spec) + (note.empty() ? "" : ". " + note), measured_text(claim),
        expectation(claim)});
    if (has_errors) row.insert(row.end() - 1, error_text(claim.standard_error));
  }
  return grid;
}

std::string statement(const ClaimSpec& claim) {
  return claim.source.empty() ? claim.says : fmt::format("{} ({})", claim.says, claim.source);
}

}  // namespace shoplab
