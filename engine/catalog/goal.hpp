#pragma once

#include <optional>
#include <string>

#include "shoplab/catalog/method.hpp"
#include "shoplab/catalog/outcome.hpp"

namespace shoplab {

/// What a run is judged by: one of shoplab's objectives, a metric of the user's checker, or several
/// of those.
class Goal {
 public:
  using Number = std::optional<ExactNumber>;

  Goal(Objective objective = Objective::makespan) : pursued_(objective) {}
  Goal(std::string metric, bool maximises) : metric_(std::move(metric)), maximises_(maximises) {}
  /// For a front.
  explicit Goal(std::vector<Aim> aims);

  /// With commas between several.
  std::string name() const;
  bool maximises() const { return maximises_; }
  /// Nothing for a checker's metric or a front, which have no bound, no published value and no
  /// notation.
  std::optional<Objective> objective() const {
    return metric_ || is_front() ? std::nullopt : std::optional(pursued_);
  }
  const std::optional<std::string>& metric() const { return metric_; }
  /// What shoplab's own methods minimise for it.
  Objective pursued() const { return pursued_; }
  /// Each goal for which the same search is run, with this one first.
  std::vector<Goal> alike() const;

  const std::vector<Aim>& aims() const { return aims_; }
  bool is_front() const { return !aims_.empty(); }
  /// The front's goal as this method meets it. It pursues one aim alone if it is told which, or if
  /// it finds no fronts; then that is the first that it takes. Throws InputError for another's
  /// name.
  Goal for_method(const Method& method, const std::optional<std::string>& wish) const;
  /// The name of that aim.
  const std::optional<std::string>& only() const { return only_; }
  Goal pursuing(const std::optional<std::string>& aim) const;
  /// What each answer of a front is judged by, or what a method for one objective is run for.
  Goal single() const;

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
  std::vector<Aim> aims_;
  std::optional<std::string> only_;
};

/// A value of each, with the signs that make lower better, and back.
std::vector<double> oriented(std::vector<double> values, std::span<const Aim> aims);

/// As a database keeps them, and back.
std::string to_json(std::span<const Aim> aims);
std::vector<Aim> aims_from_json(std::string_view json);

}  // namespace shoplab
