// The whole shoplab command line, with one more method: the slope index of Palmer (1965).

#include <algorithm>
#include <shoplab/shoplab.hpp>

using namespace shoplab;

Solution palmer(const Problem& problem, Rng& /*rng*/, Search& /*search*/) {
  const auto& line = std::get<FlowLine>(problem.instance);
  const auto slope = [&](Job job) {
    Time sum = 0;
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      sum += Time{2 * stage - line.stages() + 1} * line.processing(job, stage);
    }
    return sum;
  };
  Sequence jobs = problem.start().jobs_left();
  std::ranges::stable_sort(jobs, std::greater(), slope);
  return {jobs};
}

Refusal unless_flow_shop(const Problem& problem) {
  return as_permutation_shop(problem.instance) != nullptr ? Refusal() : "it needs a flow shop";
}

int main(int argc, char** argv) {
  Catalog catalog = builtin_catalog();
  catalog.methods.push_back({.name = "palmer",
                             .summary = "Jobs whose times grow go first.",
                             .refuses = unless_flow_shop,
                             .solve = palmer});
  return run_command_line(argc, argv, catalog);
}
