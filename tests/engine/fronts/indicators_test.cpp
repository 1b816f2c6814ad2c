#include <gtest/gtest.h>

#include <cmath>
#include <iterator>
#include <sstream>

#include "shoplab/analysis/fronts/indicators.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "support/files.hpp"

namespace shoplab::test {
namespace {

Points points_in(std::string_view text, char separator) {
  Points points;
  for (const std::string_view line : split(text, separator)) {
    std::istringstream numbers{std::string(line)};
    const Point point{std::istream_iterator<double>(numbers), {}};
    if (!point.empty()) points.push_back(point);
  }
  return points;
}

Points random_points(Rng& rng, int count, int objectives, int side) {
  Points points(count);
  for (Point& point : points) {
    while (std::ssize(point) < objectives) point.push_back(rng.below(side));
  }
  return points;
}

class Moocore : public WithData {
 protected:
  static std::string text_of(const std::string& name) {
    return bytes_of(data("multiobjective/moocore/" + name));
  }

  static std::vector<Points> runs() {
    std::vector<Points> sets;
    const std::string text = replace_all(text_of("input1.dat"), "\n\n", "|");
    for (const std::string_view set : split(text, '|')) {
      if (!trim(set).empty()) sets.push_back(points_in(set, '\n'));
    }
    return sets;
  }

  static Points points_named(const std::string& name) {
    if (name.starts_with("input1.dat set")) return runs().at(name.back() - '1');
    if (name.starts_with("input1.dat") || name.ends_with(".inp"))
      return points_in(text_of(name.substr(0, name.find(' '))), '\n');
    return points_in(name, ';');
  }
};

TEST_F(Moocore, HasTheSameIndicators) {
  const auto rows = rows_in("multiobjective/indicator-vectors.csv");
  EXPECT_EQ(rows.size(), 15U);
  for (const auto& row : rows) {
    const Points points = points_named(row.at("points"));
    const Points reference = points_in(row.at("reference"), ';');
    const std::string& name = row.at("indicator");
    const double ours = name == "hypervolume"        ? hypervolume(points, reference.front())
                        : name == "epsilon_additive" ? additive_epsilon(points, reference)
                        : name == "epsilon_mult"
                            ? multiplicative_epsilon(points, reference).value()
                            : inverted_distance(points, reference, name == "igd_plus");
    EXPECT_NEAR(ours / parse_real(row.at("expected")).value(), 1, 1e-9)
        << name << " " << row.at("points");
  }
}

TEST_F(Moocore, HasTheSameAttainmentSurfaces) {
  const std::vector<Points> sets = runs();
  Points ours;
  for (std::size_t level = 1; level <= sets.size(); ++level) {
    for (const Point& corner : attainment_surface(sets, level))
      ours.push_back({corner[0], corner[1], 10.0 * level});
  }
  const Points theirs = points_in(text_of("dat1_eaf.txt"), '\n');
  ASSERT_EQ(ours.size(), theirs.size());
  for (std::size_t at = 0; at < ours.size(); ++at) {
    for (const int axis : {0, 1, 2}) EXPECT_NEAR(ours[at][axis], theirs[at][axis], 1e-12);
  }
}

TEST(Indicators, TheHypervolumeCountsTheCellsThatAPointCovers) {
  constexpr int side = 5;
  Rng rng(31);
  for (int trial = 0; trial < 200; ++trial) {
    const int objectives = 2 + trial % 4;
    const Points points = random_points(rng, rng.below(14), objectives, side + 2);
    int covered = 0;
    for (int number = 0; number < std::pow(side, objectives); ++number) {
      Point cell;
      for (int rest = number; std::ssize(cell) < objectives; rest /= side)
        cell.push_back(rest % side);
      covered +=
          std::ranges::any_of(points, [&](const Point& point) { return covers(point, cell); }) ? 1
                                                                                               : 0;
    }
    EXPECT_EQ(hypervolume(points, Point(objectives, side)), covered) << trial;
  }
}

TEST(Indicators, AFrontIsWhatComparingAllPairsLeaves) {
  Rng rng(32);
  for (int trial = 0; trial < 300; ++trial) {
    const Points points = random_points(rng, rng.below(40), 1 + trial % 5, 6);
    std::vector<std::size_t> plain;
    for (std::size_t one = 0; one < points.size(); ++one) {
      const auto beats = [&](std::size_t other) {
        return covers(points[other], points[one]) && (points[other] != points[one] || other < one);
      };
      if (std::ranges::none_of(first_indices<std::size_t>(points.size()), beats))
        plain.push_back(one);
    }
    std::vector<std::size_t> fast = nondominated(points);
    std::ranges::sort(fast);
    EXPECT_EQ(fast, plain) << trial;
  }
}

TEST(Indicators, ThinningKeepsTheEndsAndOpensNoHole) {
  Points line;
  for (int x = 0; x <= 1000; ++x) line.push_back({1.0 * x, -1.0 * x});
  const std::vector<std::size_t> kept = thinned(line, nondominated(line), 50);
  ASSERT_EQ(kept.size(), 50U);
  EXPECT_EQ(kept.front(), 0U);
  EXPECT_EQ(kept.back(), 1000U);
  for (std::size_t at = 1; at < kept.size(); ++at)
    EXPECT_LE(kept[at] - kept[at - 1], 3 * 1000U / 50);
}

}  // namespace
}  // namespace shoplab::test
