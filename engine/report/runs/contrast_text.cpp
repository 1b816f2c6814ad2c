#include "shoplab/report/runs/contrast_text.hpp"

#include <fmt/format.h>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/text_report.hpp"

namespace shoplab {
namespace {

std::string titled_rows(std::string_view title, Rows rows, Words headings) {
  if (rows.rows.empty()) return "";
  rows.columns = std::move(headings);
  return fmt::format("\n{}\n{}", wrapped(title, 0), grid_text(with_p_values(rows)));
}

std::string objects_of(const Rows& rows) {
  Words objects;
  for (const std::vector<Value>& row : rows.rows) objects.push_back(json_row(rows.columns, row));
  return json_array(objects);
}

}  // namespace

std::string contrast_text(const Contrast& contrast) {
  const auto [only_a, only_b] = contrast.alone;
  std::string text = wrapped(
      fmt::format(
          "A is {}, and B is {}. {} paired by content; {} with no partner{}.", contrast.names[0],
          contrast.names[1], counted(contrast.paired, "instance"), with_commas(only_a + only_b),
          only_a + only_b > 0
              ? fmt::format(", {} in A and {} in B", with_commas(only_a), with_commas(only_b))
              : ""),
      0);
  for (const std::string& note : contrast.notes) text += wrapped(note, 2);

  Rows setups = contrast.setups;
  for (std::vector<Value>& row : setups.rows) {
    if (is_null(row.front())) row.front() = "all";
  }
  text += setups.rows.empty() ? "\nNothing else differs in their setups.\n"
                              : titled_rows("What differs in their setups", setups,
                                            {"method", "setting", "A", "B"});
  text += titled_rows(fmt::format("Each instance's mean {}, with Wilcoxon's signed-rank test",
                                  replace_all(contrast.quantity, "_", " ")),
                      contrast.methods,
                      {"method", "instances", "A wins", "ties", "B wins", "mean A", "mean B",
                       "change, %", "p", "p (Holm)"});
  return text + titled_rows("The largest changes from A to B", contrast.changes,
                            {"method", "instance", "A", "B", "change, %"});
}

std::string contrast_json(const Contrast& contrast) {
  const auto [only_a, only_b] = contrast.alone;
  return json_object({{"a", to_json(contrast.names[0])},
                      {"b", to_json(contrast.names[1])},
                      {"of", to_json(contrast.quantity)},
                      {"paired", to_json(contrast.paired)},
                      {"unpaired", to_json(only_a + only_b)},
                      {"only_in_a", to_json(only_a)},
                      {"only_in_b", to_json(only_b)},
                      {"notes", to_json(contrast.notes)},
                      {"setups", objects_of(contrast.setups)},
                      {"methods", objects_of(contrast.methods)},
                      {"largest_changes", objects_of(contrast.changes)}}) +
         '\n';
}

}  // namespace shoplab
