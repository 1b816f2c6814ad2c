#include "shoplab/formats/instance_file.hpp"

#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

InstanceFile read(const std::string& text, const std::string& format = "auto") {
  return read_instances(decode_text("dir/f.txt", text), {.format = format});
}

std::string refusal(const std::string& text, const std::string& format = "auto") {
  return refusal_of([&] { read(text, format); });
}

const Instance three_by_two = flow_shop({{11, 12}, {21, 22}, {31, 32}});

TEST(InstanceFile, EachFlowShopLayoutIsToldFromItsContent) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"taillard", "3 2\n11 21 31\n12 22 32\n"},
      {"taillard",
       "jobs, machines, seed, bounds:\n 3 2 99 90 80\ntimes:\n11 21 31\n\n12 22 32.0 # last"},
      {"machines-first", "2 3\n11 21 31\n12 22 32\n"},
      {"ijoc", "3\n2\n11\t12\t\n21\t22\t\n31\t32\t\n"},
      {"ijoc", "3 2\n11 12\n21 22\n31 32\n"},
      {"orlib", "3 2\n0 11 1 12\n0 21 1 22\n0 31 1 32\n"},
      {"orlib", "3 2\n1 11 2 12\n1 21 2 22\n1 31 2 32\n"},
      {"table-plain", "11,12\n21,22\n31,32\n"},
      {"table-header", "Saw\tDrill\n11\t12\n21\t22\n31\t32\n"},
      {"table-names", "\"a, b\",11,12\nc,21,22\nd,31,32\n"},
      {"table-full", "Week 12;;\n;;\nJob;M1;M2\n1;11;12,0\n2;21;22\n3;31;32\n;;\n"},
      {"table-full", ",0,1\n0,11,12\n1,21,22\n2,31,32\n"},
      {"table-full", "```csv\njob,A,B\nx,11,12\ny,21,22\nz,31,32\n```\n"},
      {"table-full",
       "ID,Name,Peça,A,B,State,Notes\n7,P1,door,11,12,checked,\n8,P2,frame,21,22,,by 5 "
       "pm\n9,P3,lid,31,32,open,\n"},
      {"table-full", "job,I,N\n5,11,12\n6,21,22\n7,31,32\n"},
      {"table-full", "A,B,job\n11,12,5\n21,22,6\n31,32,7\n"},
      {"table-full", "Plant A,,Week 12,\nJob #,A,B,Notes\n1001,11,12,\n1007,21,22,\n1003,31,32,\n"},
      {"table-full", "Plant A,,Week 12\njob,A,B\nx,11,12\ny,21,22\nz,31,32\n"},
      {"table-full", ",JobID,A,B\n0,5,11,12\n1,9,21,22\n2,7,31,32\n"},
      {"table-full", "Trabajo,10,20\nx,11,12\ny,21,22\nTotal Care kit,31,32\n"},
      {"table-full", ",J1,J2,J3\nsaw,11,21,31\ndrill,12,22,32\n"},
      {"table-full", "machine,1,2,3\nM1,11,21,31\nM2,12,22,32\n"},
      {"table-names", "J1,J2,J3\n11,21,31\n12,22,32\n"},
      {"ijoc", "3,2\n11,12\n21,22\n31,32\n"},
      {"ijoc", "3 2\n[11, 12]\n[21, 22]\n[31, 32]\n"},
      {"table-header", "# a comment\n# A,B\n11,12\n21,22\n31,32\n"},
      {"table-header", "A,B,Comment\n11,12,\n21,22,\n31,32,\n"},
      {"json", R"(/* one */ // two
                  {"jobs": 3, "stages": 2, "machines": [1, 1], "permutation": true,
                   "processing_times": [[11, 12], [21, 22], [31, 32.0]]})"},
  };
  for (const auto& [format, text] : files) {
    SCOPED_TRACE(text);
    ASSERT_EQ(refusal(text), "");
    const InstanceFile file = read(text);
    EXPECT_EQ(file.format, format);
    ASSERT_EQ(file.instances.size(), 1U);
    EXPECT_EQ(file.instances[0].instance, three_by_two);
    EXPECT_EQ(file.instances[0].name, "f");
  }
}

TEST(InstanceFile, EachJobShopLayoutIsToldFromItsContent) {
  const Instance shop =
      JobShop({.machines = 2, .routes = {{{{1, 5}}, {{0, 6}}}, {{{0, 7}}, {{1, 8}}}}});
  const std::vector<std::pair<std::string, std::string>> files{
      {"jsplib", "# a comment\n2 2\n1 5 0 6\n0 7 1 8\n"},
      {"taillard-jobshop", "Nb of jobs\n2 2 1 1 20 10\nTimes\n5 6\n7 8\nMachines\n2 1\n1 2\n"},
      {"fjs", "2 2 1.00\n2 1 2 5 1 1 6\n2 1 1 7 1 2 8\n"},
      {"fjs", "2 2\n2 1 1 5 1 0 6\n2 1 0 7 1 1 8\n"},
  };
  for (const auto& [format, text] : files) {
    EXPECT_EQ(read(text).format, format);
    EXPECT_EQ(read(text).instances.at(0).instance, shop) << text;
  }
}

