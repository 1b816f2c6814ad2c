#pragma once

// The usual values of Method::refuses.

#include "shoplab/catalog/method.hpp"

namespace shoplab {

inline Refusal unless_flow_line(const Problem& problem) {
  if (std::holds_alternative<FlowLine>(problem.instance)) return std::nullopt;
  return "it needs a flow line, and this is a job shop";
}

}  // namespace shoplab
