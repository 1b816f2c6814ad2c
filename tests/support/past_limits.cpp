#include "support/past_limits.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/text_file.hpp"
#include "shoplab/core/value.hpp"

namespace shoplab::test {
namespace {

/// `start`, then `count` times `part` with its number in place of `{}`, then `end`.
struct Text {
  std::string start;
  std::string part{};
  int count = 0;
  std::string end{};

  std::string whole() const {
    std::string text = start;
    const auto mark = part.find("{}");
    for (int number = 1; number <= count; ++number)
      text += mark == std::string::npos
                  ? part
                  : std::string(part).replace(mark, 2, std::to_string(number));
    return text + end;
  }
};

PastLimit past_in_file(const std::string& name, const std::string& message, const Text& text,
                       std::uintmax_t padded_to = 0) {
  return {name, message, [=](const TemporaryFolder& here) -> Words {
            write_text_file(here.path("in"), text.whole());
            if (padded_to > 0) std::filesystem::resize_file(here.path("in"), padded_to);
            return {"solve", "in", "--method", "neh"};
          }};
}

PastLimit past_in_spec(const std::string& name, const std::string& message, const Text& text,
                       const std::string& shard = "1/1") {
  return {name, message, [=](const TemporaryFolder& here) -> Words {
            write_text_file(here.path("in.yaml"), text.whole());
            return {"run", "in.yaml", "--shard", shard};
          }};
}

std::string alias_bomb() {
  std::string text = "anchors:\n  - &a0 [x, x]\n";
  for (int level = 1; level < 30; ++level)
    text += fmt::format("  - &a{0} [*a{1}, *a{1}]\n", level, level - 1);
  return text;
}

std::vector<PastLimit> all_cases() {
  const std::string row = Text{"7", ",7", 100, "\n"}.whole();
  const std::string shops = "methods: neh\ninstances: {generator: flowshop, ";
  const std::string small = "instances: {generator: flowshop, jobs: 2, machines: 2}\nmethods: ";
  const std::string hundred = Text{"[", "{}, ", 100, "101]"}.whole();
  return {
      past_in_file("file size", "in: larger than the limit of 256 MiB", {"1 1\n1\n"},
                   max_file_bytes + 1),
      past_in_file("jobs in a header", "in:1: the number of jobs must be",
                   {"1000000000 20 1 0 0\n1 2\n"}),
      past_in_file("jobs in JSON", "in:1: jobs must be", {R"({"jobs": 1000000000})"}),
      past_in_file("jobs in a table", "in:1: the number of jobs must be", {"", "7,7\n", 10'001}),
      past_in_file("machines", "in:1: the number of machines must be", {"2 1000000000 1.5\n"}),
      past_in_file("operations in a header", "in:1: the number of operations must be",
                   {"10000 10000 1 0 0\n"}),
      past_in_file("operations of a job", "in:2: the number of operations must be",
                   {"1 1 1\n1000000000 1 1 1\n"}),
      past_in_file("operations in a table", "in:1: the number of operations must be",
                   {"", row, 10'000}),
      past_in_file("setups in a file", "the number of setup times must be",
                   {"10000\n2\n", "7 7\n", 10'000, Text{"", "7 ", 10'000}.whole()}),
      past_in_file("named jobs", "in:1: the number of jobs must be",
                   {"jobs = 1000000000\np = [1, 2]\n"}),
      past_in_file("time", "in:2: a time must be", {"2 1 1 0 0\n5 100000001\n"}),
      past_in_file("date", "in:2: a due date must be", {"job,M,due\na,1,1000000000001\n"}),
      past_in_file("setups in JSON", "in:1: the number of setup times must be",
                   {R"({"jobs": 10000, "stages": 2, "setup_times": []})"}),
      past_in_file("cells", "in:1: the table has more than 20,000,000 cells",
                   {"a,b\n", std::string(10'000, ',') + "\n", 2000}),
      past_in_file("filled cells", "cells that are not empty", {"", "x" + row, 100'000}),
      past_in_file("rows", "in:1: the table has more than 20,000 rows",
                   {"", "word, 7\n", 5'000'000}),
      past_in_file("prose", "in:31776: found more than 1 MiB of text",
                   {"", "Call me by any name but this one.\n", 500'000}),
      past_in_file("nesting in JSON", "in:1: nested more than 32 deep", {"", "[", 1'000'000}),
      past_in_file("keys in JSON", "in:1: an object has over 1000 keys",
                   {"{", R"("k{}": 1, )", 100'000}),
      past_in_spec("spec size", "in.yaml: a spec may have at most 1 MiB",
                   {"", "# a remark\n", 1'000'000}),
      past_in_spec("nesting in YAML", "nested more than 32 deep", {"a: ", "[", 1'000'000}),
      past_in_spec("aliases", "aliases make this spec too large", {alias_bomb()}),
      past_in_spec("keys in YAML", "in.yaml:1:1: a map has more than 5,000 keys",
                   {"", "k{}: 1\n", 50'000}),
      past_in_spec("jobs in a spec", "in.yaml:2:40: jobs must be",
                   {shops + "jobs: 1000000000, machines: 2}"}),
      past_in_spec("setups in a spec", "in.yaml:2:12: the number of setup times must be",
                   {shops + "jobs: 10000, machines: 2, setup: 1..9}"}),
      past_in_spec("factors", "more than 200 parameters and factors",
                   {shops + "factors: {", "f{}: {a: { }}, ", 4000, "}}"}),
      past_in_spec("combinations", "more than 100,000 combinations",
                   {shops + fmt::format("jobs: {0}, machines: {0}, processing: {0}}}", hundred)}),
      past_in_spec("methods", "more than 10,000 methods",
                   {small + fmt::format("{{use: ig, removals: {0}, budget: {{iterations: {0}}}}}",
                                        hundred)}),
      past_in_spec("runs", "in.yaml:4:3: the plan has more than 20,000,000 runs",
                   {"methods: neh\ninstances:\n",
                    "- {generator: flowshop, jobs: {}, machines: 2, count: 15000000}\n", 2}),
      past_in_spec("shards", "N <= 10000", {small + "neh"}, "1/10001"),
  };
}

}  // namespace

const std::vector<PastLimit>& past_limits() {
  static const std::vector<PastLimit> all = all_cases();
  return all;
}

}  // namespace shoplab::test
