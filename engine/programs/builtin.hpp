#pragma once

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// The modules of the package `shoplab`, which each Python worker is handed.
using PythonPackage = std::span<const Document>;

/// Adds the methods whose answer comes from outside: from a solver, a user's program or a table.
void add_program_methods(Catalog& catalog, PythonPackage package);

}  // namespace shoplab
