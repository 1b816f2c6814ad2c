// A database of each released format, with what its `results` view held. These files never change:
// a new format adds its own.

#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "support/program.hpp"

namespace shoplab::test {
namespace {

TEST(ReleasedFormats, OpenWholeAndTakeNewRuns) {
  for (int version = 1; version <= format_version; ++version) {
    const std::string fixture = SHOPLAB_SOURCE "/tests/fixtures/format-" + std::to_string(version);
    const Scratch here;
    const std::string db = here.write("old.db", bytes_of(fixture + ".db"));
    Connection(db, Connection::Access::write)
        .execute("CREATE VIEW mine AS SELECT count(*) FROM results");
    const std::string rows = bytes_of(fixture + ".csv");
    const auto rows_now = [&] {
      const std::string columns(trim(rows.substr(0, rows.find('\n'))));
      return shoplab(here, {"query", "--db", db, "--format", "csv",
                            "SELECT " + columns + " FROM results WHERE experiment = 'fixture'"})
          .out;
    };
    ASSERT_TRUE(has(rows, ",ok,"));
    EXPECT_EQ(rows_now(), rows);
    EXPECT_TRUE(has(shoplab(here, {"verify", "--db", db}).out, "found no fault"));
    EXPECT_EQ(shoplab(here, {"report", "fixture", "--db", db}).status, 0);

    here.write("new.yaml",
               "instances: {generator: flowshop, jobs: 5, machines: 2}\nmethods: neh\n");
    EXPECT_EQ(shoplab(here, {"run", "new.yaml", "--db", db}).status, 0);
    EXPECT_EQ(rows_now(), rows);
    EXPECT_EQ(shoplab(here, {"query", "--db", db, "SELECT * FROM mine"}).status, 0)
        << "a user's own view";
  }
}

}  // namespace
}  // namespace shoplab::test
