// How good a front is. All objectives are minimised.

#pragma once

#include <optional>
#include <span>

#include "shoplab/model/fronts/front.hpp"

namespace shoplab {

/// The volume that the points dominate below the reference point. It takes n log n steps for two
/// and three objectives (Beume et al., 2009), and beyond those follows While, Bradstreet and Barone
/// (2012).
double hypervolume(Points points, const Point& reference);

/// The mean distance from a point of the reference set to the nearest of the front. With `plus`,
/// only the objectives count in which that one is worse (Ishibuchi et al., 2015).
double inverted_distance(const Points& front, const Points& reference, bool plus);

/// The least amount by which the front must improve to cover the reference set (Zitzler et al.,
/// 2003).
double additive_epsilon(const Points& front, const Points& reference);

/// The same as a factor. Nothing if an objective has a 0, or both signs.
std::optional<double> multiplicative_epsilon(const Points& front, const Points& reference);

/// The share of the reference set that the front covers (Zitzler and Thiele, 1999).
double coverage(const Points& front, const Points& reference);

/// In a plane, the corners of what at least `level` of the fronts cover (Fonseca and Fleming,
/// 1996).
Points attainment_surface(std::span<const Points> fronts, std::size_t level);

}  // namespace shoplab
