// Workbooks and NumPy arrays. openpyxl.xlsx and xlsxwriter.xlsx were saved by those libraries.

#include <fmt/format.h>

#include <cstring>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/binary/binary.hpp"
#include "shoplab/formats/bounds_table.hpp"
#include "support/archive.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

const std::string books = SHOPLAB_SOURCE "/tests/fixtures/any-file/";
const Instance plant = flow_shop({{8, 5}, {4, 9}, {6, 7}});

std::vector<NamedInstance> in_bytes(const std::string& bytes, const FileOptions& options = {}) {
  return read_instances("f.bin", bytes, options).instances;
}

std::string refusal_of_bytes(const std::string& bytes, const FileOptions& options = {}) {
  return refusal_of([&] { in_bytes(bytes, options); });
}

std::string rows_of_cells(const std::vector<std::vector<int>>& rows) {
  std::string xml;
  for (const auto& row : rows) {
    xml += "<x:row>";
    for (const int number : row) xml += fmt::format("<x:c><x:v>{}</x:v></x:c>", number);
    xml += "</x:row>";
  }
  return xml;
}

template <class Number>
std::string array_of(const std::string& type, const std::string& shape,
                     const std::vector<Number>& numbers, bool is_fortran = false) {
  const std::string header = fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': {}, }}\n",
                                         type, is_fortran ? "True" : "False", shape);
  std::string data(numbers.size() * sizeof(Number), '\0');
  std::memcpy(data.data(), numbers.data(), data.size());
  return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header + data;
}

TEST(Workbooks, EachSheetWithNumbersIsAnInstanceUnlessOneIsNamed) {
  const std::string bytes = bytes_of(books + "openpyxl.xlsx");
  const auto all = in_bytes(bytes);
  ASSERT_EQ(names_of(all), (Words{"week 1", "week 2"}));
  EXPECT_EQ(all[0].instance, plant);
  EXPECT_EQ(all[0].job_names, (Words{"door", "frame", "lid"}));
  EXPECT_EQ(std::get<FlowLine>(all[1].instance).data().processing,
            (std::vector<Duration>{3, 5, 4, 6}));
  EXPECT_EQ(std::get<FlowLine>(all[1].instance).data().due_dates, (std::vector<Time>{20, 30}));
  EXPECT_EQ(names_of(in_bytes(bytes, {.sheet = "Week 2"})), Words{"week 2"});
  EXPECT_TRUE(has(refusal_of_bytes(bytes, {.sheet = "weak 1"}), "did you mean \"week 1\""));
}

TEST(Workbooks, AFormulaCountsByItsValueAndADateIsNoNumber) {
  const std::string bytes = bytes_of(books + "xlsxwriter.xlsx");
  EXPECT_EQ(in_bytes(bytes, {.sheet = "plant"}).at(0).instance, plant);
  EXPECT_TRUE(has(refusal_of_bytes(bytes, {.sheet = "no value"}),
                  "f.bin[no value]:2: the formula in C2 was saved without its value"));
  EXPECT_TRUE(has(refusal_of_bytes(workbook_of("<row><c r='A1'><f>1+1</f><v/></c></row>")),
                  "without its value"));
  EXPECT_TRUE(
      has(refusal_of_bytes(bytes, {.sheet = "dates"}), "f.bin[dates]:2: a due date must be"));
  EXPECT_TRUE(has(refusal_of_bytes(bytes, {.sheet = "fractions"}), "is not a whole number"));
  EXPECT_EQ(
      BoundsTable(read_table_file(books + "xlsxwriter.xlsx", "bounds")).find("small")->best_known,
      25);
}

TEST(Workbooks, ASheetMayHaveAnyLayoutOrADescription) {
  const std::string bytes = workbook_of(rows_of_cells({{3, 2}, {8, 4, 6}, {5, 9, 7}}));
  EXPECT_EQ(in_bytes(bytes).at(0).instance, plant);
  EXPECT_EQ(in_bytes(bytes).at(0).name, "f");
  EXPECT_EQ(in_bytes(bytes, {.layout = "jobs machines; each machine: time*jobs"}).at(0).instance,
            plant);
}

TEST(Workbooks, ASheetOfTimesAndOneOfRoutesAreAJobShop) {
  const auto sheet = [](const std::vector<std::vector<int>>& rows) {
    return "<worksheet><sheetData>" + rows_of_cells(rows) + "</sheetData></worksheet>";
  };
  const std::string bytes =
      archive_of({{"xl/workbook.xml",
                   "<w><sheets><s name='routes' id='a'/><s name='times' id='b'/></sheets></w>"},
                  {"xl/_rels/workbook.xml.rels",
                   "<r><r Id='a' Target='a.xml'/><r Id='b' Target='b.xml'/></r>"},
                  {"xl/a.xml", sheet({{2, 1}, {1, 2}})},
                  {"xl/b.xml", sheet({{5, 6}, {7, 8}})}});
  EXPECT_EQ(
      in_bytes(bytes).at(0).instance,
      Instance(JobShop({.machines = 2, .routes = {{{{1, 5}}, {{0, 6}}}, {{{0, 7}}, {{1, 8}}}}})));
}

