#include "shoplab/spec/methods/method_layout.hpp"

#include <algorithm>

#include "shoplab/core/names.hpp"

namespace shoplab {
namespace {

Record levels_among(const Record& levels, std::span<const std::string> factors) {
  Record some;
  for (const std::string& factor : factors) {
    if (levels.has(factor)) some.set(factor, levels[factor]);
  }
  return some;
}

bool is_part_of(const Record& some, const Record& all) {
  return std::ranges::all_of(some,
                             [&](const Field& level) { return all[level.name] == level.value; });
}

}  // namespace

std::vector<std::string> method_factor_names(std::span<const MethodSetting> methods) {
  Words names;
  for (const MethodSetting& method : methods) {
    for (const Field& level : method.levels) add_once(names, level.name);
  }
  return names;
}

std::vector<std::string> labels_of(std::span<const MethodSetting> methods) {
  Words labels;
  for (const MethodSetting& method : methods) labels.push_back(method.label);
  return labels;
}

MethodLayout::MethodLayout(std::span<const MethodSetting> methods, const TableSpec& table) {
  const Words by = texts_of(table.by);
  const std::string baseline = table.scope.baseline.value_or(Placed{}).text;
  std::vector<Record> levels;
  std::vector<std::size_t> column_of;
  for (const MethodSetting& method : methods) {
    levels.push_back(method.label == baseline ? Record() : levels_among(method.levels, by));
    const std::string& column = levels.back().empty() ? method.label : method.family;
    column_of.push_back(std::ranges::find(columns, column) - columns.begin());
    if (column_of.back() == columns.size()) columns.push_back(column);
  }
  for (const Record& own : levels) {
    const auto is_finer = [&](const Record& other) {
      return other.size() > own.size() && is_part_of(own, other);
    };
    if (std::ranges::find(rows, own, &Row::levels) == rows.end() &&
        std::ranges::none_of(levels, is_finer))
      rows.push_back({own, std::vector<std::vector<int>>(columns.size())});
  }
  all.members.resize(columns.size());
  for (int method = 0; method < std::ssize(methods); ++method) {
    all.members[column_of[method]].push_back(method);
    for (Row& row : rows) {
      if (is_part_of(levels[method], row.levels)) row.members[column_of[method]].push_back(method);
    }
  }
}

}  // namespace shoplab
