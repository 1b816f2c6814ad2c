#include "shoplab/catalog/scenarios/scenario.hpp"

namespace shoplab {

Solution Course::play(const Method& method, const Problem& problem, Search& search) {
  Rng rng(static_cast<std::uint64_t>(problem.seed));
  return method.solve(problem, rng, search);
}

const std::vector<ScenarioKind>& scenario_kinds() {
  static const std::vector kinds{breakdown_kind()};
  return kinds;
}

Scenario::Scenario(const ScenarioKind& kind, const Record& given)
    : kind_(&kind), params_(resolve(kind.parameters, given)) {
  kind.validate(params_);
}

Refusal Scenario::refusal(const Instance& instance) const {
  return kind_ != nullptr ? kind_->refusal(params_, instance) : std::nullopt;
}

std::unique_ptr<Course> Scenario::course(const Instance& instance, const std::string& plan) const {
  return kind_ != nullptr ? kind_->course(params_, instance, plan)
                          : std::make_unique<Course>(instance);
}

}  // namespace shoplab
