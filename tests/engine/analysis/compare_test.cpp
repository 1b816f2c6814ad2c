#include <fmt/format.h>

#include "shoplab/analysis/comparing/contrast.hpp"
#include "shoplab/store/database.hpp"
#include "support/program.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

class Compare : public testing::Test {
 protected:
  void run(const std::string& name, const std::string& methods, int count = 12,
           const std::string& more = "") const {
    study.run(
        fmt::format("name: {}\ninstances: {{generator: flowshop, jobs: 6, machines: 3, count: "
                    "{}}}\nmethods: {}\n{}",
                    name, count, methods, more));
  }
  Side side(const std::string& name) const {
    Connection db = open_for_reading(study.database);
    StoredExperiment experiment = find_experiment(db, name);
    return {name, std::move(db), std::move(experiment)};
  }
  Contrast contrast(const std::string& of = "value") const {
    return contrast_of({side("a"), side("b")}, of);
  }
  Finished call(Words words) const {
    words.insert(words.begin(), {"compare", "--db", study.database});
    return shoplab(study.scratch, words);
  }

  Study study;
};

TEST_F(Compare, CountsWinsOnSharedInstancesAndSaysWhatDiffers) {
  run("a", "[{use: in-order, label: mine}, {use: neh, label: old}, mm-ft1]");
  run("b", "[{use: in-order, rotate: 2, label: mine}, {use: neh, label: new}]", 15);
  const Contrast found = contrast();
  EXPECT_EQ(found.paired, 12);
  EXPECT_EQ(found.alone, (std::array<std::int64_t, 2>{0, 3}));
  EXPECT_EQ(found.setups.rows,
            (std::vector<std::vector<Value>>{{"mine", "params.rotate", "0", "2"}}));
  ASSERT_EQ(found.methods.rows.size(), 2U);
  const std::vector<Value>& mine = found.methods.rows[0];
  const std::string pairs =
      " FROM results AS a JOIN results AS b USING (instance_key, method) WHERE a.experiment = 'a' "
      "AND b.experiment = 'b'";
  EXPECT_EQ(
      fmt::format("{}|{}|{}", to_text(mine[2]), to_text(mine[3]), to_text(mine[4])),
      study.query("SELECT sum(a.value < b.value), sum(a.value = b.value), sum(a.value > b.value)" +
                  pairs));
  EXPECT_EQ(to_text(found.changes.rows[0][1]),
            study.query("SELECT a.instance" + pairs +
                        " ORDER BY abs(1.0 * b.value / a.value - 1) DESC LIMIT 1"));
  EXPECT_EQ(found.methods.rows[1][0], Value("old / new"));
  EXPECT_TRUE(has(found.notes.at(0), "no partner unless --a and --b name one: mm-ft1"));
  // NEH wins on all twelve, for which the exact test gives 2 / 2^12.
  EXPECT_TRUE(has(call({"a", "b", "--a", "mine", "--b", "new", "--json"}).out, R"("b_wins":12)"));
  EXPECT_TRUE(
      has(call({"a", "b", "--a", "mine", "--b", "new", "--json"}).out, R"("p":0.00048828125)"));
}

TEST_F(Compare, TwoSeedsPairNothingAndItSaysWhy) {
  run("a", "neh");
  run("b", "neh", 12, "seed: 2\n");
  EXPECT_TRUE(contrast().methods.rows.empty());
  const Finished json = call({"a", "b", "--json"});
  EXPECT_EQ(json.status, 0);
  for (const char* part :
       {R"("paired": 0)", R"("unpaired": 24)", "A has the seed 1 and B the seed 2"})
    EXPECT_TRUE(has(json.out, part));
}

TEST_F(Compare, LeavesOutFailuresAndOtherObjectives) {
  run("a", "{use: in-order, label: mine}");
  run("b", "{use: in-order, label: mine}", 12, "objective: total_flowtime\n");
  EXPECT_TRUE(contrast().methods.rows.empty());
  EXPECT_TRUE(has(contrast().notes.at(0), "different objectives"));
  EXPECT_EQ(contrast("makespan").methods.rows.at(0)[3], Value(12));
  run("b", "{use: faulty, fault: throw, above: 2, label: mine}");
  EXPECT_TRUE(has(contrast().notes.at(0), "12 instances left out"));
}

TEST_F(Compare, ReadsEveryReleasedFormatAndLeavesItAsItIs) {
  for (int version = 1; version <= format_version; ++version) {
    const std::string bytes =
        bytes_of(fmt::format(SHOPLAB_SOURCE "/tests/fixtures/format-{}.db", version));
    const std::string old = study.scratch.write("old.db", bytes);
    const std::string merged = study.scratch.path(fmt::format("merged-{}.db", version));
    ASSERT_EQ(shoplab(study.scratch, {"merge", old, "--db", merged}).status, 0);
    const Finished both = call({old + ":fixture", merged + ":fixture", "--json"});
    EXPECT_TRUE(has(both.out, R"("unpaired": 0)")) << both.err;
    EXPECT_TRUE(
        has(both.out, R"("paired": )" + query_text(merged,
                                                   "SELECT count(DISTINCT instance_key) FROM "
                                                   "instances WHERE experiment = 'fixture'")));
    EXPECT_TRUE(has(both.out, "The very same runs"));
    EXPECT_TRUE(bytes_of(old) == bytes);
  }
}

}  // namespace
}  // namespace shoplab::test
