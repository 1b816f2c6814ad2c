#pragma once

#include <span>
#include <string>
#include <string_view>

#include "shoplab/catalog/identity.hpp"
#include "shoplab/catalog/outcome.hpp"

namespace shoplab {

/// A front with more is thinned.
inline constexpr std::size_t most_front_points = 5000;

/// The answer of an ok outcome as a point. `jobs` are those that a mean is over. Throws RunFailure
/// if it lacks one of the aims.
FrontPoint point_of(const Outcome& outcome, std::span<const Aim> aims, const Record& of_checker,
                    int jobs);

/// The same for published values.
FrontPoint quoted_point(std::vector<double> values, std::span<const Aim> aims, int jobs);

/// Gives the outcome these points in place of a value. `schedules` has one for each, or none.
void set_front(Outcome& outcome, std::span<const Aim> aims, std::vector<FrontPoint> points,
               std::span<const std::string> schedules);

/// One point of a front's outcome, as if the run had given that alone. Throws InputError if there
/// is no such point; they count from 0.
Outcome outcome_at(const Outcome& outcome, std::size_t point);

/// With Goal::single.
Configuration for_one_answer(Configuration configuration);

}  // namespace shoplab
