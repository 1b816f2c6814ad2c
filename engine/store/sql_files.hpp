#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shoplab/model/metrics.hpp"

namespace shoplab {

/// The text of NAME.sql, from any folder of engine/store/sql.
std::string store_sql(std::string_view name);

/// The objectives that have a column of `runs`, in the order of `@metrics`. That of a mean has its
/// total.
const std::vector<Objective>& stored_metrics();

}  // namespace shoplab
