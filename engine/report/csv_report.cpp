#include "shoplab/report/documents.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using Cells = std::vector<Value>;

std::string csv_cell(const Value& value) {
  std::string text = to_text(value);
  if (!std::holds_alternative<std::string>(value)) return text;
  const auto first = text.find_first_not_of(' ');
  if (first != std::string::npos && contains(std::string_view("=+-@\t\r"), text[first]))
    text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\n\r\t") == std::string::npos) return text;
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

std::string table_csv(const std::string& title, const Comparison& comparison) {
  std::vector<bool> is_partial;
  while (is_partial.size() < comparison.measures.size())
    is_partial.push_back(comparison.leaves_instances_out(is_partial.size()));
  std::string text;
  for (const Comparison::Group& group : comparison.groups) {
    text += csv_line(Cells{title, name_of(group), {}, "instances", group.instances, {}});
    for (std::size_t method = 0; method < comparison.methods.size(); ++method) {
      for (std::size_t measure = 0; measure < comparison.measures.size(); ++measure) {
        const Cell& cell = group.cells[method][measure];
        text += csv_line(Cells{title, name_of(group), comparison.methods[method],
                               comparison.measures[measure].name, or_null(cell.value),
                               or_null(cell.published)});
        if (is_partial[measure])
          text += csv_line(Cells{title,
                                 name_of(group),
                                 comparison.methods[method],
                                 "instances_of_" + comparison.measures[measure].name,
                                 cell.instances,
                                 {}});
      }
    }
  }
  return text;
}

std::string table_csv(const std::string& title, const Rows& rows) {
  std::string text;
  std::int64_t number = 0;
  for (const Cells& row : rows.rows) {
    ++number;
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += csv_line(Cells{title, number, {}, rows.columns[column], row[column], {}});
    }
  }
  return text;
}

}  // namespace

std::string csv_line(std::span<const Value> cells) {
  std::vector<std::string> texts;
  for (const Value& cell : cells) texts.push_back(csv_cell(cell));
  return join(texts, ",") + '\n';
}

std::string csv_report(const Report& report) {
  std::string text = "table,row,method,column,value,published\n";
  text += csv_line(Cells{"Runs", "all", {}, "planned", report.planned_runs, {}});
  text += csv_line(Cells{"Runs", "all", {}, "ok", report.runs_with(Status::ok), {}});
  for (const Shortfall& shortfall : report.shortfalls) {
    text += csv_line(Cells{"Runs",
                           "all",
                           shortfall.method,
                           std::string(name_of(shortfall.status)),
                           shortfall.runs,
                           {}});
  }
  for (const std::string& caution : report.cautions)
    text += csv_line(Cells{"Runs", "all", {}, "caution", caution, {}});
  for (const Table& table : report.tables) {
    text += std::visit([&](const auto& content) { return table_csv(table.title, content); },
                       table.content);
  }
  for (const TestResult& test : report.tests) {
    for (const auto& [name, rows] : test.tables)
      text += table_csv(fmt::format("{} ({})", test.title, name), rows);
  }
  for (const Claim& claim : report.claims) {
    const ClaimSpec& spec = claim.spec;
    text += csv_line(Cells{"Claims",
                           spec.says,
                           {},
                           std::string(name_of(claim.verdict)),
                           or_null(claim.measured),
                           or_null(spec.published)});
    if (!claim.standard_error) continue;
    text += csv_line(Cells{"Sampling", spec.says, {}, "standard_error", *claim.standard_error, {}});
    text +=
        csv_line(Cells{"Sampling", spec.says, {}, "borderline", claim.is_borderline ? 1 : 0, {}});
  }
  return text;
}

}  // namespace shoplab
