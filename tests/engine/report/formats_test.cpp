#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/text_report.hpp"
#include "support/study.hpp"

namespace shoplab::test {
namespace {

Report awkward_report() {
  Study study;
  study.scratch.write("p.txt", "3 1\n1 2 4");
  study.run(R"(
objective: total_flowtime
instances: {files: p.txt}
methods:
  - {use: in-order, label: "=1+1, \"é\""}
  - {use: in-order, rotate: 1, label: "<b>_a|`'"}
report: {tables: [{title: T, by: jobs, show: mean_value, published: {mean_value: {3: [11.5, ~]}}}]}
claims: [{says: "It's *small*", sql: SELECT min(value) FROM results, published: 10, tolerance: 5%}]
)");
  return study.report();
}

TEST(ReportFormats, TextAlignsItsColumns) {
  const std::string text = text_report(awkward_report());
  EXPECT_TRUE(has(text,
                  "jobs   =1+1, \"é\"  <b>_a|`'\n"
                  "----  ----------  --------\n"
                  "3     11 (11.5)*        15\n"));
  EXPECT_TRUE(has(text, "differs     It's *small*\n              measured 11, expected 10 ± 5%\n"));
}

TEST(ReportFormats, MarkdownKeepsLabelsAsText) {
  const std::string text = markdown_report(awkward_report());
  EXPECT_TRUE(has(text, R"(| jobs | =1+1, "é" | &lt;b&gt;\_a\|\`' |)"));
  EXPECT_TRUE(has(text, R"(| differs | It's \*small\* | 11 | 10 ± 5% |)"));
}

TEST(ReportFormats, CsvQuotesAndDefusesFormulasButNotNumbers) {
  EXPECT_TRUE(has(csv_report(awkward_report()), "T,3,\"'=1+1, \"\"é\"\"\",mean_value,11,11.5\n"));
  EXPECT_EQ(csv_line(std::vector<Value>{-1.5, "-x", {}, "a\nb"}), "-1.5,'-x,,\"a\nb\"\n");
}

TEST(ReportFormats, JsonHasTheDocumentedShape) {
  const TextFile file{"report.json", json_report(awkward_report())};
  const JsonNode root = parse_json(file);
  const JsonNode& claim = root.require("claims").items("claims", 1)[0];
  EXPECT_EQ(claim.require("published").real(""), 10);
  EXPECT_EQ(claim.require("measured").real(""), 11);
  EXPECT_TRUE(has(file.text, R"("verdict":"differs")"));
  EXPECT_TRUE(has(
      file.text,
      R"({"jobs":3,"method":"=1+1, \"é\"","instances":1,"mean_value":11.0,"published_mean_value":11.5})"));
  EXPECT_EQ(json_row(std::vector<std::string>{"a", "a"}, std::vector<Value>{1, 2}),
            R"({"a":1,"a_2":2})");
}

TEST(ReportFormats, NumbersAreRoundedWithoutANegativeZero) {
  EXPECT_EQ(number_text(-0.001, 2), "0.00");
  EXPECT_EQ(number_text(7646.123), "7646.1");
  EXPECT_EQ(number_text(1200000), "1200000");
  EXPECT_EQ(number_text(std::nullopt), "-");
}

}  // namespace
}  // namespace shoplab::test
