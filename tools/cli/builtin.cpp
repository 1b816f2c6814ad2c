#include "shoplab/generators/builtin.hpp"

#include "shoplab/cli/cli.hpp"
#include "shoplab/methods/builtin.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> experiments();
std::span<const Document> queries();
}  // namespace embedded

Catalog builtin_catalog() {
  Catalog catalog;
  add_builtin_methods(catalog);
  add_builtin_generators(catalog);
  for (const Document& experiment : embedded::experiments())
    catalog.experiments.push_back(experiment);
  for (const Document& query : embedded::queries()) catalog.queries.push_back(query);
  return catalog;
}

}  // namespace shoplab
