#include "shoplab/methods/job_shop/constructive/formula.hpp"

#include <fmt/format.h>

#include <cmath>

#include "shoplab/core/rng.hpp"
#include "shoplab/store/sqlite/expression.hpp"
#include "support/files.hpp"

namespace shoplab::test {
namespace {

/// A formula, and the SQL in which every number is a real.
struct Spelled {
  std::string formula;
  std::string sql;
};

// NOLINTNEXTLINE(misc-no-recursion): `depth` limits it.
Spelled random_formula(Rng& rng, int depth) {
  const auto one_of = [&](std::vector<std::string> texts) {
    return texts[rng.below(std::ssize(texts))];
  };
  if (depth == 0 || rng.below(6) == 0) {
    const std::string number = one_of({"0", "1", "2", "3", "7", ".5", "1e2", "1e308"});
    const std::string term(rule_term_names[rng.below(rule_term_names.size())]);
    return rng.below(3) == 0 ? Spelled{number, fmt::format("CAST({} AS REAL)", number)}
                             : Spelled{term, term};
  }
  const Spelled a = random_formula(rng, depth - 1);
  const Spelled b = random_formula(rng, depth - 1);
  const Spelled c = random_formula(rng, depth - 1);
  const auto fill = [&](const std::string& formula, const std::string& sql) {
    return Spelled{fmt::format(fmt::runtime(formula), a.formula, b.formula, c.formula),
                   fmt::format(fmt::runtime(sql), a.sql, b.sql, c.sql)};
  };
  // Without brackets, so that each side goes by its own precedences.
  const std::string test =
      "{0} " + one_of({"<", "<=", ">", ">=", "=", "==", "!=", "<>"}) + " {1}" +
      one_of({"", "", " and {2}", " OR NOT {2}", " = {2} < {0}", " or {2} and {0}"});
  if (rng.below(5) == 0) return fill("(" + test + ")", "CAST(" + test + " AS REAL)");
  if (rng.below(12) == 0) return fill("div({0}, {1})", "iif({1} = 0, 1.0, ({0}) / ({1}))");
  const std::string same =
      one_of({"{0} + {1}", "{0} - {1}", "{0} * {1}", "{0} / {1}", "- {0}", "({0})", "min({0}, {1})",
              "MAX({0}, {1}, {2})", "abs({0})", "exp({0})", "ln({0})", "sqrt({0})", "pow({0}, {1})",
              "iif({0}, {1}, {2})"});
  return fill(same, same);
}

TEST(Formula, MeansWhatSqliteMeansByItOverReals) {
  Rng rng(1);
  int nulls = 0;
  int numbers = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Spelled spelled = random_formula(rng, 1 + trial % 3);
    Formula formula(spelled.formula);
    Expression sql(spelled.sql, {rule_term_names.begin(), rule_term_names.end()});
    std::array<Record, Formula::width> rows;
    for (int lane = 0; lane < Formula::width; ++lane) {
      for (const Formula::Input& input : formula.inputs()) {
        const double value = rng.between(-4, 12) / 2.0;
        formula.lanes_of(input)[lane] = value;
        rows[lane].set(rule_term_names[static_cast<int>(input.term)], value);
      }
    }
    for (int lane = 0; const double value : formula.run()) {
      const Record& row = rows[lane++];
      ASSERT_EQ(std::isnan(value) ? std::nullopt : std::optional(value),
                as_number(sql.evaluate(row)))
          << spelled.formula << " with " << to_text(row);
      ++(std::isnan(value) ? nulls : numbers);
    }
  }
  EXPECT_GT(nulls, 300);
  EXPECT_GT(numbers, 3000);
}

TEST(Formula, AMistakeIsPointedAt) {
  const auto complaint = [](const std::string& text) {
    return refusal_of([&] { Formula{text}.run(); });
  };
  EXPECT_EQ(
      complaint("2*PT + WINK"),
      "unknown term \"WINK\"; did you mean \"WINQ\"? The terms are PT, NPT, SETUP, WKR, NOR, WIQ, "
      "NIQ, WINQ, NINQ, NOW, R, DD, W, SL, TIS, OWT, FETCH, TRIP, DELAY.\n  2*PT + WINK\n         "
      "^");
  EXPECT_TRUE(
      has(complaint("2PT + WINQ"), "a product needs its *, as in 2*PT\n  2PT + WINQ\n   ^"));
  EXPECT_TRUE(has(complaint("min(PT, (W)"), "this ( is not closed\n  min(PT, (W)\n     ^"));
  EXPECT_TRUE(has(complaint("max(PT)"), "max takes two numbers or more"));
  EXPECT_TRUE(has(complaint("log(PT)"), "unknown function \"log\""));
  EXPECT_TRUE(has(complaint("0 < PT < 9"), "no chains"));
  EXPECT_TRUE(has(complaint("PT^2"), "pow(a, b)"));
  EXPECT_TRUE(has(complaint("PT --W"), "begins a comment"));
  EXPECT_TRUE(has(complaint("PT − W"), "not ASCII"));
  EXPECT_TRUE(has(complaint("PT +"), "a number, a term or a ( should stand here"));
  EXPECT_TRUE(has(complaint(std::string(100'000, '(')), "nested too deeply"));
}

}  // namespace
}  // namespace shoplab::test
