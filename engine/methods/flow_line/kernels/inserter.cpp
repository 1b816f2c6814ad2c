#include "shoplab/methods/flow_line/kernels/inserter.hpp"

#include <algorithm>
#include <numeric>

namespace shoplab {

std::unique_ptr<Inserter> make_inserter(const Timeline& start, const Criterion& criterion) {
  const FlowLine& line = start.line();
  if (line.permutation() && !start.resumed() && criterion.objective == Objective::makespan) {
    if (!criterion.weighs_gap()) return makespan_inserter(line);
    if (!line.has_setups()) {
      if (auto inserter = gap_inserter(line, criterion)) return inserter;
    }
  }
  return general_inserter(start, criterion);
}

Time completion_bound(const FlowLine& line) {
  Time bound = 0;
  std::vector<Duration> longest_on_machine(line.stages());
  for (Job job = 0; job < line.jobs(); ++job) {
    Duration longest = 0;
    auto on_machine = longest_on_machine.begin();
    for (const Duration time : line.processing(job)) {
      longest = std::max(longest, time);
      *on_machine = std::max(*on_machine, time);
      ++on_machine;
    }
    bound += longest;
  }
  return std::accumulate(longest_on_machine.begin(), longest_on_machine.end(), bound);
}

}  // namespace shoplab
