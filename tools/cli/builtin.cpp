#include "shoplab/generators/builtin.hpp"

#include "shoplab/cli/cli.hpp"
#include "shoplab/methods/builtin.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> experiments();
}

Catalog builtin_catalog() {
  Catalog catalog;
  add_builtin_methods(catalog);
  add_builtin_generators(catalog);
  for (const Document& experiment : embedded::experiments())
    catalog.experiments.push_back(experiment);
  return catalog;
}

}  // namespace shoplab
