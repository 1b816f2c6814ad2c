#pragma once

#include <optional>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/catalog/identity.hpp"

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

}  // namespace shoplab
