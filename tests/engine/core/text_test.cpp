#include "shoplab/core/text.hpp"

#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/rng.hpp"
#include "support/files.hpp"

namespace shoplab::test {
namespace {

using namespace std::string_literals;

TEST(Numbers, WholeNumbersAreDecimalHoweverTheyAreWritten) {
  EXPECT_EQ(parse_integer("010"), 10);
  EXPECT_EQ(parse_integer("+7"), 7);
  EXPECT_EQ(parse_integer("12.0"), 12);
  EXPECT_EQ(parse_integer("1e3"), 1000);
  for (const char* text :
       {"", "12.5", "0x10", "1_000", "1,000", "7 ", "+-1", "nan", "inf", "9223372036854775808"}) {
    EXPECT_EQ(parse_integer(text), std::nullopt) << text;
  }
}

TEST(Numbers, CountsHaveCommasAndPlurals) {
  EXPECT_EQ(counted(1, "run"), "1 run");
  EXPECT_EQ(counted(1234567, "run"), "1,234,567 runs");
  EXPECT_EQ(with_commas(-123), "-123");
}

TEST(Names, TheNearestIsSuggestedAndOtherwiseAllAreListed) {
  const std::vector<std::string> names{"neh", "mddr"};
  EXPECT_EQ(unknown_name("method", "nhe", names),
            R"(unknown method "nhe"; did you mean "neh"? Choose from neh, mddr)");
  EXPECT_EQ(unknown_name("method", "MDDR", names),
            R"(unknown method "MDDR"; did you mean "mddr"? Choose from neh, mddr)");
  EXPECT_EQ(unknown_name("method", "simplex", names),
            R"(unknown method "simplex"; choose from neh, mddr)");
}

TEST(TextFile, EveryUsualEncodingGivesTheSameText) {
  for (const std::string& bytes : {"aé\nb\n"s,
                                   "\xEF\xBB\xBF"
                                   "aé\r\nb\r\n"s,
                                   "a\xE9\rb\r"s,
                                   "\xFF\xFE"
                                   "a\0\xE9\0\n\0b\0\n\0"s,
                                   "\xFE\xFF\0a\0\xE9\0\n\0b\0\n"s, "a\0\xE9\0\n\0b\0\n\0"s}) {
    EXPECT_EQ(decode_text("f", bytes).text, "aé\nb\n");
  }
}

TEST(TextFile, AFenceAroundTheWholeTextGoesAndTheLinesKeepTheirNumbers) {
  EXPECT_EQ(decode_text("f", "\n```yaml\r\na: 1\r\n```\r\n").text, "\n\na: 1\n");
  EXPECT_EQ(decode_text("f", "a: |\n```\nb\n```").text, "a: |\n```\nb\n```");
}

TEST(Names, RepeatedOnesGetNumbersThatNoOtherHas) {
  DistinctNames names;
  std::string all;
  for (const std::string name : {"a", "a~3", "a", "a", "a~2"})
    all.append(name).append(names.suffix_for(name)).append(" ");
  EXPECT_EQ(all, "a a~3 a~2 a~4 a~2~2 ");
}

TEST(Json, ARecordThatIsNestedIsRefused) {
  EXPECT_EQ(record_from_json(R"({"a": [[1]]})")["a"], Value(JsonText{"[[1]]"}));
  EXPECT_EQ(value_from_json("9223372036854775808"), Value(0x1p63));
  EXPECT_THROW(record_from_json(std::string(100, '[')), std::runtime_error);
}

TEST(TextFile, WhatIsNotTextIsRefusedByName) {
  const Scratch scratch;
  EXPECT_TRUE(
      has(refusal_of([] { decode_text("f.bin", "abc\0def"s); }), "f.bin: this is not a text file"));
  EXPECT_TRUE(has(refusal_of([] { decode_text("f.xlsx", "PK\3\4"); }), "save the sheet as CSV"));
  EXPECT_TRUE(has(refusal_of([&] { read_text_file(scratch.folder()); }), "is a folder"));
  EXPECT_TRUE(
      has(refusal_of([&] { read_text_file(scratch.path("x")); }), "x: cannot read: No such file"));
}

TEST(Json, ARecordKeepsItsOrderAndItsText) {
  const Record record{{"z", 1}, {"a", 0.1}, {"text", "\"\\\n é"}, {"none", {}}, {"flag", true}};
  EXPECT_EQ(record_from_json(to_json(record)), record);
  EXPECT_EQ(to_json(Record{{"a", Range{1, 99}}, {"b", Range{2, 2}}}), R"({"a":"1..99","b":2})");
}

TEST(Rng, DrawsCoverTheirRangeEvenly) {
  Rng rng(1);
  std::map<int, int> counts;
  for (int i = 0; i < 60'000; ++i) ++counts[rng.between(-2, 3)];
  ASSERT_EQ(counts.size(), 6U);
  EXPECT_EQ(counts.begin()->first, -2);
  for (const auto& [value, count] : counts)
    EXPECT_NEAR(count, 10'000, 5 * 91) << value;  // five sigma
}

}  // namespace
}  // namespace shoplab::test
