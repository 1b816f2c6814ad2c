#include "shoplab/catalog/scenario.hpp"

#include <fmt/format.h>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"

namespace shoplab {

const Parameters& breakdown_parameters() {
  static const Parameters parameters{
      {.name = "stage", .type = type::Integer{1, limits::machines}, .fallback = 1},
      {.name = "machine", .type = type::Integer{1, limits::machines}, .fallback = 1},
      {.name = "at", .type = type::Real{0, 1}, .required = true},
      {.name = "repair", .type = type::Integer{0, INT32_MAX}},
      {.name = "repair_share", .type = type::Real{0, 1}},
  };
  return parameters;
}

Record resolve_breakdown(const Record& given) {
  Record resolved = resolve(breakdown_parameters(), given);
  if (resolved.has("repair") && resolved.has("repair_share"))
    throw InputError("give repair or repair_share, not both");
  return resolved;
}

Refusal breakdown_refusal(const Record& breakdown, const Instance& instance) {
  const auto* line = std::get_if<FlowLine>(&instance);
  if (line == nullptr) return "a breakdown needs a flow line, and this is a job shop";
  const Features unknown =
      features_beyond(*line, {Feature::permutation, Feature::passing, Feature::setups});
  if (!unknown.empty())
    return "a breakdown cannot be combined with " + join(words_for(unknown), " or ");
  const int stage = breakdown.integer("stage");
  if (stage > line->stages()) return fmt::format("the line has no stage {}", stage);
  const int machines = line->machines_at(stage - 1);
  if (breakdown.integer("machine") > machines)
    return fmt::format("stage {} has no machine {}", stage, breakdown.integer("machine"));
  if (machines > 1 || breakdown.has("repair") || breakdown.has("repair_share")) return std::nullopt;
  return fmt::format("the only machine of stage {} fails for good", stage);
}

Outage outage_of(const Record& breakdown, const FlowLine& line, Time static_makespan) {
  const auto share = [&](std::string_view name) {
    return scaled_down(static_cast<double>(static_makespan), breakdown.real(name));
  };
  Outage outage{
      line.first_machine(breakdown.integer("stage") - 1) + breakdown.integer("machine") - 1,
      share("at")};
  if (breakdown.has("repair")) outage.until = outage.from + breakdown.integer("repair");
  if (breakdown.has("repair_share")) outage.until = outage.from + share("repair_share");
  return outage;
}

HitPlan hit_plan(const Instance& line, const Record& breakdown, const std::string& packed_plan) {
  HitPlan plan{schedule_of(line, unpack_answer(line, packed_plan))};
  for (const Operation& op : plan.schedule) plan.makespan = std::max(plan.makespan, op.end);
  plan.outage = outage_of(resolve_breakdown(breakdown), std::get<FlowLine>(line), plan.makespan);
  return plan;
}

}  // namespace shoplab
