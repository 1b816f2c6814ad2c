#pragma once

#include "shoplab/spec/plan.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Warns of what may have made the plan's stored runs stale, and is no part of their key.
void warn_of_stale_runs(const Connection& db, const Plan& plan);

/// The part of that which starts no program: the files that they have read.
void warn_of_unlisted_files(const Connection& db, const Plan& plan);

}  // namespace shoplab
