#include "shoplab/store/upkeep/upkeep.hpp"

#include "shoplab/store/database.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

MergeResult merge_into(const Connection& db, const std::string& other, bool replaces) {
  attach_for_reading(db, other, "other");
  MergeResult result;
  {
    Transaction transaction(db);
    db.prepare("CREATE TEMP TABLE merging AS SELECT ? AS replaces").with(replaces ? 1 : 0).run();
    db.execute(store_sql("merge-runs"));
    result.added =
        db.prepare("SELECT count(*) FROM incoming WHERE is_new").first_integer().value_or(0);
    result.known =
        db.prepare("SELECT count(*) FROM incoming WHERE NOT is_new").first_integer().value_or(0);
    result.conflicts = db.prepare(store_sql("merge-conflicts")).all_rows();
    for (Statement rivals = db.prepare(store_sql("merge-rival-plans")); rivals.step();)
      result.rival_plans.emplace_back(rivals.text(0), rivals.integer(1) == 1);
    db.execute(store_sql("merge-plans"));
    transaction.commit();
  }
  db.execute("DETACH other");
  return result;
}

}  // namespace shoplab
