// The modified dynamic dispatching rule of Naderi, Ruiz and Zandieh (2010).

#include "shoplab/methods/flow_line/constructive/mddr.hpp"

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"

namespace shoplab {
Schedule mddr(Timeline timeline, Search& search) {
  const FlowLine& line = timeline.line();
  Schedule schedule;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    Sequence left = timeline.jobs_left();
    std::erase_if(left, [&](Job job) { return !timeline.needs(job, stage); });
    while (!left.empty() && !search.out_of_time()) {
      const Job job = std::ranges::min(left, {}, [&](Job candidate) {
        return timeline.earliest(candidate, stage, timeline.job_free(candidate)).end;
      });
      schedule.push_back(timeline.append(job, stage));
      std::erase(left, job);
    }
    for (const Job job : jobs_by(left, [&](Job waiting) { return timeline.job_free(waiting); }))
      schedule.push_back(timeline.append(job, stage));
  }
  return schedule;
}

[[gnu::cold]] void add_mddr(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "mddr",
      .summary = "Stage by stage, schedules the pair of job and machine that completes first.",
      .citation = "Naderi, Ruiz and Zandieh (2010)",
      .revision = 1,
      .reschedules = true,
      .solve = [](const Problem& problem, Rng& /*rng*/,
                  Search& search) { return Solution{mddr(problem.start(), search)}; },
      .handles = {.flow_lines = Features{Feature::passing, Feature::unrelated_machines,
                                         Feature::min_lags, Feature::setups, Feature::releases},
                  .job_shops = {},
                  .objectives = Objectives::whatever()},
  });
}

}  // namespace shoplab
