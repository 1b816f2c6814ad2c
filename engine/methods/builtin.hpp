#pragma once

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// Adds the methods that come with shoplab.
void add_builtin_methods(Catalog& catalog);

}  // namespace shoplab
