#include "shoplab/model/fronts/front.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "shoplab/model/fronts/staircase.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {

bool covers(std::span<const double> a, std::span<const double> b) {
  return std::ranges::equal(a, b, std::less_equal());
}

/// In lexicographic order, only an earlier point can dominate another.
std::vector<std::size_t> nondominated(const Points& points, std::size_t most) {
  std::vector<std::size_t> order = first_indices<std::size_t>(points.size());
  sort_stably(order, [&](std::size_t a, std::size_t b) { return points[a] < points[b]; });
  std::vector<std::size_t> kept;
  Staircase rest;
  for (const std::size_t index : order) {
    const Point& point = points[index];
    if (point.size() <= 3) {
      if (rest.add(point.size() > 1 ? point[1] : 0, point.size() > 2 ? point[2] : 0))
        kept.push_back(index);
    } else if (std::none_of(kept.rbegin(), kept.rend(),
                            [&](std::size_t other) { return covers(points[other], point); })) {
      kept.push_back(index);
      if (kept.size() / 2 > most) kept = thinned(points, std::move(kept), most + most / 2);
    }
  }
  return kept;
}

Points front_of(const Points& points) {
  Points front;
  for (const std::size_t index : nondominated(points)) front.push_back(points[index]);
  return front;
}

std::vector<double> crowding_distances(const Points& points, std::span<const std::size_t> members) {
  std::vector<double> distances(members.size());
  for (std::size_t axis = 0; !members.empty() && axis < points[members.front()].size(); ++axis) {
    const auto along = [&](std::size_t place) { return points[members[place]][axis]; };
    std::vector<std::size_t> order = first_indices<std::size_t>(members.size());
    sort_stably(order, {}, along);
    const double range = along(order.back()) - along(order.front());
    if (range == 0) continue;
    distances[order.front()] = distances[order.back()] = HUGE_VAL;
    for (std::size_t at = 1; at + 1 < order.size(); ++at)
      distances[order[at]] += (along(order[at + 1]) - along(order[at - 1])) / range;
  }
  return distances;
}

/// In rounds, each of which drops the most crowded of every other member, so that no hole opens.
std::vector<std::size_t> thinned(const Points& points, std::vector<std::size_t> members,
                                 std::size_t most) {
  while (members.size() > most) {
    const std::vector<double> distances = crowding_distances(points, members);
    std::vector<std::size_t> candidates;
    for (std::size_t at = 0; at + 1 < members.size(); at += 2)
      candidates.push_back(distances[at] < distances[at + 1] ? at : at + 1);
    sort_stably(candidates, {}, [&](std::size_t at) { return distances[at]; });
    candidates.resize(std::min(members.size() - most, candidates.size() / 2 + 1));
    for (const std::size_t at : candidates) members[at] = SIZE_MAX;
    std::erase(members, SIZE_MAX);
  }
  return members;
}

}  // namespace shoplab
