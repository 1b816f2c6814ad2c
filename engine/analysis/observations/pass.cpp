#include "shoplab/analysis/observations/pass.hpp"

#include "shoplab/spec/methods/method_layout.hpp"

namespace shoplab {

const Observations& RunsPass::observe(const Scope& scope, std::span<const Measure> measures,
                                      const std::vector<Placed>& by, bool needs_more) {
  std::vector<std::string> key = labels_of(scope.methods_among(entrants_.settings));
  key.insert(key.end(),
             {scope.baseline.value_or(Placed{}).text, scope.where.value_or(Placed{}).text,
              scope.at.empty() ? "" : scope.at.front().name(),
              std::to_string(static_cast<int>(scope.missing.value_or(Missing::drop))),
              to_text(needs_more && !entrants_.unchecked.empty())});
  Observations& observations =
      observations_.try_emplace(key, Contest(scope, entrants_, expressions_, needs_more))
          .first->second;
  for (const Measure& measure : measures) observations.watch(measure, expressions_);
  for (const Placed& factor : by) observations.track(factor.text);
  return observations;
}

void RunsPass::add(const InstanceRuns& instance) {
  for (auto& [key, observations] : observations_) observations.add(instance);
}

}  // namespace shoplab
