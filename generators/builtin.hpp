#pragma once

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// Adds the generators and the designs that come with shoplab.
void add_builtin_generators(Catalog& catalog);

}  // namespace shoplab
