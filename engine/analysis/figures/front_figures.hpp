#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "shoplab/analysis/figures/figure.hpp"
#include "shoplab/model/fronts/front.hpp"

namespace shoplab {

/// Two of several objectives, by their places.
using Plane = std::array<std::size_t, 2>;
std::vector<Plane> all_planes(std::size_t objectives);

/// A method's fronts on one instance, as costs; from the least hypervolume to the greatest.
struct MethodFronts {
  std::string label;
  std::vector<Points> replicates{};
};

/// Of each method, the points of its median replicate.
Figure front_figure(std::span<const MethodFronts> methods, std::span<const Aim> aims, Plane plane);

/// Of each method, what one, half and all of its replicates reach.
Figure attainment_figure(std::span<const MethodFronts> methods, std::span<const Aim> aims,
                         Plane plane);

}  // namespace shoplab
