#pragma once

#include <string>
#include <vector>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

inline constexpr int application_id = 0x53484F50;  // "SHOP"
inline constexpr int format_version = 6;

/// The SQL that leads to each format from the one before, starting from an empty database.
using Migrations = std::vector<std::string>;

/// engine/store/sql/schema/schema-1.sql and its successors.
const Migrations& released_migrations();

/// How many of the migrations the database has had: 0 if there is nothing in it. Throws InputError
/// if it is another program's, damaged, or of a newer format.
int format_of(const Connection& db, const std::string& path, const Migrations& migrations);

/// Whether a database of that format has had all the migrations, and has a column for each metric.
bool is_current(const Connection& db, int version, const Migrations& migrations);

/// Gives the database all of these that it lacks, or none.
void migrate(const Connection& db, const std::string& path, const Migrations& migrations);

}  // namespace shoplab
