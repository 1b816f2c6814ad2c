#pragma once

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/catalog/identity.hpp"
#include "shoplab/catalog/outcome.hpp"

namespace shoplab {

/// Throws InputError if this build does not have the generator in the source's revision.
Instance make_instance(const Catalog& catalog, const Source& source, int number);

/// An instance with the values that no result on it may go below.
struct Subject {
  Subject(Instance shop, Objective objective, std::optional<double> published = std::nullopt);

  Instance instance;
  double lower_bound;
  std::optional<double> published_bound;
};

Refusal refusal(const Method& method, const Configuration& configuration, const Instance& instance);

/// Runs a method, and trusts nothing that it does: whatever it throws and whatever is wrong with
/// its schedule becomes the outcome's status and reason. Only Interrupted passes through.
Outcome execute(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop);

/// The checking half of execute: status, reason, metrics, value and bound for an answer.
Outcome judge(const Subject& subject, Objective objective, const Answer& answer);

}  // namespace shoplab
