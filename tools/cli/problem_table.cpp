#include "shoplab/cli/problem_table.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {
namespace {

/// Methods that take the same problems.
struct Takers {
  Handles handles;
  Words names{};
};

std::vector<Takers> grouped(const std::vector<Method>& methods) {
  std::vector<Takers> groups;
  for (const Method& method : methods) {
    const auto same = std::ranges::find(groups, method.handles, &Takers::handles);
    (same != groups.end() ? *same : groups.emplace_back(Takers{method.handles}))
        .names.push_back(method.name);
  }
  return groups;
}

constexpr Features of_job_shops{Feature::open_routes, Feature::precedences};
constexpr Features of_lines{Feature::permutation, Feature::passing, Feature::no_idle,
                            Feature::unrelated_machines};

/// One word stands for all of the resources.
Words short_words_for(Features features) {
  if ((features & resource_features) != resource_features) return words_for(features);
  Words words = words_for(features - resource_features);
  words.emplace_back("resources");
  return words;
}

std::string features_text(const std::optional<Features>& features, Features impossible,
                          std::string_view plain) {
  if (!features) return "none";
  impossible = impossible | objective_data |
               Features{Feature::online, Feature::chance};  // any method can meet these
  const Words lacking = short_words_for(Features::whatever() - *features - impossible);
  const Words words = short_words_for(*features - impossible);
  if (lacking.empty()) return "all";
  if (lacking.size() < words.size()) return "all but " + join(lacking, ", ");
  return words.empty() ? std::string(plain) : join(words, ", ");
}

std::string objectives_text(Objectives taken) {
  if (taken == objectives_of_jobs) return "all of the jobs";
  Words words;
  for (const auto& [name, objective] : all_objectives) {
    if (taken.has(objective)) words.emplace_back(definition_of(objective).words);
  }
  return words.size() == all_objectives.size() ? "all" : join(words, ", ");
}

}  // namespace

std::string problem_table(const std::vector<Method>& methods, bool markdown) {
  const Words headings{"flow lines", "job shops", "needs", "objectives"};
  std::string text = markdown ? fmt::format("| methods | {} |\n| --- | --- | --- | --- | --- |\n",
                                            join(headings, " | "))
                              : "";
  for (const auto& [handles, names] : grouped(methods)) {
    const Words cells{features_text(handles.flow_lines, of_job_shops, "none"),
                      features_text(handles.job_shops, of_lines, "plain ones"),
                      join(short_words_for(handles.needs), " or "),
                      objectives_text(handles.objectives)};
    if (markdown) {
      text += fmt::format("| `{}` | {} |\n", join(names, "`, `"), join(cells, " | "));
      continue;
    }
    constexpr int indent = 14;
    text += wrapped(join(names, ", "), 0);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!cells[i].empty())
        text += fmt::format("  {:<{}}{}", headings[i], indent - 2,
                            wrapped(cells[i], indent).substr(indent));
    }
  }
  return text;
}

}  // namespace shoplab
