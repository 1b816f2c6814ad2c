#pragma once

#include "shoplab/model/features.hpp"
#include "shoplab/model/metrics.hpp"

#include <optional>
#include <string>

namespace shoplab {

/// Why a method cannot solve a problem, or nothing if it can.
using Refusal = std::optional<std::string>;

template <>
inline constexpr int classic_members<Objective> = 9;
using Objectives = EnumSet<Objective>;

/// For a method that has learnt a kind of objective, and so takes each one of that kind.
constexpr Objectives objectives_where(bool (*holds)(const ObjectiveDefinition&)) {
  Objectives set;
  for (const auto& [name, objective] : all_objectives)
    set.add(objective, holds(definition_of(objective)));
  return set;
}

/// For a method that counts costs by ObjectiveDefinition::with_job.
inline constexpr Objectives objectives_of_jobs =
    objectives_where([](const ObjectiveDefinition& goal) { return goal.term != Term::machines; });

/// The problems that a method takes. Any other is refused before the method sees it, so a new
/// feature or objective reaches no method until that method says so. Due dates and weights need no
/// mention.
struct Handles {
  /// The features that a flow line may have; nothing if the method takes no flow line.
  std::optional<Features> flow_lines =
      Features{Feature::permutation, Feature::passing, Feature::setups};
  std::optional<Features> job_shops = Features{Feature::releases};
  Features needs{};  ///< the instance must have one of these, if there are any
  Objectives objectives{Objective::makespan, Objective::total_flowtime, Objective::mean_flowtime,
                        Objective::total_tardiness};
  bool raw = false;  ///< a problem that only the user's checker understands; see Problem::raw

  Refusal refusal(const Instance& instance, Objective objective) const;

  bool operator==(const Handles&) const = default;
};

/// "flow lines and job shops, with setups".
std::string describe(const Handles& handles);

}  // namespace shoplab
