#pragma once

#include "shoplab/catalog/search.hpp"

namespace shoplab {

/// From now on the first Ctrl-C, SIGTERM or SIGHUP sets the flag, and a second Ctrl-C ends the
/// program.
const StopFlag& stop_on_signals();

}  // namespace shoplab
