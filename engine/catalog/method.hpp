#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "shoplab/catalog/handles.hpp"
#include "shoplab/catalog/parameter.hpp"
#include "shoplab/catalog/search.hpp"
#include "shoplab/catalog/status.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

class Realisation;

/// One of several objectives.
struct Aim {
  std::string name;
  std::optional<Objective> objective{};  ///< nothing for a metric of the user's checker
  bool maximises = false;

  /// With the sign that makes lower better, and back.
  double oriented(double value) const { return maximises ? -value : value; }
  auto operator<=>(const Aim&) const = default;
};

struct Problem {
  const Instance& instance;
  Objective objective;
  const Record& params;  ///< every declared parameter, already validated

  Seed seed = 0;  ///< that of the Rng, for a generator of the method's own

  /// Set after a breakdown, for a method that `reschedules`.
  const Timeline* resumed = nullptr;
  /// The text of a raw problem, for a method that handles those. `instance` then means nothing.
  const std::string* raw = nullptr;
  /// A metric of the user's checker that is the objective. Other methods than theirs go by
  /// `objective`.
  std::string_view own_objective{};
  /// A feasible answer to start from, which `reference` gives its solvers.
  const Answer* known = nullptr;
  /// Set where anything is left to chance, for a method that `reacts`. It is for the Dispatcher,
  /// which shows whoever decides only what has happened.
  const Realisation* future = nullptr;
  /// Set where a front is wanted, for a method that has `fronts`. It then gives Solution::answers.
  std::span<const Aim> aims{};

  /// Those of the aims that are shoplab's own, or else the one objective.
  std::vector<Objective> objectives() const {
    std::vector<Objective> own;
    for (const Aim& aim : aims) {
      if (aim.objective) own.push_back(*aim.objective);
    }
    return own.empty() ? std::vector{objective} : own;
  }

  std::string objective_name() const {
    return std::string(own_objective.empty() ? name_of(objective) : own_objective);
  }

  /// The flow line as the method finds it. Its schedule has the operations that this `needs`.
  Timeline start() const {
    return resumed != nullptr ? *resumed : Timeline(std::get<FlowLine>(instance));
  }
};

/// One of several answers of a run.
struct TimedAnswer {
  Answer answer{};
  std::string raw{};  ///< as JSON, in place of that
  std::int64_t iteration = 0;
  double seconds = 0;
};

struct Solution {
  Answer answer;
  Record extras{};                    ///< whatever else the method wants stored with the run
  std::optional<Time> lower_bound{};  ///< on the cost, if the method has proved one
  std::string stop_reason{};          ///< in place of the Search's
  /// A value from elsewhere, in place of an answer. It cannot be checked, and is marked so.
  std::optional<double> quoted{};
  /// In place of the answer. Each is checked, the best stands, and those that improve are the
  /// trace. With several objectives, those that no other dominates are the front.
  std::vector<TimedAnswer> answers{};
  std::optional<double> startup_seconds{};          ///< of a worker that was started for this run
  std::string environment{};                        ///< the versions of what computed it
  std::vector<std::vector<double>> quoted_front{};  ///< as `quoted`, with a value for each aim
};

/// How an instance of a plan is called.
struct InstanceNames {
  std::string name;
  std::string plain_name{};  ///< without what its variant and the like add
  std::string known_as{};    ///< see Published
  Record problem{};          ///< `variant`, `factories` and `objective`
  std::string folder{};      ///< of its file
  int replicate = 1;
  Words objectives{};  ///< where there are several
};

/// Of a method's oldest runs that are stored.
struct EarlierRuns {
  double started = 0;  ///< in seconds since 1970
  std::string environment{};
};

/// The one declaration of a method. Its functions run on many threads at once.
struct Method {
  /// What it can do with several objectives: nothing but pursue one of them, find a front for
  /// shoplab's own, or for a checker's metrics too.
  enum class Fronts : std::uint8_t { none, of_shoplab, of_any };

  std::string name;
  std::string summary{};
  std::string applies_to{};  ///< in place of the words for `handles`
  std::string citation{};

  /// Raise it whenever a result can change, so that stored runs are not served stale.
  int revision = 1;

  Parameters parameters{};
  bool open_parameters = false;    ///< takes any others too, under `params` in a spec
  bool stochastic = false;         ///< draws from the Rng, and so runs once for each replicate
  bool reschedules = false;        ///< builds on Problem::start, and so can follow a breakdown
  std::optional<Budget> budget{};  ///< the default of a search; other methods take no budget

  /// Optional. Called once, before anything runs, with the folder of the spec. Sets the parameters
  /// that users do not, and throws InputError for ones that are each valid but do not fit together.
  std::function<Record(Record params, const std::string& folder)> prepare{};

  /// Optional. What `run --dry-run` says of it, such as the programs that it runs.
  std::function<std::string(const Record& params)> explain{};

  /// Optional. For what `handles` cannot say, such as a limit of size.
  std::function<Refusal(const Problem&)> refuses{};

  std::function<Solution(const Problem&, Rng&, Search&)> solve{};
  Handles handles{};
  /// Optional. Called once with the prepared parameters; what it returns gives each instance more.
  /// If that has a number of `replicates`, the instance gets so many, and is asked about for each.
  std::function<std::function<Record(const InstanceNames&)>(const Record& params)> per_instance{};
  /// Optional. A warning if something that is no part of their key may have made them stale.
  std::function<std::optional<std::string>(const Record& params, const EarlierRuns&)> doubts{};
  /// Set if what it does first depends on how much it may do in all, as where it cools down: how,
  /// in words that follow "it". A part of such a run says nothing about a shorter one.
  std::string plans_by_budget{};
  /// Set for a built-in method whose name a user's program may have taken first. It gives way to
  /// that method, and the two share no stored run.
  bool gives_way = false;
  /// The parameter, if any, that names a file of data. It is looked for where instance files are,
  /// and `prepare` gets the folder that has it.
  std::string data_parameter{};
  /// Optional. Whether with these parameters it decides as a shop runs, by what has happened so
  /// far. Any other method makes a plan.
  std::function<bool(const Record& params)> reacts{};
  /// Optional. Whether these parameters make it stochastic.
  std::function<bool(const Record& params)> stochastic_with{};
  Fronts fronts = Fronts::none;

  bool is_stochastic(const Record& params) const {
    return stochastic || (stochastic_with && stochastic_with(params));
  }

  /// By `handles`, and then by `refuses`.
  Refusal refusal(const Problem& problem) const {
    const Objective asked = problem.aims.empty() ? problem.objective : Objective::makespan;
    if (Refusal reason = handles.refusal(problem.instance, asked)) return reason;
    return refuses ? refuses(problem) : Refusal();
  }
};

}  // namespace shoplab
