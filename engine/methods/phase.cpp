#include "shoplab/methods/phase.hpp"

#include <variant>

#include "shoplab/model/bounds/lower_bound.hpp"

namespace shoplab {
namespace {

int operations_in(const FlowLine& line) { return line.jobs() * line.stages(); }
int operations_in(const JobShop& shop) { return shop.operations(); }

template <class Shop>
double unit_in(const Shop& shop, Objective objective) {
  const ObjectiveDefinition& goal = definition_of(objective);
  double work = 0;
  double weights = 0;
  for (Job job = 0; job < shop.jobs(); ++job) {
    work += shop.mean_processing(job);
    weights += static_cast<double>(goal.weight_of(shop, job));
  }
  const double time = std::max(work / operations_in(shop), 1.0);
  if (goal.tally == Tally::maximum) return time;
  return goal.term == Term::is_tardy ? 5 : time * std::max(weights, 1.0) / 5;
}

}  // namespace

Phase::Phase(const Problem& problem, Search& search)
    : search_(&search),
      known_(problem.known),
      bound_(problem.resumed != nullptr ? 0 : lower_bound(problem.instance, problem.objective)) {}

double Phase::spent() const {
  const Budget& budget = search_->budget();
  const std::int64_t planned = std::min(budget.iterations.value_or(INT64_MAX),
                                        budget.iterations_without_gain.value_or(INT64_MAX));
  const double counted = planned == INT64_MAX ? 0
                                              : static_cast<double>(search_->iterations()) /
                                                    std::max(static_cast<double>(planned), 1.0);
  const double timed = budget.seconds ? search_->seconds() / std::max(*budget.seconds, 1e-9) : 0;
  return std::min(std::max(counted, timed), 1.0);
}

Phase Phase::first(double share) const {
  Phase part = *this;
  part.from_ = std::min(spent(), to_);
  part.to_ = part.from_ + share * (to_ - part.from_);
  part.is_last_ = is_last_ && share >= 1;
  return part;
}

double Phase::progress() const {
  return to_ > from_ ? std::clamp((spent() - from_) / (to_ - from_), 0.0, 1.0) : 1;
}

bool Phase::is_over() {
  return is_optimal() || search_->out_of_time() || search_->stop_reason() != "completed" ||
         (!is_last_ && spent() >= to_);
}

bool Phase::is_optimal() const {
  const std::optional<Time> best = search_->best_cost();
  return best && *best <= bound_;
}

Solution Phase::solution(Answer best) const {
  return {.answer = std::move(best),
          .lower_bound = bound_,
          .stop_reason = is_optimal() ? "optimal" : ""};
}

double unit_of_cost(const FlowLine& line, Objective objective) { return unit_in(line, objective); }

double unit_of_cost(const Instance& instance, Objective objective) {
  return std::visit([&](const auto& shop) { return unit_in(shop, objective); }, instance);
}

}  // namespace shoplab
