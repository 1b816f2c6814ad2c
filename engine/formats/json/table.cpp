#include "shoplab/formats/json/table.hpp"
#include "shoplab/core/value.hpp"
#include "shoplab/formats/json/json_node.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace shoplab {
namespace {

class JsonTable {
 public:
  void add_row(const JsonNode& node, const std::optional<std::string>& name) {
    table_.rows.push_back({node.where().line});
    if (name) set("name", *name);
    add_cells("best_known", node);
  }

  Delimited table() && {
    for (Delimited::Row& row : table_.rows) row.cells.resize(table_.rows.front().cells.size());
    return std::move(table_);
  }

 private:
  void add_cells(const std::string& key, const JsonNode& node) {
    if (const auto* number = std::get_if<double>(&node.content())) set(key, to_text(*number));
    if (const auto* text = std::get_if<std::string>(&node.content())) set(key, *text);
    if (!std::holds_alternative<JsonNode::Members>(node.content())) return;
    for (const auto& [inner, value] : node.members()) add_cells(inner, value);
  }

  void set(const std::string& key, const std::string& text) {
    constexpr std::size_t most_columns = 200;
    Words& header = table_.rows.front().cells;
    const std::size_t column = std::ranges::find(header, key) - header.begin();
    if (column == most_columns) return;
    if (column == header.size()) header.push_back(key);
    Words& cells = table_.rows.back().cells;
    cells.resize(header.size());
    if (cells[column].empty()) cells[column] = text;
  }

  Delimited table_{.rows = {{1}}};
};

}  // namespace

Delimited table_from_json(const TextFile& file) {
  const JsonNode root = parse_json(file);
  JsonTable table;
  if (std::holds_alternative<JsonNode::Items>(root.content())) {
    for (const JsonNode& row : root.items("rows")) table.add_row(row, std::nullopt);
  } else {
    for (const auto& [name, row] : root.members()) table.add_row(row, name);
  }
  return std::move(table).table();
}

}  // namespace shoplab
