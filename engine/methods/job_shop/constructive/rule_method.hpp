#pragma once

#include <functional>

#include "shoplab/catalog/method.hpp"
#include "shoplab/methods/job_shop/constructive/dispatcher.hpp"

namespace shoplab {

struct DispatchRule {
  std::function<double(const Candidate&)> priority;  ///< the lowest wins
  Dispatcher::Scheme scheme = Dispatcher::Scheme::non_delay;
  bool needs_mean_time = false;
  /// Random numbers. They go by the order of queues that hold every job, so it foresees all.
  bool draws = false;
  /// Of equal jobs the lowest wins, and not the highest. Of a job's operations, the first does.
  bool ties_to_lowest = false;
};

/// A machine that waits fills the wait with what came first, as in Melo and Ronconi (2012).
Schedule dispatch(const JobShop& shop, const DispatchRule& rule, Search& search);

/// What the declaration of a dispatching rule says beyond a Method's.
struct RuleDeclaration {
  std::function<DispatchRule(const Record& params, Rng& rng)> make;
  std::string_view usual_ties = "lowest";
  bool looks_ahead = false;  ///< then it has no choice of schedules
  bool needs_due_dates = false;
};

/// Adds the parameters that all rules have, what they handle, and how they solve.
Method with_rule(Method method, const RuleDeclaration& rule);

}  // namespace shoplab
