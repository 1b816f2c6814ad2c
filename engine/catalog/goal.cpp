#include "shoplab/catalog/goal.hpp"

#include <fmt/format.h>

#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"

namespace shoplab {

Goal::Goal(std::vector<Aim> aims) : aims_(std::move(aims)) {
  const auto own =
      std::ranges::find_if(aims_, [](const Aim& aim) { return aim.objective.has_value(); });
  if (own != aims_.end()) pursued_ = own->objective.value_or(pursued_);
}

std::string Goal::name() const {
  return is_front() ? join(names_of(aims_), ", ")
                    : metric_.value_or(std::string(name_of(pursued_)));
}

Goal Goal::for_method(const Method& method, const std::optional<std::string>& wish) const {
  if (wish && !is_front())
    throw InputError("`pursues` chooses one of several `objectives`, and the spec has none");
  if (wish && method.per_instance)
    throw InputError(method.name + " quotes whole fronts, so it takes no `pursues`");
  if (wish) {
    const Aim& aim = named_in_any_case(aims_, *wish, "objective");
    if (!aim.objective && method.fronts != Method::Fronts::of_any)
      throw InputError(
          fmt::format("{} cannot pursue {}, which only the checker knows", method.name, aim.name));
    return pursuing(aim.name);
  }
  if (!is_front()) return *this;
  const auto own =
      std::ranges::count_if(aims_, [](const Aim& aim) { return aim.objective.has_value(); });
  if (method.fronts == Method::Fronts::of_any ||
      (method.fronts == Method::Fronts::of_shoplab && own > 1))
    return *this;
  const auto taken = std::ranges::find_if(aims_, [&](const Aim& aim) {
    return aim.objective && method.handles.objectives.has(*aim.objective);
  });
  return pursuing(taken != aims_.end() ? taken->name : std::string(name_of(pursued_)));
}

Goal Goal::pursuing(const std::optional<std::string>& aim) const {
  Goal goal = *this;
  goal.only_ = aim;
  if (const Aim* chosen = aim ? find_named(aims_, *aim) : nullptr)
    goal.pursued_ = chosen->objective.value_or(Objective::makespan);
  return goal;
}

Goal Goal::single() const {
  if (!is_front()) return *this;
  const Aim* chosen = only_ ? find_named(aims_, *only_) : nullptr;
  return chosen != nullptr && !chosen->objective ? Goal(chosen->name, chosen->maximises)
                                                 : Goal(pursued_);
}

std::vector<double> oriented(std::vector<double> values, std::span<const Aim> aims) {
  for (std::size_t axis = 0; axis < aims.size(); ++axis)
    values.at(axis) = aims[axis].oriented(values.at(axis));
  return values;
}

std::string to_json(std::span<const Aim> aims) {
  Record senses;
  for (const Aim& aim : aims)
    senses.set(aim.name, aim.objective ? "shoplab" : aim.maximises ? "maximised" : "minimised");
  return to_json(senses);
}

std::vector<Aim> aims_from_json(std::string_view json) {
  std::vector<Aim> aims;
  for (const auto& [name, sense] : record_from_json(json)) {
    aims.push_back({name, std::nullopt, sense == Value("maximised")});
    if (sense == Value("shoplab"))
      aims.back().objective = named(all_objectives, name, "objective").objective;
  }
  return aims;
}

std::vector<Goal> Goal::alike() const {
  if (!metric_) return {*this};
  return {*this, Goal(*metric_, !maximises_)};
}

Goal::Number Goal::bound(const Instance& instance) const {
  return !objective() ? std::nullopt : value_at(lower_bound(instance, pursued_), instance);
}

Goal::Number Goal::value_at(Time cost, const Instance& instance) const {
  if (!objective()) return std::nullopt;
  if (!is_mean(pursued_)) return cost;
  return value_of(cost, pursued_, counted_size(instance).jobs);
}

Goal::Number Goal::checked_value(const Outcome& outcome) const {
  if (!metric_) return outcome.value;
  if (const Number value = exact_number(outcome.extras[*metric_])) return value;
  const bool is_also_ours = find_named(all_objectives, *metric_) != nullptr;
  throw RunFailure(
      Status::failed,
      fmt::format(
          "the checker gives no number {}, the objective; it gives {}{}", in_quotes(*metric_),
          printable(to_text(outcome.extras)),
          is_also_ours ? "; for shoplab's, move `objective` into the block of instances" : ""));
}

Gain Goal::gain(const Outcome& outcome, std::int64_t iteration, double seconds) const {
  if (!metric_) return {iteration, seconds, cost_of(*outcome.metrics, pursued_)};
  const Value value = exact_value(outcome.value);
  const auto* whole = std::get_if<std::int64_t>(&value);
  return whole != nullptr ? Gain{iteration, seconds, *whole}
                          : Gain{iteration, seconds, 0, as_number(value)};
}

}  // namespace shoplab
