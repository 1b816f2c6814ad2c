#pragma once

// The usual values of Method::refuses.

#include "shoplab/catalog/method.hpp"

namespace shoplab {

inline Refusal unless_flow_line(const Problem& problem) {
  if (std::holds_alternative<FlowLine>(problem.instance)) return std::nullopt;
  return "it needs a flow line, and this is a job shop";
}

inline Refusal unless_hybrid_line(const Problem& problem) {
  if (Refusal reason = unless_flow_line(problem)) return reason;
  if (as_permutation_shop(problem.instance) == nullptr) return std::nullopt;
  return "it orders each stage on its own, and a permutation flow shop has one order for all";
}

inline Refusal unless_setups(const Problem& problem) {
  if (Refusal reason = unless_flow_line(problem)) return reason;
  if (std::get<FlowLine>(problem.instance).has_setups()) return std::nullopt;
  return "it orders jobs by their setups, and the instance has none";
}

}  // namespace shoplab
