#include "shoplab/spec/methods/plan_configurations.hpp"

#include <fmt/format.h>
#include <cmath>
#include <map>

#include <tuple>
#include <utility>
#include "shoplab/core/names.hpp"
#include "shoplab/store/sqlite/expression.hpp"

namespace shoplab {
namespace {

/// A limit of a budget, with the variables of its block.
struct Limit {
  const YamlNode* node;
  Record own;
  Expression expression;

  Record variables_with(Record of_instance) const {
    of_instance.set_all(own);
    return of_instance;
  }
};

/// A limit for one instance. Counts are rounded, and seconds too, to the microsecond, so that
/// `0.003 * jobs` and `jobs * 3 / 1000.0` are the same budget.
Value limit_value(Limit& limit, const Record& variables) {
  return located(limit.node->where, [&] {
    const auto number = as_number(limit.expression.evaluate(limit.variables_with(variables)));
    if (!number || *number <= 0) {
      throw InputError(fmt::format(
          "for {} this is {}, but a budget must be above 0{}", to_text(variables["instance"]),
          number ? to_text(*number) : "no number",
          number == 0 ? "; SQL divides whole numbers without a fraction, so write 1000.0" : ""));
    }
    const double unit = limit.node->key == "seconds" ? 1e6 : 1;
    return parse_value(named(budget_parameters(), limit.node->key, "limit"),
                       to_text(std::round(*number * unit) / unit));
  });
}

/// As `machines / 2` does for 5 machines.
bool drops_a_fraction(Limit& limit, const Record& of_instance) {
  Record variables = limit.variables_with(of_instance);
  const auto as_written = as_number(limit.expression.evaluate(variables));
  Words numbers = names_of(limit.own);
  numbers.insert(numbers.end(), {"jobs", "stages", "machines"});
  for (const std::string& name : numbers) {
    if (const auto number = as_number(variables[name])) variables.set(name, *number);
  }
  return as_written != as_number(limit.expression.evaluate(variables));
}

void warn_of_whole_division(Plan& plan, Limit& limit) {
  if (limit.node->key != "seconds" || !contains(limit.node->text(), '/')) return;
  for (const PlannedInstance& instance : plan.instances) {
    if (instance.number > 1 || !drops_a_fraction(limit, plan.variables_of(instance))) continue;
    const std::string warning = fmt::format(
        "{}: SQL divides whole numbers without a fraction, which changes the budget of "
        "{}; write 2.0 for 2 to keep it",
        to_text(limit.node->where), plan.name_of(instance));
    add_once(plan.warnings, warning);
    return;
  }
}

InstanceNames names_in_plan(const Plan& plan, const PlannedInstance& instance) {
  const InstanceClass& group = plan.class_of(instance);
  const std::string name = plan.name_of(instance);
  return {name,
          group.numbered || group.plain_name.empty() ? name : group.plain_name,
          group.published.known_as,
          {{"variant", group.factors["variant"]},
           {"factories", group.factors.has("factories") ? group.factors["factories"] : Value(1)},
           {"objective", group.goal.name()}},
          group.factors.has("folder") ? to_text(group.factors["folder"]) : "",
          1,
          names_of(group.goal.aims())};
}

/// The limits that differ, and the indices of each variant's among them.
struct BudgetLimits {
  std::vector<Limit> all{};
  std::vector<std::vector<std::size_t>> of_variant{};
};

BudgetLimits limits_of(const Plan& plan, const std::vector<MethodVariant>& variants) {
  BudgetLimits limits;
  std::map<std::tuple<std::string, std::string, std::string>, std::size_t> index_of;
  for (const MethodVariant& variant : variants) {
    std::vector<std::size_t>& indices = limits.of_variant.emplace_back();
    for (const YamlNode* node : variant.budget) {
      const auto [entry, is_new] = index_of.try_emplace(
          {node->key, node->text(), to_text(variant.variables)}, limits.all.size());
      indices.push_back(entry->second);
      if (!is_new) continue;
      Words names = variable_names(plan.classes);
      for (const Field& own : variant.variables) add_once(names, own.name);
      limits.all.push_back({node, variant.variables,
                            located(node->where, [&] { return Expression(node->text(), names); })});
    }
  }
  return limits;
}

/// A name can be a factor of the instances or of the methods, and the instances have the first
/// claim.
PlannedMethod without_levels(PlannedMethod method, const Words& names) {
  for (const Field& level : std::exchange(method.levels, {})) {
    if (!contains(names, level.name)) method.levels.set(level.name, level.value);
  }
  return method;
}

/// Fills in a plan's configurations and lineups, with each configuration once.
class Lineups {
 public:
  Lineups(Plan& plan, const std::vector<MethodVariant>& variants, const Parameters& of_checker)
      : plan_(&plan),
        variants_(&variants),
        of_checker_(&of_checker),
        budgets_(limits_of(plan, variants)) {
    for (const MethodVariant& variant : variants) {
      if (const auto& per_instance = variant.planned.method->per_instance)
        own_params_[&variant] =
            located(variant.where, [&] { return per_instance(variant.params); });
    }
  }

