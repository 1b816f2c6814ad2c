#pragma once

#include <optional>
#include <string>

#include "shoplab/core/json.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/methods/floor.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {

/// An instance as the data of the constraint models, shop.mzn and cp_sat.py. It refers to the
/// instance.
class CpModel {
 public:
  /// shop.mzn, which is the same for all instances.
  static std::string_view text();
  /// For Method::refuses, where the solver counts up to `most`.
  static Refusal refusal(const Problem& problem, Time most);

  /// With a known schedule, the solver looks for none that is worse, and gets it as a hint.
  CpModel(const Instance& instance, Objective objective,
          const std::optional<Schedule>& known = std::nullopt);

  std::string dzn() const;
  std::string json() const;

  /// Pairs of operations between which cp_sat.py states a constraint.
  std::int64_t pairs() const;

  /// What either model tells of a solution. Machines and factories count from 1.
  struct Values {
    std::vector<Time> start, machine, factory, rank;
    // These two only where there are Resources.
    std::vector<Time> end{};
    std::vector<Means> means{};

    /// Throws InputError.
    static Values from(const JsonNode& values);
  };
  Schedule schedule_from(const Values& values) const;

 private:
  const JobShop& shop() const { return view_.shop(); }
  bool orders_machines() const;
  bool orders_routes() const;
  /// No number in the model is greater.
  Time largest() const;
  /// Those that both models have, in a form that is both MiniZinc and JSON.
  JsonMembers common_members() const;

  const Instance* instance_;
  Objective objective_;
  AsJobShop view_;
  Time longest_setup_;
  Time horizon_;  ///< by which some optimal schedule ends
  Time most_cost_;
  std::optional<Values> known_;
};

/// The answer of a `warm_start`, within a tenth of the seconds.
TimedAnswer first_answer(const Floor& floor, const Problem& problem, const Search& search);

}  // namespace shoplab
