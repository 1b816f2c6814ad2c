#pragma once

#include <map>
#include <optional>
#include <string>

#include "shoplab/catalog/search.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The flexible job shop model of Birgin et al. (2011), for any objective, and with the rows that
/// lags, no-wait, blocking and open routes add. Jobs, operations and machines count from 1 in the
/// names of its variables:
///
///     s_J_O        the start of operation O of job J      p_J_O   its time
///     x_J_O_M      1 if it runs on machine M              c_J     the job's part of the objective
///     y_J_O_K_P    1 if it ends before operation P of job K starts
///     e_J          the job's earliness
class MilpModel {
 public:
  using Values = std::map<std::string, double>;
  using Op = std::pair<Job, int>;

  /// The cost of a known schedule makes the big constants smaller. Once the search is out of
  /// time, the text and the binaries are left incomplete.
  MilpModel(const JobShop& shop, Objective objective, std::optional<Time> known_cost,
            Search* search = nullptr);

  /// In CPLEX's LP format, which CBC, Gurobi and HiGHS read too. The objective is as cost_of has
  /// it.
  std::string lp_text() const;

  /// The binary variables of a schedule.
  Values binaries_of(const Schedule& schedule) const;

  /// The machines and orders of a solver's values, with every operation as early as possible, since
  /// a solver's own times are only within its tolerances. Where waiting can be needed or pay, it
  /// has those times, rounded, and may then be infeasible.
  Schedule schedule_from(const Values& values) const;

 private:
  template <class Visit>
  void for_each_rival_pair(const Visit& visit) const;
  Time latest_completion(Job job) const;
  std::string route_rows(Op op) const;
  std::string end_rows(Op op) const;
  std::string rival_rows(Op a, Op b, const std::vector<Machine>& shared) const;
  std::string goal_terms() const;

  const JobShop* shop_;
  Search* search_;
  Objective objective_;
  ObjectiveDefinition goal_ = definition_of(objective_);
  std::optional<Time> known_cost_;
  Time horizon_;
  std::vector<Op> operations_;
};

/// Pairs of operations that could meet on a machine, counted once for each such machine.
std::int64_t milp_size(const JobShop& shop);

}  // namespace shoplab
