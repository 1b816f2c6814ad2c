#pragma once

#include <string>

#include "shoplab/store/sqlite.hpp"

namespace shoplab {

inline constexpr int application_id = 0x53484F50;  // "SHOP"
inline constexpr int format_version = 1;

/// Creates the database, or brings an older one to the present format. Throws InputError, and
/// leaves the file as it is, if it is another program's, damaged, or of a newer format.
///
/// A write-ahead log lets others read during a study, but needs memory that only one machine can
/// share. So a database that is `for_a_cluster` or on a network file system has a plain journal.
Connection open_for_writing(const std::string& path, bool for_a_cluster = false);

/// The same checks, for a database that must exist.
Connection open_for_reading(const std::string& path);

/// For reading, or else an empty one in memory.
Connection open_or_empty(const std::string& path);

/// Whether there is a file with something in it.
bool database_exists(const std::string& path);

/// The schema with no rows, against which SQL can be checked before anything has run.
Connection empty_database();

/// The text of engine/store/sql/NAME.sql.
std::string store_sql(std::string_view name);

}  // namespace shoplab
