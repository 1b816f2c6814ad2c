#include "shoplab/generators/builtin.hpp"

#include <array>

#include "shoplab/cli/cli.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/methods/builtin.hpp"
#include "shoplab/programs/builtin.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> experiments();
std::span<const Document> python_package();
std::span<const Document> queries();
}  // namespace embedded

/// Stored runs of these have the bare name in their key, so the list is closed.
constexpr std::array reserved_names{
    "neh",          "mm-ft1", "mm-ft2", "mm-ft3",     "mm-ft4",    "simons-setup",
    "simons-total", "bgafsa", "mddr",   "naderi-ils", "grasp-ils", "ig",
    "spt",          "mst",    "scr",    "edd",        "mdd",       "mod",
    "prtta",        "cr",     "eddaf",  "mddaf",      "craf",      "tabu",
    "timetabling",  "milp",   "python", "worker",     "external",  "published"};

Catalog builtin_catalog() {
  Catalog catalog;
  add_builtin_methods(catalog);
  add_program_methods(catalog, embedded::python_package());
  for (Method& method : catalog.methods) method.gives_way = !contains(reserved_names, method.name);
  add_builtin_generators(catalog);
  for (const Document& experiment : embedded::experiments())
    catalog.experiments.push_back(experiment);
  for (const Document& query : embedded::queries()) catalog.queries.push_back(query);
  return catalog;
}

}  // namespace shoplab
