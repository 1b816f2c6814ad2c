#pragma once

#include "shoplab/model/rules.hpp"
#include "shoplab/model/types.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

namespace shoplab {

/// Those of due dates are there where the instance has due dates, and the weighted ones unless they
/// reach limits::cost.
struct Metrics {
  Time makespan = 0;
  Time total_flowtime = 0;  ///< completion less release, over all jobs
  std::optional<Time> total_tardiness{};
  /// The time that machines wait between their first and last job, blocked or empty. A setup is not
  /// waiting.
  Time idle_gap = 0;
  std::optional<Time> total_weighted_tardiness{};
  std::optional<Time> total_weighted_flowtime{};
  std::optional<Time> max_tardiness{};
  std::optional<Time> tardy_jobs{};
  std::optional<Time> total_earliness_tardiness{};
  /// Those that came after release 0.3; ask metric_of for them. An older run has none.
  struct Later : std::array<std::optional<Time>, 8> {
    /// As far as both have them.
    constexpr bool operator==(const Later& other) const {
      return std::ranges::equal(*this, other, [](auto a, auto b) { return !a || !b || a == b; });
    }
  } later{};

  bool operator==(const Metrics&) const = default;
};

enum class Objective : std::uint8_t {
  makespan,
  total_flowtime,
  mean_flowtime,
  total_tardiness,
  total_weighted_tardiness,
  total_weighted_flowtime,
  max_tardiness,
  tardy_jobs,
  total_earliness_tardiness,
  idle_gap,
  total_completion,
  max_workload,
  max_flowtime,
  mean_tardiness,
  mean_weighted_tardiness,
  total_workload,
  total_setup,
  energy,
};

/// What an objective asks of each job, or that it asks the machines.
enum class Term : std::uint8_t {
  completion,
  flowtime,
  tardiness,
  is_tardy,   ///< 1 or 0
  deviation,  ///< from the due date, in either direction
  machines,
};

/// What a machine does between the start of its first operation's setup and the end of its last.
struct MachineUse {
  Time processing = 0;
  Time setups = 0;
  Time idle = 0;  ///< blocked or empty
  Power power{};
};

/// How an objective puts the terms together.
enum class Tally : std::uint8_t { maximum, sum, mean, weighted_sum };

/// The one declaration of an objective, which is a metric of every run too. The checker, the
/// bounds, the methods, the database's columns and the reports work from it.
struct ObjectiveDefinition {
  std::string_view name;
  std::string_view words;
  std::string_view notation;
  Term term;
  Tally tally;
  /// For those that have a member.
  std::variant<Time Metrics::*, std::optional<Time> Metrics::*> metric{};
  Time (*of_machine)(const MachineUse&) = nullptr;  ///< for Term::machines
  /// Set for a mean over the jobs. Methods minimise this total, and the database stores it.
  std::optional<Objective> mean_of{};

  constexpr bool needs_due_dates() const {
    return term == Term::tardiness || term == Term::is_tardy || term == Term::deviation;
  }

  constexpr bool needs_powers() const {
    return term == Term::machines && tally == Tally::weighted_sum;
  }

  constexpr bool is_makespan() const { return term == Term::completion && tally == Tally::maximum; }

  /// The date from which the job's term counts.
  template <class Shop>
  constexpr Time origin_of(const Shop& shop, Job job) const {
    if (term == Term::completion) return 0;
    return term == Term::flowtime ? shop.release(job) : shop.due_date(job);
  }

  /// What the job's term is multiplied by.
  template <class Shop>
  constexpr Time weight_of(const Shop& shop, Job job) const {
    return tally == Tally::weighted_sum ? shop.weight(job) : 1;
  }

  /// The cost with one more job, which completes then. A mean is handled as its total.
  template <class Shop>
  constexpr Time with_job(Time cost, const Shop& shop, Job job, Time completion) const {
    Time part = completion - origin_of(shop, job);
    if (term == Term::is_tardy) part = part > 0 ? 1 : 0;
    if constexpr (requires { shop.earliness_weight(job); }) {
      if (term == Term::deviation && part < 0)
        return with_product(cost, -part, shop.earliness_weight(job));
    }
    part = std::max(part, term == Term::deviation ? -part : 0);
    if (tally == Tally::maximum) return std::max(cost, part);
    return tally == Tally::weighted_sum ? with_product(cost, part, shop.weight(job)) : cost + part;
  }

  constexpr Time with_machine(Time cost, const MachineUse& use) const {
    return tally == Tally::maximum ? std::max(cost, of_machine(use))
                                   : with_product(cost, of_machine(use), 1);
  }

