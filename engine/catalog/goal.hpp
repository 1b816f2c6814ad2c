#pragma once

#include <optional>
#include <string>

#include "shoplab/catalog/outcome.hpp"
#include "shoplab/model/instance.hpp"

namespace shoplab {

/// What a run is judged by: one of shoplab's objectives, or a metric of the user's checker.
class Goal {
 public:
  using Number = std::optional<ExactNumber>;

  Goal(Objective objective = Objective::makespan) : pursued_(objective) {}
  Goal(std::string metric, bool maximises) : metric_(std::move(metric)), maximises_(maximises) {}

  std::string name() const { return metric_.value_or(std::string(name_of(pursued_))); }
  bool maximises() const { return maximises_; }
  /// Nothing for a checker's metric, which has no bound, no published value and no notation.
  std::optional<Objective> objective() const {
    return metric_ ? std::nullopt : std::optional(pursued_);
  }
  const std::optional<std::string>& metric() const { return metric_; }
  /// What shoplab's own methods minimise for it.
  Objective pursued() const { return pursued_; }
  /// Each goal for which the same search is run, with this one first.
  std::vector<Goal> alike() const;

  /// No schedule of the instance is better, as far as shoplab can tell.
  Number bound(const Instance& instance) const;
  /// What a cost of the pursued objective tells of the value.
  Number value_at(Time cost, const Instance& instance) const;
  /// Once the checker's metrics are among the extras. Throws RunFailure if it is not one of them.
  Number checked_value(const Outcome& outcome) const;

  bool beats(const Number& a, const Number& b) const { return maximises_ ? a > b : a < b; }
  /// An ok outcome as a point of a trace.
  Gain gain(const Outcome& outcome, std::int64_t iteration, double seconds) const;

  auto operator<=>(const Goal&) const = default;

 private:
  Objective pursued_ = Objective::makespan;
  std::optional<std::string> metric_;
  bool maximises_ = false;
};

}  // namespace shoplab
