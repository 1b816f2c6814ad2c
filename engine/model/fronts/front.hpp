// Points in the space of several objectives, all of which are minimised.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace shoplab {

using Point = std::vector<double>;
using Points = std::vector<Point>;

/// Whether `a` is nowhere worse than `b`.
bool covers(std::span<const double> a, std::span<const double> b);

/// The indices of the points that no other dominates, in lexicographic order of the points. Of
/// equal ones it has the first. For two and three objectives it takes n log n steps. With more it
/// takes n times the result's size, and stops growing that far beyond `most`, after which it is a
/// sample.
std::vector<std::size_t> nondominated(const Points& points, std::size_t most = SIZE_MAX);

/// The same as points.
Points front_of(const Points& points);

/// Of each of these points, by Deb et al. (2002): infinite at the ends of an objective.
std::vector<double> crowding_distances(const Points& points, std::span<const std::size_t> members);

/// At most so many of the members, in their order: the ends, and the others spread out.
std::vector<std::size_t> thinned(const Points& points, std::vector<std::size_t> members,
                                 std::size_t most);

}  // namespace shoplab
