#pragma once

#include <algorithm>
#include <cmath>

#include "shoplab/catalog/method.hpp"

namespace shoplab {

/// A stretch of a run's budget, for a solver that works in several steps or that cools down. It
/// ends early once the run has recorded a cost that is known to be optimal.
class Phase {
 public:
  /// All of the budget.
  Phase(const Problem& problem, Search& search);
  /// That without the lower bound, which takes long in a large shop.
  explicit Phase(Search& search) : search_(&search) {}

  /// From now, this share of what is left of the phase.
  Phase first(double share) const;

  /// From 0 to 1.
  double progress() const;
  bool is_over();
  /// As Search::next_iteration.
  bool next_iteration() { return !is_over() && search_->next_iteration(); }

  /// As Search::record.
  bool record(Time cost) { return search_->record(cost); }
  /// No solution that this phase can reach costs less.
  void raise_bound(Time bound) { bound_ = std::max(bound_, bound); }
  bool is_optimal() const;

  Search& search() const { return *search_; }
  /// See Problem::known.
  const Answer* known() const { return known_; }

  /// With the bound, and with "optimal" as its reason if it has reached that.
  Solution solution(Answer best) const;

 private:
  double spent() const;

  Search* search_;
  const Answer* known_ = nullptr;
  Time bound_ = 0;
  double from_ = 0;
  double to_ = 1;
  bool is_last_ = true;  ///< then only the search ends it, which may go on for as long as it gains
};

/// A solution in some form, with its cost.
template <class Form>
struct Costed {
  Form form{};
  Time cost = limits::cost;
};

/// Geometric cooling over a phase.
struct Cooling {
  double hot = 1;
  double cold = 1;

  double at(const Phase& phase) const { return hot * std::pow(cold / hot, phase.progress()); }
};

/// The greatest rise in cost that the rule of Metropolis accepts this time.
inline double tolerated_rise(double temperature, Rng& rng) {
  return -temperature * std::log(1 - rng.unit());
}

/// About what one processing time more, somewhere in a schedule, adds to the cost: the unit of
/// temperatures.
double unit_of_cost(const Instance& instance, Objective objective);
double unit_of_cost(const FlowLine& line, Objective objective);  ///< without a copy of the line

}  // namespace shoplab
