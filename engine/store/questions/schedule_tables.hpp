#pragma once

#include <optional>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Gives the connection the tables `operations`, `instance_operations` and `instance_jobs`, of the
/// experiment with this id or of all. They unpack only what a statement asks for, with a catalog
/// that must outlive the connection.
void add_schedule_tables(const Connection& db, const Catalog& catalog,
                         std::optional<std::int64_t> experiment = std::nullopt);

}  // namespace shoplab
