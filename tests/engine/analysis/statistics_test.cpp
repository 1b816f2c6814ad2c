// The reference values are the output of reference.R with R 4.2.2, and of reference.py with
// SciPy 1.10.1. Both scripts are beside this file.

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "shoplab/analysis/statistics/anova.hpp"
#include "shoplab/analysis/statistics/assumptions.hpp"
#include "shoplab/analysis/statistics/distributions.hpp"

namespace shoplab::test {
namespace {

using Numbers = std::vector<double>;

/// To six digits, which for a small p-value is far closer than 1e-6.
void expect_close(const Numbers& found, const Numbers& reference) {
  ASSERT_EQ(found.size(), reference.size());
  for (std::size_t i = 0; i < found.size(); ++i)
    EXPECT_NEAR(found[i], reference[i], 1e-6 * std::min(1.0, std::abs(reference[i]))) << i;
}

/// Four methods on 60 instances, with many ties and two factors that are not balanced.
struct Unbalanced {
  Unbalanced() {
    for (int i = 0; i < 60; ++i) {
      const int size = levels[0].emplace_back(i % 3);
      const int kind = levels[1].emplace_back(i % 7 < 2 ? 1 : 0);
      for (int m = 0; m < 4; ++m)
        values[m].push_back((i * i * (m + 2) + 3 * i + m) % 11 + m * size + (m == 3 ? kind : 0) +
                            2 * kind);
    }
  }

