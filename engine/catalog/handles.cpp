#include "shoplab/catalog/handles.hpp"
#include "shoplab/core/text.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <variant>

namespace shoplab {
namespace {

std::string one_of(Features features) { return join(words_for(features), " or "); }

}  // namespace

Refusal Handles::refusal(const Instance& instance, Objective objective) const {
  const bool is_line = std::holds_alternative<FlowLine>(instance);
  const std::optional<Features>& known = is_line ? flow_lines : job_shops;
  if (!known)
    return is_line ? "it needs a job shop, and this is a flow line"
                   : "it needs a flow line, and this is a job shop";
  const Features features = features_of(instance);
  // A method that looks at the objective must have learnt what earliness costs.
  Features harmless = objective_data;
  if (definition_of(objective).term == Term::deviation && objectives != Objectives::whatever())
    harmless = harmless - Features{Feature::earliness_weights};
  if (const Features unknown = features - *known - harmless; !unknown.empty())
    return fmt::format(
        "it takes no {} with {}{}", is_line ? "flow line" : "job shop", one_of(unknown),
        unknown == Features{Feature::permutation}         ? "; the variant non-permutation has none"
        : unknown == Features{Feature::earliness_weights} ? " under this objective"
                                                          : "");
  if (!needs.empty() && (features & needs).empty()) {
    return fmt::format("it needs {}, and the instance has none{}", one_of(needs),
                       needs.has(Feature::due_dates) ? "; due_factor adds them" : "");
  }
  if (objectives.has(objective)) return std::nullopt;
  return fmt::format("it does not minimise the {}", definition_of(objective).words);
}

std::string describe(const Handles& handles) {
  Words shops;
  if (handles.job_shops) shops.emplace_back("job shops");
  if (const std::optional<Features>& lines = handles.flow_lines) {
    shops.emplace_back(!lines->has(Feature::passing)       ? "permutation flow shops"
                       : !lines->has(Feature::permutation) ? "hybrid and non-permutation lines"
                                                           : "flow lines");
  }
  return join(shops, ", and ") + (handles.needs.empty() ? "" : ", with " + one_of(handles.needs));
}

}  // namespace shoplab
