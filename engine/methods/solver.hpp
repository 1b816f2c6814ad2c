#pragma once

#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// Adds what the declarations of `reference` and its solvers have in common.
inline Method as_solver(Method method) {
  method.stochastic = true;
  method.budget = Budget{.iterations = 1000};
  method.plans_by_budget = "shares its budget out among its phases";
  return method;
}

}  // namespace shoplab
