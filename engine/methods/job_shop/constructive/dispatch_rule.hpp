#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "shoplab/catalog/search.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/methods/job_shop/constructive/dispatcher.hpp"
#include "shoplab/methods/job_shop/constructive/formula.hpp"

namespace shoplab {

/// Which of several equal candidates wins. Then the least Dispatcher::lead_time does, the lowest
/// machine, and a job's first operation.
enum class TieBreak : std::uint8_t { lowest, highest, longest_wait, random };

/// The least priority wins, and NULL goes last.
struct DispatchRule {
  std::function<double(const Candidate&)> priority{};
  Dispatcher::Scheme scheme = Dispatcher::Scheme::non_delay;
  bool needs_mean_time = false;
  /// Random numbers. In a shop that is known in advance, they go by the order of queues that hold
  /// every job.
  bool draws = false;
  TieBreak ties = TieBreak::highest;
  Rng* rng = nullptr;                ///< for TieBreak::random
  std::optional<Formula> formula{};  ///< in place of `priority`
  std::optional<Formula> routing{};
};

/// Takes a dispatcher's decisions by a rule. A machine that waits fills the wait with what came
/// first, as in Melo and Ronconi (2012).
class RuleChooser {
 public:
  explicit RuleChooser(DispatchRule rule) : rule_(std::move(rule)) {}

  int choice(const Dispatcher& dispatcher);

 private:
  int by_formula(Formula& formula, const Dispatcher& dispatcher);
  int by_function(const Dispatcher& dispatcher);
  int break_tie(const Dispatcher& dispatcher) const;

  DispatchRule rule_;
  std::vector<double> priorities_;
};

/// What a dispatcher needs to follow the rule.
Dispatcher::Options options_for(const DispatchRule& rule, const JobShop& shop,
                                const Realisation* future);

Schedule dispatch(const JobShop& shop, const DispatchRule& rule, Search& search,
                  const Realisation* future = nullptr);

}  // namespace shoplab
