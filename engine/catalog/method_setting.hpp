#pragma once

#include <string>

#include "shoplab/core/value.hpp"

namespace shoplab {

/// Where one of an experiment's methods stands in the grid of its block.
struct MethodSetting {
  std::string label{};
  std::string family{};  ///< what the methods of the block are called together
  Record levels{};       ///< of each parameter, limit, variable or named factor that varies there
  std::string latex{};   ///< its label there, as the spec has it; empty for the plain one
  std::string plans_by_budget{};  ///< see Method
};

}  // namespace shoplab