TEST(InstanceFile, KeepsBoundsNamesAndDates) {
  const InstanceFile several = read("2 1 9 7 5\n3 4\nnext\n2 1 9 12 11\n5 6\n");
  ASSERT_EQ(several.instances.size(), 2U);
  EXPECT_EQ(several.instances[1].name, "f-2");
  EXPECT_EQ(several.instances[1].best_known, 12);
  EXPECT_EQ(several.instances[1].lower_bound, 11);
  const NamedInstance sheet = read("job,A,Due date\ngear,3,10\nshaft,4,12\n").instances.at(0);
  EXPECT_EQ(sheet.job_names, (std::vector<std::string>{"gear", "shaft"}));
  EXPECT_EQ(read("A,B,Job\n3,1,gear\n4,2,shaft\n").instances.at(0).job_names, sheet.job_names);
  EXPECT_EQ(std::get<FlowLine>(sheet.instance).data().due_dates, (std::vector<Time>{10, 12}));
  EXPECT_EQ(read("1 2 1\n1 1 2 5 3 20 4\n").instances.at(0).instance,
            Instance(JobShop({.machines = 2,
                              .routes = {{{{1, 5}}}},
                              .releases = {3},
                              .due_dates = {20},
                              .weights = {4}})));
}

TEST(InstanceFile, TwoReadingsAreBothNamedWithTheOptionThatChooses) {
  const std::string square = "2 2\n5 6\n7 8\n";
  EXPECT_TRUE(has(refusal(square), "--input-format taillard"));
  EXPECT_TRUE(has(refusal(square), "--input-format ijoc"));
  EXPECT_EQ(read(square, "taillard").instances[0].instance, Instance(flow_shop({{5, 7}, {6, 8}})));
  EXPECT_EQ(read(square, "ijoc").instances[0].instance, Instance(flow_shop({{5, 6}, {7, 8}})));
  const std::string numbered = "1,11,12\n2,21,22\n3,31,32\n";
  EXPECT_TRUE(has(refusal(numbered), "--input-format table-plain"));
  EXPECT_EQ(read(numbered, "table-names").instances[0].instance, three_by_two);
}

