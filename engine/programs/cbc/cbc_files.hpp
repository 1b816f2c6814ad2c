#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "shoplab/programs/cbc/milp_model.hpp"

namespace shoplab {

// What the solver CBC reads and writes.

/// Values as CBC takes them for a start.
std::string cbc_start_text(const MilpModel::Values& values);

struct CbcAnswer {
  MilpModel::Values values{};
  std::optional<double> optimum{};  ///< if it claims a proof
  std::optional<Time> bound{};
  std::string stop_reason{};  ///< "seconds", "iterations" or "completed"
  std::optional<std::string> version{};
  bool is_infeasible = false;  ///< so it claims
  bool is_whole = false;       ///< the values are a solution, and not those of a relaxation
};

/// From its solution file and its log. What is not understood is passed over.
CbcAnswer read_cbc_answer(std::string_view solution, std::string_view log);

}  // namespace shoplab
