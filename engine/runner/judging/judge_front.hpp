#pragma once

#include "shoplab/runner/judging/judge.hpp"

namespace shoplab {

/// Checks every answer, and keeps those that no other dominates. One that is not ok decides the
/// run.
Outcome judge_front(const Subject& subject, const Configuration& configuration, Solution solution,
                    const Course& course, const Search& search);

/// The outcome of a method that pursued one of the objectives, as a front of one point.
Outcome as_front_of_one(const Subject& subject, const Configuration& configuration,
                        Outcome outcome);

/// Those of a rival's published points that no other dominates.
Outcome quoted_front(const Subject& subject, const Goal& goal,
                     const std::vector<std::vector<double>>& values);

/// Whether no point covers another.
bool is_a_front(std::span<const FrontPoint> points, const Goal& goal);

}  // namespace shoplab
