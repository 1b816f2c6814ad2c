// What MiniZinc prints.

#include "fuzz/fuzz.hpp"
#include "shoplab/programs/constraints/minizinc_output.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const MinizincOutput output = read_minizinc_output(bytes);
  require(output.bound.value_or(0) >= 0, "a bound is not negative");
  for (const MinizincOutput::Found& found : output.solutions)
    require(found.cost >= 0, "nor is a cost");
  read_minizinc_solvers(bytes);
}

}  // namespace shoplab::test
