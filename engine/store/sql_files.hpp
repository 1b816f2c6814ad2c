#pragma once

#include <string>
#include <string_view>

namespace shoplab {

/// The text of NAME.sql, from any folder of engine/store/sql.
std::string store_sql(std::string_view name);

}  // namespace shoplab
