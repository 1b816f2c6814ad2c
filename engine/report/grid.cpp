#include "shoplab/report/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// The decimals that show about `digits` significant digits of a number of this size.
int decimals_for(double size, int digits) {
  if (size == 0 || !std::isfinite(size)) return 0;
  return std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(size)))), 0, 9);
}

/// One choice for the whole column, so that its points line up. The mean of whole numbers in the
/// last row may have more.
int column_decimals(const Comparison& comparison, std::size_t measure, bool with_total = true) {
  if (const auto given = comparison.measures[measure].decimals) return *given;
  double largest = 0;
  double least = HUGE_VAL;
  bool whole = true;
  for (const Comparison::Group& group : comparison.groups) {
    for (const std::vector<Cell>& cells : group.cells) {
      const double value = cells[measure].value.value_or(0);
      largest = std::max(largest, std::abs(value));
      if (value > 0) least = std::min(least, value);
      whole = whole && (value == std::round(value) || (!with_total && group.levels.empty()));
    }
  }
  // The least time is the best, and must not read as none.
  const int for_time =
      is_timing(comparison.measures[measure].sql) ? std::min(decimals_for(least, 2), 6) : 0;
  return whole ? 0 : std::max({1, for_time, decimals_for(largest, 3)});
}

std::string cell_text(const Cell& cell, int decimals) {
  std::string ours = number_text(cell.value, decimals);
  if (!cell.published) return ours;
  // A published figure keeps every digit that it has.
  const std::string padded = number_text(cell.published, decimals);
  const std::string exact = to_text(*cell.published);
  return fmt::format("{} ({}){}", ours, exact.size() > padded.size() ? exact : padded,
                     cell.agrees == false ? "*" : "");
}

/// Whether no method has a better figure as they are printed, and some method a worse one.
bool is_best(const Comparison& comparison, const Comparison::Group& group, std::size_t method,
             std::size_t measure, int decimals) {
  const Measure& shown = comparison.measures[measure];
  const auto printed = [&](const std::vector<Cell>& cells) {
    return parse_real(number_text(cells[measure].value, decimals));
  };
  const auto own = printed(group.cells[method]);
  if (contains(comparison.clairvoyant, method)) return false;
  if (!own || shown.better == Better::neither || (own == 0 && is_timing(shown.sql))) return false;
  if (shown.needs_baseline() && shown.oriented(*own) > 0) return false;  // the baseline is better
  bool beats_one = false;
  for (const std::vector<Cell>& cells : group.cells) {
    if (contains(comparison.clairvoyant, static_cast<std::size_t>(&cells - group.cells.data())))
      continue;
    const double other = printed(cells).value_or(*own);
    if (shown.oriented(other) < shown.oriented(*own)) return false;
    beats_one = beats_one || other != *own;
  }
  return beats_one;
}

struct Column {
  std::string heading;
  std::size_t method;
  std::size_t measure;
};

/// The least makespan of instances of all sizes, say, is just that of the smallest.
bool has_total(const Comparison& comparison, const Column& column) {
  const Measure& measure = comparison.measures[column.measure];
  if (comparison.groups.back().cells[column.method][column.measure].published) return true;
  const bool depends_on_size = measure.quantity == Quantity::sql && !is_timing(measure.sql);
  return !comparison.is_by_checkpoint && (!measure.is_extreme() || !depends_on_size);
}

void add_cell(Grid& grid, std::size_t row, const Comparison& comparison,
              const Comparison::Group& group, const Column& column, int decimals) {
  const Cell& cell = group.cells[column.method][column.measure];
  if (is_best(comparison, group, column.method, column.measure, decimals))
    grid.best.emplace(row, grid.rows[row].size());
  if (cell.value)
    grid.origins[{row, grid.rows[row].size()}] = {
        static_cast<std::size_t>(&group - comparison.groups.data()), column.method, column.measure};
  if (cell.agrees == false) grid.astray.emplace(row, grid.rows[row].size());
  grid.rows[row].push_back(cell_text(cell, decimals));
}

Grid by_factors(const Comparison& comparison, std::string caption,
                const std::vector<Column>& columns) {
  Grid grid{std::move(caption), comparison.factors, std::vector<bool>(comparison.factors.size())};
  const bool with_total = std::ranges::any_of(
      columns, [&](const Column& column) { return has_total(comparison, column); });
  for (const Comparison::Group& group : comparison.groups) {
    if (group.levels.empty() && !with_total) continue;
    std::vector<std::string>& row = grid.rows.emplace_back(comparison.factors.size());
    std::ranges::transform(group.levels, row.begin(), [](const Value& level) {
      return is_null(level) ? "-" : to_text(level);
    });
    if (group.levels.empty()) row.front() = "all";
  }
  for (const Column& column : columns) {
    grid.headings.push_back(column.heading);
    grid.numeric.push_back(true);
    const int decimals = column_decimals(comparison, column.measure, false);
    for (std::size_t row = 0; row < grid.rows.size(); ++row) {
      const Comparison::Group& group = comparison.groups[row];
      if (group.levels.empty() && !has_total(comparison, column)) {
        grid.rows[row].emplace_back();
      } else {
        add_cell(grid, row, comparison, group, column,
                 group.levels.empty() ? column_decimals(comparison, column.measure) : decimals);
      }
    }
  }
  return grid;
}

Grid by_method(const Comparison& comparison) {
  Grid grid{.headings = {"method"}, .numeric = {false}};
  for (const std::string& method : comparison.methods) grid.rows.push_back({method});
  for (std::size_t measure = 0; measure < comparison.measures.size(); ++measure) {
    grid.headings.push_back(comparison.measures[measure].heading);
    grid.numeric.push_back(true);
    const int decimals = column_decimals(comparison, measure);
    for (std::size_t method = 0; method < grid.rows.size(); ++method)
      add_cell(grid, method, comparison, comparison.groups.back(), {"", method, measure}, decimals);
  }
  return grid;
}

