#pragma once

#include <string>

#include "shoplab/analysis/comparing/contrast.hpp"

namespace shoplab {

std::string contrast_text(const Contrast& contrast);

/// Nothing is rounded.
std::string contrast_json(const Contrast& contrast);

}  // namespace shoplab
