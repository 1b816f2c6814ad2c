#include "shoplab/methods/job_shop/constructive/rule_method.hpp"

#include <tuple>

#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {
namespace {

[[gnu::flatten]] int choice_of(const DispatchRule& rule, const Dispatcher& dispatcher) {
  // A rule that draws does so even for an only candidate, but not at an otherwise empty queue.
  if (dispatcher.candidates() == 1 && (!rule.draws || (dispatcher.queue_length() == 1 &&
                                                       rule.scheme != Dispatcher::Scheme::active)))
    return 0;
  const double mean_time = rule.needs_mean_time ? dispatcher.mean_time() : 0;
  int best = 0;
  double lowest = 0;
  std::pair<Job, int> best_tie;
  for (int which = 0; which < dispatcher.candidates(); ++which) {
    Candidate one = dispatcher.candidate(which);
    one.mean_time = mean_time;
    const double priority =
        dispatcher.fills_a_wait() ? static_cast<double>(one.arrival) : rule.priority(one);
    const std::pair tie(rule.ties_to_lowest ? one.job : -one.job, one.operation);
    if (which == 0 || priority < lowest || (priority == lowest && tie < best_tie))
      std::tie(best, lowest, best_tie) = std::tuple(which, priority, tie);
  }
  return best;
}

}  // namespace

Schedule dispatch(const JobShop& shop, const DispatchRule& rule, Search& search) {
  Dispatcher dispatcher(shop, rule.scheme, rule.draws);
  while (!search.out_of_time() && dispatcher.advance())
    dispatcher.choose(choice_of(rule, dispatcher));
  return std::move(dispatcher).finish();
}

Method with_rule(Method method, const RuleDeclaration& rule) {
  method.parameters.push_back({.name = "ties",
                               .type = type::Choice{{"lowest", "highest"}},
                               .fallback = std::string(rule.usual_ties),
                               .help = "which of several equal jobs goes first"});
  if (!rule.looks_ahead) {
    method.parameters.push_back(
        {.name = "schedule",
         .type = type::Choice{{"non-delay", "active"}},
         .fallback = "non-delay",
         .help = "active lets a machine wait, as in Giffler and Thompson (1960)"});
  }
  method.refuses = AsJobShop::refusal;
  method.solve = [make = rule.make](const Problem& problem, Rng& rng, Search& search) {
    DispatchRule made = make(problem.params, rng);
    made.ties_to_lowest = problem.params.text("ties") == "lowest";
    if (to_text(problem.params["schedule"]) == "active") made.scheme = Dispatcher::Scheme::active;
    const AsJobShop view(problem.instance);
    return Solution{view.restore(dispatch(view.shop(), made, search))};
  };
  method.handles =
      AsJobShop::handles(Dispatcher::features, Objectives::whatever(),
                         rule.needs_due_dates ? Features{Feature::due_dates} : Features{});
  return method;
}

}  // namespace shoplab
