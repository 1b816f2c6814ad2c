#pragma once

#include <vector>

#include "shoplab/spec/methods/method_blocks.hpp"

namespace shoplab {

/// Works out each instance's budgets, and so fills the plan's methods, configurations and lineups
/// anew.
void plan_configurations(Plan& plan, const std::vector<MethodVariant>& variants,
                         const Parameters& of_checker);

}  // namespace shoplab
