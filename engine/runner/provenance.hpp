#pragma once

#include "shoplab/store/run_writer.hpp"

namespace shoplab {

/// This build on this machine.
Provenance provenance(int threads);

}  // namespace shoplab
