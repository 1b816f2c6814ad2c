#include "shoplab/store/upkeep/upkeep.hpp"

#include <fmt/format.h>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/session.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

Forgotten would_forget(const Connection& db, const std::string& experiment) {
  for (const char* table : {"forgotten", "needed", "doomed"})
    db.execute(fmt::format("DROP TABLE IF EXISTS temp.{}", table));
  const std::int64_t id = find_experiment(db, experiment).id;
  db.prepare("CREATE TEMP TABLE forgotten AS SELECT ? AS id, ? AS name").with(id, experiment).run();
  db.execute(store_sql("forgotten-runs"));
  Statement row = db.prepare(
      "SELECT count(*) FILTER (WHERE NOT is_needed), total(cpu_seconds) FILTER (WHERE NOT "
      "is_needed),"
      " count(*) FILTER (WHERE is_needed) FROM doomed");
  row.step();
  return {row.integer(0), row.number(1).value_or(0), row.integer(2)};
}

Forgotten forget(const Connection& db, const std::string& experiment, const std::string& host) {
  Transaction transaction(db);
  if (const auto running = running_studies(db, host); !running.empty()) {
    throw InputError(
        fmt::format("{} is running on this database; nothing can be removed until it has ended",
                    in_quotes(running.front().experiment)));
  }
  const Forgotten forgotten = would_forget(db, experiment);
  db.execute(store_sql("forget"));
  transaction.commit();
  db.execute("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
  return forgotten;
}

}  // namespace shoplab
