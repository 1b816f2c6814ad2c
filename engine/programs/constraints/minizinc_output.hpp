#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/programs/constraints/cp_model.hpp"

namespace shoplab {

struct MinizincOutput {
  struct Found {
    CpModel::Values values;
    Time cost = 0;
    std::size_t end = 0;  ///< of its message, in the stream
  };
  std::vector<Found> solutions{};
  std::string status{};  ///< "OPTIMAL_SOLUTION" and the like, if it gave one
  std::optional<Time> bound{};
  std::string error{};  ///< the first
};

/// What `minizinc --json-stream` printed. A line that is not understood is passed over.
MinizincOutput read_minizinc_output(std::string_view stream);

struct MinizincSolver {
  std::string id;
  std::string version;
  Words names{};  ///< by which it can be asked for
  Words flags{};  ///< the standard ones that it takes
};

/// What `minizinc --solvers-json` printed. Throws InputError.
std::vector<MinizincSolver> read_minizinc_solvers(std::string_view json);

}  // namespace shoplab
