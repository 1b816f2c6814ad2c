#pragma once

#include <string>

#include "shoplab/store/sqlite.hpp"

namespace shoplab {

inline constexpr int application_id = 0x53484F50;  // "SHOP"
inline constexpr int format_version = 1;

/// Creates the database, or brings an older one to the present format. Throws InputError, and
/// leaves the file as it is, if it is another program's, damaged, or of a newer format.
Connection open_for_writing(const std::string& path);

/// The same checks, for a database that must exist.
Connection open_for_reading(const std::string& path);

/// Whether there is a file with something in it.
bool database_exists(const std::string& path);

/// The schema with no rows, against which SQL can be checked before anything has run.
Connection empty_database();

/// The text of engine/store/sql/NAME.sql.
std::string store_sql(std::string_view name);

}  // namespace shoplab