TEST(Workbooks, AnArchiveThatIsNoneIsDamagedOrUnpacksPastTheLimitIsRefused) {
  EXPECT_TRUE(
      has(refusal_of_bytes(archive_of({{"a.npy", "1"}})), "an archive, and no .xlsx workbook"));
  EXPECT_TRUE(has(refusal_of_bytes(workbook_of("").substr(0, 99)), "damaged or cut short"));
  EXPECT_TRUE(
      has(refusal_of_bytes(workbook_of("<row>")), "\"xl/s.xml\" of this workbook is damaged"));
  EXPECT_TRUE(
      has(refusal_of_bytes(archive_of({{"xl/workbook.xml", std::string(max_file_bytes + 1, ' ')}})),
          "unpacks to more than the limit of 256 MiB"));
}

TEST(Arrays, AMatrixIsAFlowShopInAnyTypeAndOrder) {
  for (const std::string& bytes :
       {array_of<std::int64_t>("<i8", "(3, 2)", {8, 5, 4, 9, 6, 7}),
        array_of<std::uint8_t>("|u1", "(3, 2)", {8, 4, 6, 5, 9, 7}, true),
        array_of<std::uint16_t>(">u2", "(3, 2)", {8 << 8, 5 << 8, 4 << 8, 9 << 8, 6 << 8, 7 << 8}),
        array_of<float>("<f4", "(1, 3, 2)", {8, 5, 4, 9, 6, 7})}) {
    EXPECT_EQ(in_bytes(bytes).at(0).instance, plant);
    EXPECT_TRUE(guess_of_rows(in_bytes(bytes).at(0), {}));
    EXPECT_EQ(in_bytes(bytes, {.rows = Axis::machines}).at(0).instance,
              Instance(flow_shop({{8, 4, 6}, {5, 9, 7}})));
  }
}

TEST(Arrays, TimesAndRoutesAreAJobShopWhicheverWayTheyAreStacked) {
  const Instance shop = JobShop({.machines = 3, .routes = {{{{1, 5}}, {{0, 6}}, {{2, 7}}}}});
  for (const std::string& bytes : {array_of<int>("<i4", "(2, 1, 3)", {5, 6, 7, 2, 1, 3}),
                                   array_of<int>("<i4", "(2, 1, 3)", {1, 0, 2, 5, 6, 7}),
                                   array_of<int>("<i4", "(1, 1, 3, 2)", {1, 5, 0, 6, 2, 7})})
    EXPECT_EQ(in_bytes(bytes).at(0).instance, shop);
  EXPECT_EQ(names_of(in_bytes(array_of<int>("<i4", "(2, 1, 3)", {5, 6, 7, 8, 9, 9}))),
            (Words{"f-1", "f-2"}));
}

TEST(Arrays, WhatIsNoWholeNumberOrHasNoPlainMeaningIsRefused) {
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {array_of<double>("<f8", "(1, 2)", {1, 2.5}),
            "\"2.5\" is not a whole number, as number 2 of the array"},
           {array_of<std::int16_t>("<i2", "(1, 2)", {1, -1}), "from 0 to 100000000, not \"-1\""},
           {array_of<int>("|O", "(2,)", {0, 0}), "pickled Python objects"},
           {array_of<int>("<U1", "(1, 2)", {0, 0}), "the type \"<U1\""},
           {array_of<int>("<i4", "(1, 2, 3)", {5, 0, 4, 0, 0, 7}),
            "the shape (1, 2, 3) is not plain"},
           {array_of<int>("<i4", "(2,)", {1, 2}), "the shape (2) is not plain"},
           {array_of<int>("<i4", "(1, 2, 1, 3)", {5, 6, 7, 1, 1, 2}),
            "the shape (1, 2, 1, 3) is not plain"},
           {array_of<int>("<i4", "(2, 3)", {1, 2, 3, 3, 1, 2}),
            "seem to have the numbers of machines"},
           {array_of<int>("<i4", "(900000, 900000, 900000, 900000)", {1}), "cut short"}})
    EXPECT_TRUE(has(refusal_of_bytes(bytes), cause));
}

}  // namespace
}  // namespace shoplab::test