  int of(const PlannedInstance& instance) {
    std::vector<Value> values;
    const Record variables = budgets_.all.empty() ? Record() : plan_->variables_of(instance);
    for (Limit& limit : budgets_.all) values.push_back(limit_value(limit, variables));
    if (!own_params_.empty()) lineup_index_.clear();
    const auto [entry, is_new] =
        lineup_index_.try_emplace({plan_->class_of(instance).goal, values}, plan_->lineups.size());
    if (is_new) plan_->lineups.push_back(lineup_for(instance, values));
    return entry->second;
  }

  std::vector<Limit>& limits() { return budgets_.all; }

 private:
  std::vector<int> lineup_for(const PlannedInstance& instance, const std::vector<Value>& values) {
    std::vector<int> lineup;
    for (const MethodVariant& variant : *variants_) {
      Record limits;
      for (const std::size_t limit : budgets_.of_variant[lineup.size()])
        limits.set(budgets_.all[limit].node->key, values[limit]);
      if (!is_null(variant.clock)) limits.set("clock", variant.clock);
      std::vector<int> indices;
      for (const Record& params : params_on(instance, variant))
        indices.push_back(
            configuration_for(variant, params, plan_->class_of(instance).goal, limits));
      if (indices.size() > 1)
        plan_->own_replicates.try_emplace(std::pair<int, int>(plan_->lineups.size(), lineup.size()),
                                          indices);
      lineup.push_back(indices.front());
    }
    return lineup;
  }

  /// Of each replicate that the instance has of its own, or else of all.
  std::vector<Record> params_on(const PlannedInstance& instance,
                                const MethodVariant& variant) const {
    const auto own = own_params_.find(&variant);
    if (own == own_params_.end()) return {variant.params};
    std::vector<Record> all;
    InstanceNames names = names_in_plan(*plan_, instance);
    for (int replicates = 1; names.replicate <= replicates; ++names.replicate) {
      const Record more = located(variant.where, [&] { return own->second(names); });
      if (more.has("replicates")) replicates = more.integer("replicates");
      all.emplace_back(variant.params).set_all(more);
    }
    return all;
  }

  int configuration_for(const MethodVariant& variant, const Record& params, const Goal& goal,
                        const Record& limits) {
    const Method& method = *variant.planned.method;
    const auto budget = limits.empty() ? std::nullopt : std::optional(budget_from(limits));
    const Configuration configuration = with_checker(
        configure(method, params,
                  located(variant.where, [&] { return goal.for_method(method, variant.pursues); }),
                  budget),
        *of_checker_, plan_->checker);
    const auto index = variant.scenario.hits_static_plan()
                           ? std::optional(index_of(configuration, std::nullopt))
                           : std::nullopt;
    return index_of(with_scenario(method, configuration, variant.scenario), index);
  }

  int index_of(const Configuration& configuration, std::optional<int> static_index) {
    const auto [entry, is_new] =
        configuration_index_.emplace(configuration.key, plan_->configurations.size());
    if (is_new) {
      plan_->configurations.push_back(configuration);
      plan_->static_configurations.push_back(static_index.value_or(entry->second));
    }
    return entry->second;
  }

  Plan* plan_;
  const std::vector<MethodVariant>* variants_;
  const Parameters* of_checker_;
  BudgetLimits budgets_;
  std::map<const MethodVariant*, std::function<Record(const InstanceNames&)>> own_params_;
  std::map<std::string, int> configuration_index_;
  std::map<std::pair<Goal, std::vector<Value>>, int> lineup_index_;
};

}  // namespace

void plan_configurations(Plan& plan, const std::vector<MethodVariant>& variants,
                         const Parameters& of_checker) {
  plan.methods.clear();
  plan.configurations.clear();
  plan.static_configurations.clear();
  plan.lineups.clear();
  plan.own_replicates.clear();
  const Words of_instances = factor_names(plan.classes);
  for (const MethodVariant& variant : variants)
    plan.methods.push_back(without_levels(variant.planned, of_instances));

  Lineups lineups(plan, variants, of_checker);
  for (PlannedInstance& instance : plan.instances) instance.lineup = lineups.of(instance);
  for (Limit& limit : lineups.limits())
    located(limit.node->where, [&] { warn_of_whole_division(plan, limit); });
}

}  // namespace shoplab
