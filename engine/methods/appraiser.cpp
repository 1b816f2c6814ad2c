#include "shoplab/methods/appraiser.hpp"

#include <utility>

namespace shoplab {

Appraiser::Appraiser(const Problem& problem, Search& search) : problem_(&problem) {
  if (definition_of(problem.objective).term == Term::deviation && !AsJobShop::refusal(problem) &&
      !rules_of(problem.instance).resources.any())
    timing_.emplace(view_.emplace(problem.instance, AsJobShop::Factories::kept), problem, &search);
}

Costed<Answer> Appraiser::appraise(Answer answer) {
  const Schedule schedule = schedule_of(problem_->instance, answer);
  Costed<Answer> found{std::move(answer),
                       schedule_cost(problem_->instance, schedule, problem_->objective)};
  if (!view_ || !timing_) return found;
  const OperationList list = timing_->list_of(view_->convert(schedule));
  const std::optional<Time> cost = timing_->cost(list, view_->shop().operations() + 1);
  if (cost && *cost < found.cost) found = {view_->restore(timing_->schedule(list)), *cost};
  return found;
}

}  // namespace shoplab
