#pragma once

#include <string>
#include <string_view>

namespace shoplab {

/// The text of engine/store/sql/NAME.sql.
std::string store_sql(std::string_view name);

}  // namespace shoplab
