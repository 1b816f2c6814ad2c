#include "shoplab/store/format.hpp"

#include <fmt/format.h>
#include <span>

#include "shoplab/core/error.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

namespace {

std::vector<std::string_view> missing_metrics(const Connection& db) {
  const Words columns = db.prepare("SELECT * FROM runs").column_names();
  std::vector<std::string_view> missing;
  for (const auto& [name, objective] : later_metrics) {
    if (!is_mean(objective) && !contains(columns, name)) missing.push_back(name);
  }
  return missing;
}

/// A user may have taken the name of a view before a release did.
bool is_users_own(const Connection& db, std::string_view view) {
  return db
      .prepare(
          "SELECT 1 FROM sqlite_schema WHERE name = ? COLLATE NOCASE"
          " AND NOT instr(sql, 'CROSS JOIN planned_classes AS c')")
      .with(view)
      .step();
}

}  // namespace

const Migrations& released_migrations() {
  static const Migrations all = [] {
    Migrations files;
    for (int version = 1; version <= format_version; ++version)
      files.push_back(store_sql(fmt::format("schema-{}", version)));
    return files;
  }();
  return all;
}

int format_of(const Connection& db, const std::string& path, const Migrations& migrations) {
  try {
    Statement header = db.prepare(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)"
        " FROM pragma_application_id, pragma_user_version");
    header.step();
    const std::int64_t version = header.integer(1);
    if (header.integer(0) == 0 && version == 0 && header.integer(2) == 0) return 0;
    if (header.integer(0) != application_id || version < 1) {
      throw InputError({path}, "this is another program's database; choose a new file with --db");
    }
    if (version > std::ssize(migrations)) {
      throw InputError({path}, fmt::format("a newer shoplab wrote this database (format {}; this "
                                           "one reads up to {}); upgrade shoplab",
                                           version, migrations.size()));
    }
    return static_cast<int>(version);
  } catch (const StoreError& error) {
    throw InputError({path}, "cannot be read as a shoplab database: " + error.cause());
  }
}

bool is_current(const Connection& db, int version, const Migrations& migrations) {
  return version == std::ssize(migrations) && missing_metrics(db).empty();
}

void migrate(const Connection& db, const std::string& path, const Migrations& migrations) {
  Transaction transaction(db);
  const int version =
      format_of(db, path, migrations);  // under the lock: another may have been faster
  if (is_current(db, version, migrations)) return;

  // Views hold no data, so they are simply made anew.
  Words views{"results", "scores", "traces", "method_factors"};
  for (const char* later : {"instances", "fronts"}) {
    if (!is_users_own(db, later)) views.emplace_back(later);
  }
  for (const std::string& view : views) db.execute(fmt::format("DROP VIEW IF EXISTS {}", view));
  for (const std::string& step : std::span(migrations).subspan(version)) db.execute(step);
  for (const std::string_view name : missing_metrics(db))
    db.execute(fmt::format("ALTER TABLE runs ADD COLUMN {} INTEGER", name));
  for (const std::string& view : views)
    db.execute(fmt::format("CREATE VIEW {} AS\n{}", view, store_sql(view)));
  db.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id,
                         migrations.size()));
  transaction.commit();
}

}  // namespace shoplab
