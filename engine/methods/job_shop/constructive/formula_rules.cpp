// Rules that are formulas: a user's own, and those that the dynamic job shop is known for.

#include <fmt/format.h>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/job_shop/constructive/rule_method.hpp"

namespace shoplab {
namespace {

DispatchRule rule_of(Formula formula) {
  return {.scheme = Dispatcher::Scheme::pairs, .formula = std::move(formula)};
}

struct NamedFormula {
  std::string name;
  std::string words;
  std::string formula;  ///< with a placeholder for each parameter
  std::string citation;
  Parameters parameters{};
};

Method method_of(const NamedFormula& rule) {
  const auto make = [formula = rule.formula](const Record& params, Rng& /*rng*/) {
    return rule_of(Formula(fill_placeholders(formula, params)));
  };
  Record names;
  for (const Parameter& parameter : rule.parameters) names.set(parameter.name, parameter.name);
  return with_rule(
      {.name = rule.name,
       .summary = fmt::format("{}: `{}`.", rule.words, fill_placeholders(rule.formula, names)),
       .citation = rule.citation,
       .revision = 1,
       .parameters = rule.parameters},
      {.make = make, .needs_due_dates = rule.formula.find("SL") != std::string::npos});
}

}  // namespace

[[gnu::cold]] void add_formula_rules(Catalog& catalog) {
  catalog.methods.push_back(
      with_rule({.name = "rule",
                 .summary = "A dispatching rule of your own, as a formula.",
                 .revision = 1,
                 .parameters = {{.name = "priority",
                                 .type = type::Text{},
                                 .required = true,
                                 .help = "a formula, such as 2*PT + WINQ; the least goes first"}}},
                {[](const Record& params, Rng& /*rng*/) { return formula_rule(params); }}));

  const std::vector<NamedFormula> rules{
      {"winq", "Least work in the next queue", "WINQ", "Panwalkar and Iskander (1977)"},
      {"pt-winq", "Processing time and work in the next queue", "PT + WINQ",
       "Holthaus and Rajendran (1997)"},
      {"2pt-winq-npt", "As pt-winq, with the time counted twice and the job's next time",
       "2*PT + WINQ + NPT", "Holthaus and Rajendran (2000)"},
      {"pt-winq-sl", "As pt-winq, with the slack of a job that will be late",
       "PT + WINQ + min(SL, 0)", "Holthaus and Rajendran (1997)"},
      {"covert",
       "Cost over time, where the cost grows as the slack shrinks",
       "-div(W, PT) * max(0, 1 - max(SL, 0) / ({k} * {b} * WKR))",
       "Carroll (1965)",
       {{.name = "k",
         .type = type::Real{0.001, 1e6},
         .fallback = 2.0,
         .help = "how far it looks ahead, in expected waiting times",
         .useful = type::Real{0.5, 10}},
        {.name = "b",
         .type = type::Real{0.001, 1e6},
         .fallback = 2.0,
         .help = "an operation is taken to wait this many times its own time",
         .useful = type::Real{0.5, 5}}}}};
  for (const NamedFormula& rule : rules) catalog.methods.push_back(method_of(rule));
}

}  // namespace shoplab
