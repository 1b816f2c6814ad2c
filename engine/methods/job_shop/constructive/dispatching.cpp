// The eleven priority rules of Melo and Ronconi (2012), with the numbers of their equations.

#include "shoplab/methods/job_shop/constructive/dispatching.hpp"

#include <algorithm>
#include <limits>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/constructive/rule_method.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"

namespace shoplab {
namespace {

struct Weights {
  double alpha = 0;
  double beta = 0;
  bool due_by_later_work = false;
};

double real(Time time) { return static_cast<double>(time); }

/// Equation 1.
double modified_due(const Candidate& c) { return real(std::max(c.due, c.now + c.least_remaining)); }

/// Equation 3.
double composite(const Candidate& c, double alpha, double due) {
  return alpha * real(c.start) + std::max(real(c.start + c.time), due);
}

/// The bracket of equation 4.
double affinity_and_flexibility(const Candidate& c, double beta) {
  return 1 + beta * (c.affinity - c.flexibility);
}

struct Rule {
  std::string name;
  std::string summary;
  double (*priority)(const Candidate&, Weights);
  Weights
      defaults{};  ///< a rule has the weights that are not 0 here, and with alpha it looks ahead
};

std::vector<Rule> rules() {
  using C = const Candidate&;
  return {
      {"spt", "Shortest processing time.", [](C c, Weights) { return real(c.time); }},
      {"mst", "Minimum slack: the time to the due date less the remaining work.",
       [](C c, Weights) { return real(c.due - c.now) - c.mean_remaining; }},
      {"scr", "Smallest critical ratio: the time to the due date over the remaining work.",
       [](C c, Weights) {
         return c.mean_remaining > 0 ? real(c.due - c.now) / c.mean_remaining
                                     : std::numeric_limits<double>::lowest();
       }},
      {"edd", "Earliest due date.", [](C c, Weights) { return real(c.due); }},
      {"mdd", "Modified due date: the due date, or the job's earliest completion if that is later.",
       [](C c, Weights) { return modified_due(c); }},
      {"mod",
       "Modified operation due date: the operation's share of the due date, or its end if later.",
       [](C c, Weights) { return std::max(c.operation_due, real(c.now + c.time)); }},
      {"prtta",
       "As mod, and may wait for an operation, at a price for each unit of waiting.",
       [](C c, Weights w) {
         return composite(c, w.alpha,
                          w.due_by_later_work ? real(c.due) - c.later_work : c.operation_due);
       },
       {.alpha = 13}},
      {"cr",
       "Composite rule: as prtta, with the job's modified due date.",
       [](C c, Weights w) { return composite(c, w.alpha, modified_due(c)); },
       {.alpha = 91}},
      {"eddaf",
       "As edd, favouring fast machines and operations with few of them.",
       [](C c, Weights w) { return real(c.due) * affinity_and_flexibility(c, w.beta); },
       {.beta = 5}},
      {"mddaf",
       "As mdd, favouring fast machines and operations with few of them.",
       [](C c, Weights w) { return modified_due(c) * affinity_and_flexibility(c, w.beta); },
       {.beta = 5}},
      {"craf",
       "As cr, favouring fast machines and operations with few of them.",
       [](C c, Weights w) {
         return composite(c, w.alpha, modified_due(c)) * affinity_and_flexibility(c, w.beta);
       },
       {.alpha = 91, .beta = 0.1}},
  };
}

DispatchRule with_weights(const Rule& rule, Weights weights) {
  return {[priority = rule.priority, weights](const Candidate& candidate) {
            return priority(candidate, weights);
          },
          rule.defaults.alpha > 0 ? Dispatcher::Scheme::look_ahead : Dispatcher::Scheme::non_delay};
}

Method rule_method(const Rule& rule) {
  Parameters parameters;
  if (rule.defaults.alpha > 0) {
    parameters.push_back({.name = "alpha",
                          .type = type::Real{0, 1e6},
                          .fallback = rule.defaults.alpha,
                          .help = "the price of a late start",
                          .useful = type::Real{1, 1000}});
  }
  if (rule.defaults.beta > 0) {
    parameters.push_back({.name = "beta",
                          .type = type::Real{0, 1e6},
                          .fallback = rule.defaults.beta,
                          .help = "the weight of affinity and flexibility",
                          .useful = type::Real{0.01, 20}});
  }
  if (rule.name == "prtta") {
    parameters.push_back(
        {.name = "operation_due",
         .type = type::Choice{{"share", "later-work"}},
         .fallback = "share",
         .help = "its share of the job's due date, or that date less the mean work after it"});
  }
  const auto make = [rule](const Record& params, Rng& /*rng*/) {
    return with_weights(
        rule, {as_number(params["alpha"]).value_or(0), as_number(params["beta"]).value_or(0),
               to_text(params["operation_due"]) == "later-work"});
  };
  return with_rule({.name = rule.name,
                    .summary = rule.summary,
                    .citation = "Melo and Ronconi (2012)",
                    .revision = 1,
                    .parameters = parameters},
                   {.make = make,
                    .usual_ties = "highest",
                    .looks_ahead = rule.defaults.alpha > 0,
                    .needs_due_dates = rule.name != "spt"});
}

}  // namespace

Schedule best_dispatch(const JobShop& shop, Objective objective, Search& search) {
  if (shop.rules().ties_operations()) return timetable(shop, first_routes(shop), search);
  Schedule best;
  for (const Rule& rule : rules()) {
    if (!best.empty() && search.out_of_time()) break;
    Schedule schedule = dispatch(shop, with_weights(rule, rule.defaults), search);
    if (best.empty() ||
        schedule_cost(shop, schedule, objective) < schedule_cost(shop, best, objective))
      best = std::move(schedule);
  }
  return best;
}

[[gnu::cold]] void add_dispatching(Catalog& catalog) {
  for (const Rule& rule : rules()) catalog.methods.push_back(rule_method(rule));
}

}  // namespace shoplab
