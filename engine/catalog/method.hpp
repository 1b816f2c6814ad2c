#pragma once

#include <functional>
#include <optional>
#include <string>

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/catalog/search.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

struct Problem {
  const Instance& instance;
  Objective objective;
  const Record& params;  ///< every declared parameter, already validated

  /// Set after a breakdown, for a method that `reschedules`.
  const Timeline* resumed = nullptr;

  /// The flow line as the method finds it. Its schedule has the operations that this `needs`.
  Timeline start() const {
    return resumed != nullptr ? *resumed : Timeline(std::get<FlowLine>(instance));
  }
};

struct Solution {
  Answer answer;
  Record extras{};  ///< whatever else the method wants stored with the run
};

/// Why a method cannot solve a problem, or nothing if it can.
using Refusal = std::optional<std::string>;

/// The one declaration of a method. Its functions run on many threads at once.
struct Method {
  std::string name;
  std::string summary{};
  std::string applies_to{};  ///< `refuses` in words
  std::string citation{};

  /// Raise it whenever a result can change, so that stored runs are not served stale.
  int revision = 1;

  Parameters parameters{};
  bool stochastic = false;         ///< draws from the Rng, and so runs once for each replicate
  bool reschedules = false;        ///< builds on Problem::start, and so can follow a breakdown
  std::optional<Budget> budget{};  ///< the default of a search; other methods take no budget

  /// Optional. Throws InputError for parameters that are each valid but do not fit together.
  std::function<void(const Record& params)> validate{};

  /// Optional.
  std::function<Refusal(const Problem&)> refuses{};

  std::function<Solution(const Problem&, Rng&, Search&)> solve{};
};

}  // namespace shoplab
