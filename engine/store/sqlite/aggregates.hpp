#pragma once

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Gives the connection `median(x)`, `stdev(x)` and `percentile(x, 95)`, as aggregates and as
/// window functions. They pass over nulls, and equal R's `median`, `sd` and `quantile`.
void add_aggregates(const Connection& db);

}  // namespace shoplab
