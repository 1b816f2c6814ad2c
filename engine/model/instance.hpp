#pragma once

#include <optional>
#include <string>
#include <variant>

#include "shoplab/model/flow_line.hpp"
#include "shoplab/model/job_shop.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab {

using Instance = std::variant<FlowLine, JobShop>;

struct Size {
  int jobs = 0;
  std::optional<int> stages{};  ///< a job shop has none
  int machines = 0;             ///< in one factory
  bool operator==(const Size&) const = default;
};

Size size_of(const Instance& instance);
/// With only the recorded jobs, over which means are taken.
Size counted_size(const Instance& instance);
bool has_due_dates(const Instance& instance);
/// What the objective needs and the instance lacks, with the way to add it; or nothing.
std::optional<std::string> missing_data(const Instance& instance, Objective objective);
const Rules& rules_of(const Instance& instance);

/// The instance if it is a permutation flow shop, or null.
const FlowLine* as_permutation_shop(const Instance& instance);

/// "permutation flow shop, 20 jobs, 5 machines".
std::string describe(const Instance& instance);

/// The three fields of Graham et al. (1979): "F5 | prmu, no-wait | Cmax".
std::string notation(const Instance& instance, Objective objective);

/// The total work content rule: a job is due `factor` times its processing time after its release,
/// rounded down. Where an operation has a choice of machines, its mean time counts.
Instance with_due_dates(const Instance& instance, double factor);

}  // namespace shoplab
