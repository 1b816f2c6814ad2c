#include "shoplab/core/value.hpp"
#include "shoplab/formats/json/foreign.hpp"
#include "shoplab/formats/json/json_node.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

namespace shoplab {
namespace {

/// In the last row, under a heading that is added if it is new.
void set_cell(Delimited& table, const std::string& key, const std::string& text) {
  constexpr std::size_t most_columns = 200;
  Words& header = table.rows.front().cells;
  const std::size_t column = std::ranges::find(header, key) - header.begin();
  if (column == most_columns) return;
  if (column == header.size()) header.push_back(key);
  Words& cells = table.rows.back().cells;
  cells.resize(header.size());
  if (cells[column].empty()) cells[column] = text;
}

void add_cells(Delimited& table, const std::string& key, const JsonNode& node) {
  if (node.is<double>()) set_cell(table, key, to_text(node.real(key)));
  if (node.is<std::string>()) set_cell(table, key, std::get<std::string>(node.content()));
  if (!node.is<JsonNode::Members>()) return;
  for (const auto& [inner, value] : node.members()) add_cells(table, inner, value);
}

}  // namespace

Delimited table_from_json(const TextFile& file) {
  const JsonNode root = parse_json(file);
  Delimited table{.rows = {{1}}};
  const auto add_row = [&](const JsonNode& node, const std::optional<std::string>& name) {
    table.rows.push_back({node.where().line});
    if (name) set_cell(table, "name", *name);
    add_cells(table, "best_known", node);
  };
  if (root.is<JsonNode::Items>()) {
    for (const JsonNode& row : root.items("rows")) add_row(row, std::nullopt);
  } else {
    for (const auto& [name, row] : root.members()) add_row(row, name);
  }
  for (Delimited::Row& row : table.rows) row.cells.resize(table.rows.front().cells.size());
  return table;
}

}  // namespace shoplab
