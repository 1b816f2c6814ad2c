#include "shoplab/formats/bounds_table.hpp"

#include "support/files.hpp"

namespace shoplab::test {
namespace {

TEST(BoundsTable, FindsAnInstanceHoweverTheTableSpellsIt) {
  const BoundsTable table(
      {"b.csv", "Bounds of 2026\nInstance;LB;Best known\nMK01.fjs;39;40,5\nVFR10_5_1;;695\n"});
  EXPECT_EQ(table.find("Mk01")->best_known, 40.5);
  EXPECT_EQ(table.find("Mk01")->lower_bound, 39);
  EXPECT_EQ(table.find("VFR10_5_1_Gap")->lower_bound, std::nullopt);
  EXPECT_EQ(table.find("VFR10_5_1_2"), nullptr);
  EXPECT_EQ(table.find("Mk02"), nullptr);
  EXPECT_EQ(table.find("Mk01_large"), nullptr);

  const BoundsTable paths({"b.csv", "file,ub\nset/a.txt,1\ninst.a,2\ninst.b,3\n"});
  EXPECT_EQ(paths.find("a")->best_known, 1);
  EXPECT_EQ(paths.find("inst.b")->best_known, 3);
  EXPECT_TRUE(has(refusal_of([&] { paths.find("inst"); }), "b.csv:3: this row and another"));
}

TEST(BoundsTable, NamesAndValuesNeedNoHeader) {
  const BoundsTable table({"b.txt", "mk01: 40\nmk02:\nmk03: 204\n"});
  EXPECT_EQ(table.find("mk01")->best_known, 40);
  EXPECT_EQ(table.find("mk02")->best_known, std::nullopt);
}

TEST(BoundsTable, FaultsAreRefusedWithTheirLine) {
  const auto refusal = [](const std::string& text) {
    return refusal_of([&] { BoundsTable({"b.csv", text}).find("a"); });
  };
  EXPECT_TRUE(
      has(refusal("name,value\na,1\n"), "b.csv:1: the column of best known values is missing"));
  EXPECT_TRUE(has(refusal("name,ub\na,1\nA,2\n"), "b.csv:3: \"A\" has a row already"));
  EXPECT_TRUE(has(refusal("name,ub\na,1,278\n"), "b.csv:2: this row has more numbers"));
  EXPECT_TRUE(has(refusal("name,ub\na,many\n"), "b.csv:2: ub must be a number"));
  EXPECT_TRUE(has(refusal("name,lb,ub\na,5,4\n"), "b.csv:2: the lower bound is above"));
}

}  // namespace
}  // namespace shoplab::test
