#include "shoplab/methods/job_shop/as_job_shop.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

template <class Shop>
Time cost_in(const Shop& shop, const Schedule& schedule, Objective objective) {
  std::vector<Time> completions = shop.data().releases;
  completions.resize(shop.jobs());
  for (const Operation& op : schedule) completions[op.job] = std::max(completions[op.job], op.end);
  return cost_of(shop, completions, objective);
}

}  // namespace

Refusal AsJobShop::refusal(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  if (line != nullptr && !line->permutation() && std::ranges::max(line->data().processing) == 0)
    return "no job has an operation";
  const std::int64_t setups =
      line == nullptr
          ? std::ssize(std::get<JobShop>(problem.instance).data().setups)
          : (line->has_setups() ? std::int64_t{line->jobs()} * line->jobs() * line->machines() : 0);
  if (setups * rules_of(problem.instance).factories <= limits::setups) return std::nullopt;
  return "a matrix of setups for each machine would pass the limit on setup times";
}

Refusal AsJobShop::refusal_without_empty_jobs(const Problem& problem) {
  Refusal reason = refusal(problem);
  if (reason || Objectives::all().has(problem.objective) ||
      AsJobShop(problem.instance).cost_of_empty_jobs(problem.objective) == 0)
    return reason;
  return "it does not count the cost of a job that skips every stage";
}

Handles AsJobShop::handles(Features features, Objectives objectives, Features needs) {
  const Features of_lines = features - Features{Feature::open_routes, Feature::precedences};
  return {of_lines | Features{Feature::passing, Feature::unrelated_machines}, features, needs,
          objectives};
}

bool has_choices(const JobShop& shop) {
  return std::ranges::any_of(shop.data().routes, [](const JobShop::Route& route) {
    return std::ranges::any_of(route,
                               [](const JobShop::Choices& choices) { return choices.size() > 1; });
  });
}

Time schedule_cost(const JobShop& shop, const Schedule& schedule, Objective objective) {
  return cost_in(shop, schedule, objective);
}

Time schedule_cost(const Instance& instance, const Schedule& schedule, Objective objective) {
  return std::visit([&](const auto& shop) { return cost_in(shop, schedule, objective); }, instance);
}

}  // namespace shoplab