bool has_column(const Comparison& comparison, std::size_t method, const Measure& measure) {
  return !measure.needs_baseline() || comparison.baseline != comparison.methods[method];
}

bool has_several_grids(const Comparison& comparison) {
  return !comparison.factors.empty() && comparison.methods.size() > 1 &&
         comparison.measures.size() > 1;
}

/// Measures of one quantity are told apart by a word, and the caption has the rest.
Grid side_by_side(const Comparison& comparison) {
  const std::vector<Measure>& measures = comparison.measures;
  const std::string& quantity = measures.front().quantity_words;
  const bool is_one =
      !quantity.empty() && std::ranges::all_of(measures, [&](const Measure& measure) {
        return measure.quantity_words == quantity && measure.latex.empty() &&
               !measure.needs_baseline();
      });
  const bool by_instance = contains(comparison.factors, "instance");
  std::vector<Column> columns;
  Words over(comparison.factors.size());
  for (std::size_t method = 0; method < comparison.methods.size(); ++method) {
    for (std::size_t measure = 0; measure < measures.size(); ++measure) {
      const Measure& shown = measures[measure];
      if (!has_column(comparison, method, shown)) continue;
      // On one instance, the mean of the best is the best.
      const std::string word =
          by_instance ? replace_all(shown.statistic_words, "mean ", "") : shown.statistic_words;
      columns.push_back({is_one ? word : shown.heading, method, measure});
      over.push_back(comparison.methods[method]);
    }
  }
  const bool has_baseline = std::ranges::any_of(measures, &Measure::needs_baseline);
  Grid grid = by_factors(comparison,
                         is_one         ? quantity
                         : has_baseline ? "against " + comparison.baseline.value_or("")
                                        : "",
                         columns);
  grid.over = std::move(over);
  return grid;
}

std::vector<Grid> grids_of(const Comparison& comparison) {
  if (comparison.methods.empty()) return {};
  if (comparison.factors.empty()) return {by_method(comparison)};
  if (comparison.side_by_side && has_several_grids(comparison)) return {side_by_side(comparison)};
  std::vector<Grid> grids;
  std::vector<Column> columns;
  for (std::size_t measure = 0; measure < comparison.measures.size(); ++measure) {
    const Measure& shown = comparison.measures[measure];
    if (comparison.methods.size() == 1) {
      columns.push_back({shown.heading, 0, measure});
      continue;
    }
    for (std::size_t method = 0; method < comparison.methods.size(); ++method) {
      if (!has_column(comparison, method, shown)) continue;
      columns.push_back({comparison.methods[method], method, measure});
    }
    const std::string against =
        shown.needs_baseline() ? ", against " + comparison.baseline.value_or("") : "";
    grids.push_back(by_factors(comparison, shown.heading + against, std::exchange(columns, {})));
  }
  if (!columns.empty())
    grids.push_back(by_factors(comparison, comparison.methods.front(), columns));
  return grids;
}

}  // namespace

std::vector<Grid::Span> Grid::spans() const {
  std::vector<Span> all;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::string_view text = over.empty() ? std::string_view() : over[column];
    if (text.empty() || all.empty() || all.back().text != text) all.push_back({text, column});
    all.back().end = column + 1;
  }
  return all;
}

std::string number_text(std::optional<double> number, std::optional<int> decimals) {
  if (!number) return "-";
  std::string text = fmt::format("{:.{}f}", *number, decimals.value_or(decimals_for(*number, 5)));
  if (!decimals && text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
  }
  const bool negative_zero =
      text.find_first_not_of("-0.") == std::string::npos && text.starts_with('-');
  return negative_zero ? text.substr(1) : text;
}

Grid grid_of(const Rows& rows, bool rounded) {
  Grid grid{.headings = rows.columns,
            .rows = std::vector<std::vector<std::string>>(rows.rows.size())};
  for (std::size_t column = 0; column < rows.columns.size(); ++column) {
    std::size_t decimals = 0;
    double largest = 0;
    bool numeric = true;
    for (const std::vector<Value>& row : rows.rows) {
      numeric = numeric && !std::holds_alternative<std::string>(row[column]);
      largest = std::max(largest, std::abs(as_number(row[column]).value_or(0)));
      const std::string text = rounded ? number_text(as_number(row[column])) : "";
      if (contains(text, '.')) decimals = std::max(decimals, text.size() - text.find('.') - 1);
    }
    decimals = std::min<std::size_t>(decimals, std::max(2, decimals_for(largest, 4)));
    grid.numeric.push_back(numeric);
    for (std::size_t row = 0; row < rows.rows.size(); ++row) {
      const Value& value = rows.rows[row][column];
      const bool rounds = rounded && (is_null(value) || std::holds_alternative<double>(value));
      grid.rows[row].push_back(rounds ? number_text(as_number(value), decimals) : to_text(value));
    }
  }
  return grid;
}

std::vector<Grid> grids_of(const Table& table) {
  if (const auto* rows = std::get_if<Rows>(&table.content)) return {grid_of(*rows, true)};
  return grids_of(std::get<Comparison>(table.content));
}

std::optional<Grid> joint_grid_of(const Table& table) {
  const auto* comparison = std::get_if<Comparison>(&table.content);
  if (comparison == nullptr || comparison->side_by_side || !has_several_grids(*comparison))
    return std::nullopt;
  return side_by_side(*comparison);
}

}  // namespace shoplab
