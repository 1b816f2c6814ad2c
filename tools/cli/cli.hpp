#pragma once

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// The methods, generators, designs and experiments that come with shoplab.
Catalog builtin_catalog();

/// The whole of `shoplab`, over the given catalog. Returns the exit status.
int run_command_line(int argc, const char* const* argv, const Catalog& catalog);

}  // namespace shoplab
