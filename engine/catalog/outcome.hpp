#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shoplab/catalog/search.hpp"
#include "shoplab/catalog/status.hpp"
#include "shoplab/core/exact_number.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab {

/// What a method gave besides its answer, before a user's checker saw that.
struct Unjudged {
  Record extras{};
  std::string stop_reason{};
  bool was_chosen = false;  ///< the checker chose the answer among several
};

/// One answer of a front.
struct FrontPoint {
  std::vector<double> values{};  ///< of the objectives, in the order of the spec
  Record metrics{};              ///< shoplab's, with a mean as its total
  Record extras{};               ///< a checker's metrics

  bool operator==(const FrontPoint&) const = default;
};

/// What is kept of a run. Only an `ok` run has a value and metrics. It has a schedule, and so does
/// one whose only answer a user's checker has refused.
struct Outcome {
  Status status = Status::failed;
  std::string stop_reason{};  ///< why a search ended, or why the run is not ok
  std::optional<ExactNumber> value{};
  std::optional<Metrics> metrics{};
  std::optional<ExactNumber> lower_bound{};
  Record extras{};
  double cpu_seconds = 0;
  double wall_seconds = 0;
  std::string schedule{};     ///< see pack_answer; the JSON of an answer to a raw problem
  std::string static_plan{};  ///< the plan that a scenario hit, packed likewise
  std::vector<Gain> trace{};
  bool over_budget = false;  ///< see Search::over_budget
  /// A quoted value is ok without metrics and a schedule. This is the metric that it stands for.
  std::optional<Objective> quoted{};
  std::optional<double> startup_seconds{};  ///< see Solution
  std::string environment{};
  bool is_thinned = false;             ///< the trace has only some of the gains
  std::optional<Unjudged> unjudged{};  ///< with a schedule and a user's checker
  /// Over several scenarios: the metrics whose mean is no whole number. `metrics` has them rounded
  /// down.
  Record fractions{};
  /// With several objectives. There is then no value, each metric is the least that a point has,
  /// and `schedule` has that of each point, as pack_list gives it.
  std::vector<FrontPoint> front{};
};

}  // namespace shoplab