  Columns values{4};
  std::vector<std::vector<int>> levels{2};
};

TEST(Statistics, FriedmanWithTies) {
  const Friedman test = friedman(Unbalanced().values);
  expect_close({test.chi_squared, test.p()}, {20.8104693141, 0.000115261218673});
  expect_close(test.mean_ranks, {1.975, 2.350, 2.775, 2.900});
  expect_close({test.critical_difference},
               {3.6331595749026278 / std::sqrt(2) * std::sqrt(4 * 5 / (6.0 * 60))});
}

TEST(Statistics, FriedmanIsExactOnASmallSample) {
  const Friedman test = friedman({{1, 2, 2, 5, 1}, {2, 2, 3, 4, 3}, {3, 4, 3, 6, 2}});
  expect_close({test.chi_squared, test.p_chi_squared, test.p()},
               {5.444444444444451, 0.06572852861653028, 0.06481481481481481});
}

TEST(Statistics, WilcoxonOnALargeSampleWithTiesAndZeros) {
  const Unbalanced design;
  const Wilcoxon test = wilcoxon(design.values[0], design.values[2]);
  ASSERT_GT(test.lower + test.higher, Wilcoxon::most_exact);
  ASSERT_LT(test.lower + test.higher, 60);
  expect_close({test.statistic, test.p}, {346, 0.00021838636593});
}

TEST(Statistics, WilcoxonIsExactOnSmallSamplesWithAndWithoutTies) {
  const Wilcoxon plain =
      wilcoxon(Numbers{1, 9, 4, 16, 30, 2, 8}, Numbers{3, 4, 11, 15, 10, 19, 17});
  expect_close({plain.statistic, plain.p, plain.effect}, {11, 0.6875, (17 - 11) / 28.0});
  const Wilcoxon ties =
      wilcoxon(Numbers{5, 3, 8, 8, 1, 9, 4, 7, 7, 6}, Numbers{3, 3, 6, 9, 2, 4, 1, 5, 7, 1});
  expect_close({ties.statistic, ties.p}, {33, 0.03125});
}

TEST(Statistics, MethodsThatAlwaysTieDoNotDiffer) {
  const Columns same{{0, 0.1 + 0.2, 7}, {0, 0.3, 7}};
  EXPECT_EQ(friedman(same).p(), 1);
  EXPECT_EQ(wilcoxon(same[0], same[1]).p, 1);
  const Anova analysis = anova(same, {});
  EXPECT_EQ(f_test(analysis.method.main, analysis.within).has_value(), false);
}

TEST(Statistics, Holm) {
  expect_close(holm(Numbers{0.01, 0.04, 0.03, 0.01, 0.6, 0.7}), {0.06, 0.12, 0.12, 0.06, 1, 1});
}

TEST(Statistics, SplitPlotAnovaOnAnUnbalancedDesign) {
  Unbalanced design;
  design.levels.push_back(design.levels[0]);  // a factor that says nothing new
  const Anova analysis = anova(design.values, design.levels);
  const auto row = [](Variation effect, Variation error) {
    const FTest test = f_test(effect, error).value();
    return Numbers{effect.df, effect.squares, test.f, test.p};
  };
  expect_close(row(analysis.factors[0], analysis.between),
               {2, 370.158333333, 17.1853894030, 1.51523521881e-06});
  expect_close(row(analysis.factors[1], analysis.between),
               {1, 264.229365079, 24.5348226511, 7.07974520891e-06});
  expect_close(row(analysis.method.main, analysis.within),
               {3, 216.28333333333, 7.359834640716, 0.000115544691428});
  expect_close(row(analysis.method.interactions[0], analysis.within),
               {6, 191.74166666667, 3.262357155896, 0.004639426261618});
  expect_close(row(analysis.method.interactions[1], analysis.within),
               {3, 8.80396825397, 0.299587349301, 0.825662736588438});
  expect_close(
      {analysis.between.df, analysis.between.squares, analysis.within.df, analysis.within.squares},
      {56, 603.095634921, 168, 1645.67103174603});
  EXPECT_EQ(analysis.factors[2].df, 0);
  expect_close(
      {2 * tukey_half_width(range_limit(0.05, 4, analysis.within.df), analysis.within, 60)},
      {3.669786215317063 * std::sqrt(9.79566090325 / 60)});
}

TEST(Statistics, TheFactorsOfAnIncompleteGridAreAdjustedForEachOther) {
  Columns values(5);
  for (int m = 0; m < 5; ++m) {
    for (int i = 0; i < 60; ++i)
      values[m].push_back((i * i * (m + 2) + 3 * i + m) % 11 + m * (i % 3));
  }
  const Anova analysis =
      anova(values, {Unbalanced().levels[0]}, {{0, 0, 1, 1, 2}, {0, 1, 0, 1, 0}, {0, 1, 2, 3, 4}});
  Numbers squares;
  for (const Anova::Effect& term : analysis.terms)
    squares.insert(squares.end(), {term.main.squares, term.interactions[0].squares});
  expect_close(squares, {184.961111111, 390.480555556, 26.666666667, 45.608333333, 18.15, 3.025});
  EXPECT_EQ(analysis.method.main.df, 0);
}

TEST(Statistics, TheChecksOfResiduals) {
  const Unbalanced design;
  const Columns residuals = anova(design.values, design.levels).of_methods;
  Numbers all;
  for (const Numbers& column : residuals) all.insert(all.end(), column.begin(), column.end());
  const Normality normality = shapiro_wilk(all).value();
  expect_close({normality.w, normality.p}, {0.972219076197, 0.000120581735399});
  expect_close({brown_forsythe(residuals).value().f}, {5.44240888238 / 2.28875304531});

  for (const auto& [count, w, p] : {std::tuple(3, 0.933701657459, 0.502637930589),
                                    {5, 0.885740040543, 0.336135808412},
                                    {9, 0.8562778487623, 0.0873290946208},
                                    {12, 0.8472705547918, 0.0339771100096}}) {
    Numbers cubes;
    for (int i = 1; i <= count; ++i) cubes.push_back(i * i * i);
    expect_close({shapiro_wilk(cubes).value().w, shapiro_wilk(cubes).value().p}, {w, p});
  }
  EXPECT_FALSE(shapiro_wilk({2, 2, 2}).has_value());
}

TEST(Statistics, TheVarianceOfAnExtreme) {
  expect_close({variance_of_extreme(1), variance_of_extreme(2)}, {1, 1 - 1 / std::numbers::pi});
}

TEST(Statistics, TheStudentizedRange) {
  const std::vector<std::tuple<int, double, double, double>> cases{
      {2, 1, 17.969287064187434, 0.2444634852716644},
      {3, 5, 4.601726054362549, 0.11927295546605088},
      {11, 5940, 4.553652716998248, 0.31953471779335796},
      {50, 20, 6.576219508173513, 0.8927126822784122},
      {4, HUGE_VAL, 3.6331595749026278, 0.06387633385690328}};
  for (const auto& [means, df, quantile, tail] : cases)
    expect_close({range_limit(0.05, means, df), range_tail(3.5, means, df)}, {quantile, tail});
}

}  // namespace
}  // namespace shoplab::test
