#include "shoplab/methods/job_shop/constructive/rule_method.hpp"

#include <fmt/format.h>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {
namespace {

/// In the order of TieBreak.
const Words& tie_names() {
  static const Words names{"lowest", "highest", "longest-wait", "random"};
  return names;
}

DispatchRule with_settings(DispatchRule rule, const Record& params) {
  rule.ties = static_cast<TieBreak>(std::ranges::find(tie_names(), params.text("ties")) -
                                    tie_names().begin());
  rule.scheme = scheme_in(params, rule.scheme);
  if (params.has("routing")) rule.routing = formula_in(params, "routing");
  return rule;
}

DispatchRule rule_for(const RuleDeclaration& declaration, const Record& params, Rng& rng) {
  DispatchRule rule = with_settings(declaration.make(params, rng), params);
  rule.rng = &rng;
  return rule;
}

}  // namespace

DispatchRule formula_rule(const Record& params) {
  return with_settings(
      {.scheme = Dispatcher::Scheme::pairs, .formula = formula_in(params, "priority")}, params);
}

Parameter schedule_parameter() {
  return {.name = "schedule",
          .type = type::Choice{{"non-delay", "active", "appended", "gaps"}},
          .fallback = "non-delay",
          .help = "how the schedule is built; only a non-delay one reacts to a shop that changes"};
}

bool is_non_delay(const Record& params) { return params.text("schedule") == "non-delay"; }

Dispatcher::Scheme scheme_in(const Record& params, Dispatcher::Scheme non_delay) {
  const std::string name = to_text(params["schedule"]);
  if (name == "active") return Dispatcher::Scheme::active;
  if (name == "appended") return Dispatcher::Scheme::appended;
  return name == "gaps" ? Dispatcher::Scheme::gaps : non_delay;
}

Formula formula_in(const Record& params, std::string_view name) {
  try {
    return Formula(to_text(params[name]));
  } catch (const InputError& error) {
    throw InputError(fmt::format("in {}: {}", name, error.cause()));
  }
}

Refusal lacks_due_dates(const DispatchRule& rule, const Instance& instance) {
  const auto needs_due_dates = [](const std::optional<Formula>& formula) {
    return formula && (formula->uses(RuleTerm::dd) || formula->uses(RuleTerm::sl));
  };
  if ((needs_due_dates(rule.formula) || needs_due_dates(rule.routing)) && !has_due_dates(instance))
    return "DD and SL need due dates, and the instance has none; due_factor adds them";
  return std::nullopt;
}

Refusal rule_refusal(const DispatchRule& rule, const Problem& problem) {
  if (Refusal reason = lacks_due_dates(rule, problem.instance)) return reason;
  if (rule.scheme == Dispatcher::Scheme::gaps && features_of(problem.instance).has(Feature::setups))
    return "it fills no gaps where there are setups";
  if (const Features resources = features_of(problem.instance) & resource_features;
      !resources.empty() && !Dispatcher::takes_resources(rule.scheme))
    return fmt::format("with {}, its schedule must be non-delay or appended",
                       join(words_for(resources), " and "));
  return AsJobShop::refusal(problem);
}

[[gnu::cold]] Method with_rule(Method method, const RuleDeclaration& rule) {
  method.parameters.push_back({.name = "ties",
                               .type = type::Choice{tie_names()},
                               .fallback = std::string(rule.usual_ties),
                               .help = "which of several equal jobs goes first"});
  if (!rule.looks_ahead) {
    method.parameters.push_back(schedule_parameter());
    method.parameters.push_back(
        {.name = "routing",
         .type = type::Text{},
         .help = "a formula; an operation joins the queue of the machine where it is least"});
    method.reacts = is_non_delay;
  }
  method.prepare = [rule](Record params, const std::string& /*folder*/) {
    Rng rng(0);
    rule_for(rule, params, rng);
    return params;
  };
  method.refuses = [rule](const Problem& problem) {
    Rng rng(0);
    return rule_refusal(rule_for(rule, problem.params, rng), problem);
  };
  method.solve = [rule](const Problem& problem, Rng& rng, Search& search) {
    const AsJobShop view(problem.instance);
    return Solution{view.restore(dispatch(view.shop(), rule_for(rule, problem.params, rng), search,
                                          view.convert(problem.future).get()))};
  };
  method.stochastic_with = [](const Record& params) { return params.text("ties") == "random"; };
  const Features of_changes{Feature::online, Feature::chance};
  method.handles = AsJobShop::handles(
      Dispatcher::features - (rule.looks_ahead ? of_changes | resource_features : Features{}),
      Objectives::whatever(), rule.needs_due_dates ? Features{Feature::due_dates} : Features{});
  return method;
}

}  // namespace shoplab
