#include "shoplab/analysis/fronts/indicators.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "shoplab/model/fronts/staircase.hpp"

namespace shoplab {
namespace {

/// The points lie below the reference point, of which only their own objectives count.
double volume_of(Points points, const Point& reference) {
  if (points.empty()) return 0;
  const std::size_t last = points.front().size() - 1;
  std::ranges::sort(points, {}, [&](const Point& point) { return point[last]; });
  double volume = 0;
  if (last <= 2) {
    Staircase slice(reference[0], reference[1]);
    for (std::size_t at = 0; at < points.size(); ++at) {
      slice.add(points[at][0], points[at][1]);
      volume += slice.area() * ((at + 1 < points.size() ? points[at + 1][last] : reference[last]) -
                                points[at][last]);
    }
    return last == 1 ? slice.area() : volume;
  }
  // Each point adds what the earlier ones leave of its box, from its own height up.
  for (auto point = points.begin(); point != points.end(); ++point) {
    double box = 1;
    for (std::size_t axis = 0; axis < last; ++axis) box *= reference[axis] - (*point)[axis];
    Points within;
    for (const Point& earlier : std::span(points.begin(), point)) {
      Point& corner = within.emplace_back(last);
      for (std::size_t axis = 0; axis < last; ++axis)
        corner[axis] = std::max(earlier[axis], (*point)[axis]);
    }
    volume += (box - volume_of(front_of(within), reference)) * (reference[last] - (*point)[last]);
  }
  return volume;
}

/// For each point of the reference set, the least `gap(own, theirs)` to one of the front.
std::vector<double> least_gaps(const Points& front, const Points& reference, const auto& gap) {
  std::vector<double> gaps;
  for (const Point& target : reference) {
    double& least = gaps.emplace_back(HUGE_VAL);
    for (const Point& point : front) least = std::min(least, gap(point, target));
  }
  return gaps;
}

double epsilon_by(const Points& front, const Points& reference, const auto& shortfall) {
  return std::ranges::max(least_gaps(front, reference, [&](const Point& own, const Point& target) {
    double most = -HUGE_VAL;
    for (std::size_t axis = 0; axis < own.size(); ++axis)
      most = std::max(most, shortfall(own[axis], target[axis]));
    return most;
  }));
}

}  // namespace

double hypervolume(Points points, const Point& reference) {
  std::erase_if(points, [&](const Point& point) {
    return !std::ranges::equal(point, reference, std::less());
  });
  return volume_of(front_of(points), reference);
}

double inverted_distance(const Points& front, const Points& reference, bool plus) {
  const auto squared = [plus](const Point& own, const Point& target) {
    double sum = 0;
    for (std::size_t axis = 0; axis < own.size(); ++axis) {
      const double part = own[axis] - target[axis];
      sum += plus && part < 0 ? 0 : part * part;
    }
    return sum;
  };
  double sum = 0;
  for (const double square : least_gaps(front, reference, squared)) sum += std::sqrt(square);
  return sum / static_cast<double>(reference.size());
}

double additive_epsilon(const Points& front, const Points& reference) {
  return epsilon_by(front, reference, std::minus());
}

std::optional<double> multiplicative_epsilon(const Points& front, const Points& reference) {
  const auto has_one_sign = [&](const Point& point) {
    return std::ranges::equal(point, reference.front(),
                              [](double a, double b) { return a * b > 0; });
  };
  if (!std::ranges::all_of(front, has_one_sign) || !std::ranges::all_of(reference, has_one_sign))
    return std::nullopt;
  return epsilon_by(front, reference, [](double own, double target) {
    return own > 0 ? own / target : target / own;
  });
}

double coverage(const Points& front, const Points& reference) {
  const auto covered = std::ranges::count_if(reference, [&](const Point& target) {
    return std::ranges::any_of(front, [&](const Point& point) { return covers(point, target); });
  });
  return static_cast<double>(covered) / static_cast<double>(reference.size());
}

Points attainment_surface(std::span<const Points> fronts, std::size_t level) {
  std::vector<std::tuple<double, double, std::size_t>> sweep;
  for (std::size_t run = 0; run < fronts.size(); ++run) {
    for (const Point& point : fronts[run]) sweep.emplace_back(point[0], point[1], run);
  }
  std::ranges::sort(sweep);
  std::vector<double> lowest(fronts.size(), HUGE_VAL);
  Points corners;
  for (const auto& [x, y, run] : sweep) {
    lowest[run] = std::min(lowest[run], y);
    std::vector<double> heights = lowest;
    const auto reached = heights.begin() + static_cast<std::ptrdiff_t>(level) - 1;
    std::ranges::nth_element(heights, reached);
    if (std::isfinite(*reached)) corners.push_back({x, *reached});
  }
  return front_of(corners);
}

}  // namespace shoplab