  /// cost + part * weight, but at most limits::cost.
  static constexpr Time with_product(Time cost, Time part, Time weight) {
    __extension__ using Wide = __int128;
    return static_cast<Time>(std::min(cost + Wide{part} * weight, Wide{limits::cost}));
  }
};

constexpr Time workload(const MachineUse& use) { return use.processing; }
constexpr Time setup_time(const MachineUse& use) { return use.setups; }
constexpr Time energy_use(const MachineUse& use) {
  const Time busy =
      ObjectiveDefinition::with_product(0, use.processing + use.setups, use.power.busy);
  return ObjectiveDefinition::with_product(busy, use.idle, use.power.idle);
}

/// In the order of Objective.
inline constexpr auto all_definitions = std::to_array<ObjectiveDefinition>({
    {"makespan", "makespan", "Cmax", Term::completion, Tally::maximum, &Metrics::makespan},
    {"total_flowtime", "total flow time", "sum Fj", Term::flowtime, Tally::sum,
     &Metrics::total_flowtime},
    {"mean_flowtime", "mean flow time", "mean Fj", Term::flowtime, Tally::mean,
     &Metrics::total_flowtime, nullptr, Objective::total_flowtime},
    {"total_tardiness", "total tardiness", "sum Tj", Term::tardiness, Tally::sum,
     &Metrics::total_tardiness},
    {"total_weighted_tardiness", "total weighted tardiness", "sum wjTj", Term::tardiness,
     Tally::weighted_sum, &Metrics::total_weighted_tardiness},
    {"total_weighted_flowtime", "total weighted flow time", "sum wjFj", Term::flowtime,
     Tally::weighted_sum, &Metrics::total_weighted_flowtime},
    {"max_tardiness", "maximum tardiness", "Tmax", Term::tardiness, Tally::maximum,
     &Metrics::max_tardiness},
    {"tardy_jobs", "number of tardy jobs", "sum Uj", Term::is_tardy, Tally::sum,
     &Metrics::tardy_jobs},
    {"total_earliness_tardiness", "total earliness and tardiness", "sum wj(Ej+Tj)", Term::deviation,
     Tally::weighted_sum, &Metrics::total_earliness_tardiness},
    {"idle_gap", "idle gap", "sum Ii", Term::machines, Tally::sum, &Metrics::idle_gap,
     [](const MachineUse& use) { return use.idle; }},
    {"total_completion", "total completion time", "sum Cj", Term::completion, Tally::sum},
    {"max_workload", "greatest workload", "Wmax", Term::machines, Tally::maximum, {}, workload},
    {"max_flowtime", "maximum flow time", "Fmax", Term::flowtime, Tally::maximum},
    {"mean_tardiness",
     "mean tardiness",
     "mean Tj",
     Term::tardiness,
     Tally::sum,
     {},
     nullptr,
     Objective::total_tardiness},
    {"mean_weighted_tardiness",
     "mean weighted tardiness",
     "mean wjTj",
     Term::tardiness,
     Tally::weighted_sum,
     {},
     nullptr,
     Objective::total_weighted_tardiness},
    {"total_workload", "total workload", "sum Wi", Term::machines, Tally::sum, {}, workload},
    {"total_setup", "total setup time", "sum s", Term::machines, Tally::sum, {}, setup_time},
    {"energy", "energy", "TEC", Term::machines, Tally::weighted_sum, {}, energy_use},
});

constexpr const ObjectiveDefinition& definition_of(Objective objective) {
  return all_definitions[static_cast<std::size_t>(objective)];
}

constexpr std::string_view name_of(Objective objective) { return definition_of(objective).name; }

constexpr bool is_mean(Objective objective) { return definition_of(objective).mean_of.has_value(); }

/// The objective itself, or the total of which it is the mean.
constexpr Objective total_of(Objective objective) {
  return definition_of(objective).mean_of.value_or(objective);
}

struct NamedObjective {
  std::string_view name;
  Objective objective;
};

/// The first so many objectives, as `entry` gives each.
template <std::size_t Count>
constexpr auto list_objectives(const auto& entry) {
  std::array<decltype(entry(Objective{})), Count> list{};
  for (std::size_t i = 0; i < Count; ++i) list[i] = entry(static_cast<Objective>(i));
  return list;
}

constexpr NamedObjective with_name(Objective objective) { return {name_of(objective), objective}; }

inline constexpr auto all_objectives = list_objectives<all_definitions.size()>(with_name);

/// The objectives of release 0.3, which are all of the jobs. A user's checker cannot take their
/// names.
inline constexpr auto objectives = list_objectives<9>(with_name);
inline constexpr auto objective_definitions =
    list_objectives<9>([](Objective one) { return definition_of(one); });

/// The metrics of Metrics::later. A user's checker may take their names.
inline constexpr auto later_metrics = std::span(all_objectives).subspan<10>();
static_assert(later_metrics.size() <= Metrics().later.size());

/// Its place among them, which is negative for any other.
constexpr int later_place(Objective objective) { return static_cast<int>(objective) - 10; }

/// The objective as a whole number, if it was measured: a mean is handled as its total.
constexpr std::optional<Time> metric_of(const Metrics& metrics, Objective objective) {
  objective = total_of(objective);
  if (later_place(objective) >= 0) return metrics.later[later_place(objective)];
  return std::visit([&](auto member) { return std::optional<Time>(metrics.*member); },
                    definition_of(objective).metric);
}

constexpr void set_metric(Metrics& metrics, Objective objective, Time cost) {
  objective = total_of(objective);
  if (later_place(objective) >= 0) {
    metrics.later[later_place(objective)] = cost;
  } else {
    std::visit([&](auto member) { metrics.*member = cost; }, definition_of(objective).metric);
  }
}

/// As metric_of, with 0 for one that was not measured.
constexpr Time cost_of(const Metrics& metrics, Objective objective) {
  return metric_of(metrics, objective).value_or(0);
}

/// A cost in the objective's own unit.
constexpr double value_of(Time cost, Objective objective, int jobs) {
  return static_cast<double>(cost) / (is_mean(objective) ? jobs : 1);
}

/// The cost of the jobs from `first` to `last`, if all complete at these times, for an objective of
/// the jobs.
template <class Shop>
constexpr Time cost_of(const Shop& shop, std::span<const Time> completions, Objective objective,
                       Job first, Job last) {
  Time cost = 0;
  for (Job job = first; job <= last; ++job)
    cost = definition_of(objective).with_job(cost, shop, job, completions[job]);
  return cost;
}

/// That of all jobs.
template <class Shop>
constexpr Time cost_of(const Shop& shop, std::span<const Time> completions, Objective objective) {
  return cost_of(shop, completions, objective, 0, shop.jobs() - 1);
}

}  // namespace shoplab
