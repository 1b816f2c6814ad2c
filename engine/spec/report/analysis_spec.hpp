#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <span>
#include "shoplab/spec/report/measure.hpp"
#include "shoplab/spec/report/scope.hpp"

namespace shoplab {

enum class TestKind : std::uint8_t { friedman, wilcoxon, anova };
inline constexpr std::array<std::string_view, 3> test_kinds{"friedman", "wilcoxon", "anova"};
constexpr std::string_view name_of(TestKind kind) {
  return test_kinds[static_cast<std::size_t>(kind)];
}

/// The chance that a test finds a difference where there is none, unless a spec says otherwise.
inline constexpr double usual_level = 0.05;

/// From the key `level`, as 0.01 or 1%.
std::optional<double> read_level(const YamlNode& map);

struct TestSpec {
  TestKind kind = TestKind::friedman;
  std::string title{};
  Scope scope{};
  std::optional<Measure> of{};
  std::vector<Placed> by{};
  std::optional<double> level{};
  bool names_factors = false;  ///< or else `by` has all that vary
};

/// A spec cannot ask for the last two. `intervals` is how `means` is drawn without a factor, and
/// `published` opens a report that has published values.
enum class FigureKind : std::uint8_t {
  profile,
  means,
  box,
  ranks,
  convergence,
  time,
  tradeoff,
  gantt,
  wip,
  front,
  attainment,
  intervals,
  published
};
inline constexpr std::array<std::string_view, 13> figure_kinds{
    "profile", "means", "box",   "ranks",      "convergence", "time",     "tradeoff",
    "gantt",   "wip",   "front", "attainment", "intervals",   "published"};
inline constexpr auto figure_kinds_of_specs = std::span(figure_kinds).first<11>();
constexpr std::string_view name_of(FigureKind kind) {
  return figure_kinds[static_cast<std::size_t>(kind)];
}

constexpr bool is_of_fronts(FigureKind kind) {
  return kind == FigureKind::front || kind == FigureKind::attainment;
}

struct AxisSpec {
  std::optional<std::string> title{};
  std::optional<double> min{};
  std::optional<double> max{};
  std::optional<bool> log{};
};

/// What a spec says of a figure's looks.
struct FigureLook {
  AxisSpec x{};
  AxisSpec y{};
  std::optional<double> width{};  ///< in inches
  std::optional<double> height{};
};

struct FigureSpec {
  FigureKind kind = FigureKind::profile;
  std::string title{};
  Scope scope{};
  std::optional<Measure> of{};  ///< for a trade-off, `y`
  std::vector<Placed> by{};
  std::optional<Measure> x{};
  std::optional<double> up_to{};
  std::string over = "cpu_seconds";
  std::optional<double> level{};
  FigureLook look{};
  std::vector<Placed>
      plane{};  ///< the two objectives of a figure of fronts; none stands for every pair
  Location where{};
};

/// From the name of a kind alone, or from a map.
TestSpec read_test(const YamlNode& node);
FigureSpec read_figure(const YamlNode& node);

}  // namespace shoplab