TEST(InstanceFile, FaultsAreRefusedWithTheirLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"", "f.txt: the file is empty"},
      {"3 2\n11 21 31\n12 22\n",
       "f.txt:3: expected 3 times (one for each job) on this line, found 2"},
      {"3 2\n11 21 31\n", "f.txt:3: the file ends"},
      {"3 2\n11 21 31\n12 22 32\n13 23 33\n", "f.txt:4: "},
      {"3 2\n11 21 31\n12 -2 32\n", "f.txt:3: a time must be a whole number from 0"},
      {"3 2\n11 21 31\n12 2x 32\n",
       "f.txt:3: a time must be a whole number from 0 to 100000000, not \"2x\""},
      {"3 2\n11 21 31\n12 2.5 32\n", "multiply them all by 10"},
      {"1000000000 20\n1 2\n", "f.txt:1: "},
      {"2 2\n0 5 1 6\n0 7 0 8\n", "f.txt:3: this job visits machine 0 twice"},
      {"2 2 1\n1 1 2 5\n1 1 0 5\n",
       "f.txt:3: a machine's number must be a whole number from 1 to 2"},
      {"2 2 1\n1 1 2 5 0 9 1\n1 1 1 5\n", "f.txt:3: the line ends where a release date should be"},
      {"1 1\n0 5\nSSD\nM2\n0\n", "f.txt:4: expected machine 1 here, found 2"},
      {"job,A,B\nx,1,2\ny,,4\n", "f.txt:3: the cell under \"A\" is empty"},
      {"5,1,2\n6,,4\n", "f.txt:2: time 2 of this row is empty"},
      {"job,A,B\nx,1,2\nSource: us,,\n", "f.txt:3: this row has no times"},
      {"job,A,B\nx,1,2\nSubtotal,1,2\ny,3,4\n", "f.txt:3: \"Subtotal\" is not a job"},
      {"job,A,B\nx,1,2\ny,3,4\nz,5,7\nRazem,9,13\n", "f.txt:5: the last row is the sum"},
      {"job,A,B,Razem\nx,1,2,3\ny,3,4,7\nz,5,7,12\n",
       "f.txt:1: the last column of times is the sum"},
      {"job,A,Order qty\nx,1,2\n", "f.txt:1: the column \"Order qty\" is not a machine"},
      {"job,A,Date due,deadline\nx,1,2,3\n", "f.txt:1: two columns have due dates"},
      {"job,machine,time\n1,1,12\n1,2,5\n2,1,7\n",
       "f.txt:1: this table has a row for each operation"},
      {"Zlecenie,A,B\n1001,1,2\n1002,3,4\n1003,5,6\n", "more than one way"},
      {"ID da Operação;ID da Máquina;Tempo\n1;1;4\n1;2;7\n",
       "f.txt:1: this table has a row for each operation"},
      {"job,A,due\nx,1,Monday\n", "f.txt:2: a due date must be"},
      {"0,1\n12,5\n7,11\n", "more than one way"},
      {"12 5 30\n7 11 22\n9 4 8\n",
       "f.txt:1: it has 3 rows of 3 numbers (lines 1 to 3) and no sizes"},
      {"job,A,B\nx,1,\ny,3,\n", "f.txt:2: the cell under \"B\" is empty"},
      {"job,A,B\nx,1,#REF!\ny,3,#REF!\n", "f.txt:2: a time must be"},
      {"job,A,B\nx,1,n/a\ny,3,N/A\n", "f.txt:2: a time must be"},
      {"job,A,B\nx,1,5 min\ny,3,6 min\n", "f.txt:2: a time must be"},
      {"Code,Name,A\n47,door,1\n48,lid,2\n", "f.txt:1: the column \"Name\" has no times"},
      {"Seq,A,job\n1,5,door\n2,6,lid\n3,7,leg\n", "more than one way"},
      {"job,A,Priority\nx,1,2\n", "f.txt:1: the column \"Priority\" is not a machine"},
      {"job;A;B\nx;1.000;2\n",
       "f.txt:2: \"1.000\" may have a decimal mark or a thousands separator"},
      {"job,A,B,Total\nx,1,2,3\n", "f.txt:1: the column \"Total\" is not a machine"},
      {"{\"jobs\": 1,\n \"jobs\": 2}", "f.txt:2: the key \"jobs\" is there twice"},
      {"{\"jobs\": 1,\n \"setup_time\": 2}",
       "f.txt:2: unknown key \"setup_time\"; did you mean \"setup_times\"?"},
      {"{\"jobs\": 1, \"stages\": 1, \"machines\": [1],\n\"processing_times\": [\n[1.5\n]]}",
       "f.txt:3: \"1.5\" is not a whole number"},
      {"{\"jobs\": 1,\n\n oops}", "f.txt:3: not valid JSON"},
      {"{\"jobs\":" + std::string(100, '['), "nested more than"},
  };
  for (const auto& [text, message] : files) EXPECT_TRUE(has(refusal(text), message)) << text;
  EXPECT_TRUE(has(refusal("1 1\n1\n", "tailard"), "did you mean \"taillard\""));
}

TEST(InstanceFile, AFaultInALongFileWithTabsIsNotTakenForATableThatIsTooLong) {
  std::string text = "2\t2\n0\t5\t1\t6\n0\t7\t1\tx\n";
  for (int row = 0; row < 30'000; ++row) text += "1\t2\n";
  EXPECT_TRUE(has(refusal(text), "f.txt:3: "));
}

TEST(InstanceFile, JsonHoldsAnyInstance) {
  Rng rng(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Instance instance = random_instance(rng);
    ASSERT_EQ(read(write_instance(instance, "json")).instances.at(0).instance, instance);
  }
}

TEST(InstanceFile, TheStandardLayoutsAreWrittenSoThatTheyAreRecognised) {
  const Instance plain = generate("flowshop", {{"jobs", 7}, {"machines", 4}});
  const Instance setups = generate("flowshop", {{"jobs", 4}, {"machines", 4}, {"setup", "1..9"}});
  const Instance shop =
      JobShop({.machines = 2, .routes = {{{{1, 5}}, {{0, 6}}}, {{{0, 7}}, {{1, 8}}}}});
  Rng rng(1);
  const std::vector<std::pair<std::string, Instance>> cases{
      {"taillard", plain},
      {"machines-first", plain},
      {"orlib", plain},
      {"table-full", with_due_dates(plain, 2)},
      {"ijoc", setups},
      {"ruiz", setups},
      {"jsplib", shop},
      {"taillard-jobshop", shop},
      {"fjs", random_job_shop(rng)}};
  for (const auto& [format, instance] : cases) {
    const InstanceFile file = read(write_instance(instance, format));
    EXPECT_EQ(file.format, format);
    EXPECT_EQ(file.instances.at(0).instance, instance) << format;
  }
  EXPECT_TRUE(has(refusal_of([&] { write_instance(setups, "taillard"); }), "taillard cannot hold"));
  EXPECT_TRUE(has(refusal_of([&] { write_instance(with_due_dates(shop, 2), "jsplib"); }),
                  "jsplib cannot hold"));
  EXPECT_TRUE(has(refusal_of([&] { write_instance(plain, "fjs"); }), "fjs cannot hold"));
}

}  // namespace
}  // namespace shoplab::test
