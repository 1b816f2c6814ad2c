// A later release is played by the released migrations and some more.

#include "shoplab/store/database.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

class Migration : public testing::Test {
 protected:
  Migration() {
    study.run(
        "instances: {generator: flowshop, jobs: 5, machines: 2, count: 3}\nmethods: [neh, "
        "in-order]\n");
    // SQLite refuses to rename a table away under a view, or rewrites the view.
    later.insert(later.end(), {"ALTER TABLE runs RENAME TO old; CREATE TABLE runs AS SELECT *, 1 "
                               "AS weight FROM old; DROP TABLE old",
                               "UPDATE runs SET weight = weight + 1"});
  }

  static Value one(const Connection& db, const std::string& sql) {
    return db.prepare(sql).first_value();
  }

  static std::vector<std::vector<Value>> scores(const Connection& db,
                                                const std::string& schema = "main") {
    return db.prepare("SELECT * FROM " + schema + ".scores").all_rows().rows;
  }

  Study study;
  Migrations later = released_migrations();
};

TEST_F(Migration, WritingAppliesEachMissingStepOnceAndKeepsEveryRow) {
  const auto before = scores(open_for_reading(study.database));
  ASSERT_EQ(before.size(), 6U);
  for (int opening = 0; opening < 2; ++opening) {
    const Connection db = open_for_writing(study.database, false, later);
    EXPECT_EQ(scores(db), before);
    EXPECT_EQ(one(db, "SELECT sum(weight) FROM runs"), Value(12));
    EXPECT_EQ(one(db, "PRAGMA user_version"), Value(format_version + 2));
  }
  EXPECT_TRUE(has(refusal_of([&] { open_for_reading(study.database); }), "a newer shoplab"));
}

TEST_F(Migration, ReadingAndMergingLeaveTheFileInItsFormat) {
  const auto before = scores(open_for_reading(study.database));
  const std::string bytes = bytes_of(study.database);
  const Connection reader = open_for_reading(study.database, later);
  EXPECT_EQ(scores(reader), before);
  EXPECT_EQ(one(reader, "SELECT sum(weight) FROM runs"), Value(12));

  const Connection other = open_for_writing(study.scratch.path("other.db"), false, later);
  attach_for_reading(other, study.database, "old", later);
  EXPECT_EQ(scores(other, "old"), before);
  EXPECT_EQ(one(other, "SELECT sum(weight) FROM old.runs"), Value(12));
  EXPECT_TRUE(bytes_of(study.database) == bytes);
}

TEST_F(Migration, AStepThatFailsUndoesThoseBeforeIt) {
  const std::string rows = rows_without_times(study.database);
  later.emplace_back("DELETE FROM runs; SELECT * FROM nowhere");
  EXPECT_TRUE(has(refusal_of([&] { open_for_writing(study.database, false, later); }), "nowhere"));
  EXPECT_EQ(rows_without_times(study.database), rows);
  EXPECT_EQ(study.query("PRAGMA user_version"), std::to_string(format_version));
}

}  // namespace
}  // namespace shoplab::test
