#pragma once

#include <string>

#include "shoplab/analysis/figures/figure.hpp"

namespace shoplab {

/// Two lines of a script. `axes` has the commands that give the axes their scale and their limits,
/// and no more tics than there is room for. `free` is 1 for each end that has no limit: left,
/// right, top and bottom. They hold nothing but numbers. `width` is in pixels.
std::string axis_variables(const Figure& figure, int width);

}  // namespace shoplab
