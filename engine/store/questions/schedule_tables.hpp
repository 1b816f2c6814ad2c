#pragma once

#include <optional>
#include <string_view>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// Gives the connection the tables `operations`, `instance_operations` and `instance_jobs`, of the
/// experiment with this id or of all. They unpack only what a statement asks for, with a catalog
/// that must outlive the connection.
void add_schedule_tables(const Connection& db, const Catalog& catalog,
                         std::optional<std::int64_t> experiment = std::nullopt);

bool names_schedule_tables(std::string_view sql);

/// SQLite runs whatever stands left of a view's own joins in an outer loop, so `operations JOIN
/// results` would unpack every run. After this it may take the views' rows first.
void let_views_lead(const Connection& db);

}  // namespace shoplab
