#include "shoplab/store/upkeep/upkeep.hpp"

#include "shoplab/store/database.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

void export_database(const std::string& database, const std::string& experiment,
                     const std::string& file, const std::optional<Words>& blind) {
  const Connection db = open_for_writing(file);
  db.set_journal_mode("DELETE");
  attach_for_reading(db, database, "other");
  db.execute("BEGIN");
  db.prepare("CREATE TEMP TABLE exported AS SELECT ? AS name").with(experiment).run();
  db.execute(store_sql("export"));
  db.execute("COMMIT; DETACH other");
  if (blind) make_blind(db, *blind);
  // What was overwritten would still be in the free pages.
  db.execute("VACUUM");
}

}  // namespace shoplab
