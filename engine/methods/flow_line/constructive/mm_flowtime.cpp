// The four constructive methods of Morais and Moccellin (2010). Each orders the jobs by total time,
// and gives every job to the machine that completes it first.

#include <fmt/format.h>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {
namespace {

/// The order holds at every stage.
Answer job_by_job(Timeline timeline, Sequence order) {
  const FlowLine& line = timeline.line();
  if (line.permutation()) return answer_for(std::move(timeline), std::move(order));
  Schedule schedule;
  schedule.reserve(order.size() * line.stages());
  Decoder().job_by_job(timeline, order, [&](const Operation& op) { schedule.push_back(op); });
  return schedule;
}

Method mm_method(int number, std::string summary, Sequence (*order)(const Timeline&),
                 Answer (*schedule)(Timeline, Sequence)) {
  return {
      .name = fmt::format("mm-ft{}", number),
      .summary = std::move(summary),
      .citation = "Morais and Moccellin (2010)",
      .revision = 1,
      .reschedules = true,
      .solve = [=](const Problem& problem, Rng& /*rng*/, Search& /*search*/) -> Solution {
        const Timeline start = problem.start();
        return {schedule(start, order(start))};
      },
      .handles = {.flow_lines =
                      Features{Feature::permutation, Feature::passing, Feature::unrelated_machines,
                               Feature::min_lags, Feature::setups, Feature::releases},
                  .job_shops = {},
                  .objectives = Objectives::whatever()},
  };
}

}  // namespace

[[gnu::cold]] void add_mm_flowtime(Catalog& catalog) {
  catalog.methods.insert(
      catalog.methods.end(),
      {mm_method(1, "Shortest total time first at stage 1; later stages by release date.",
                 shortest_first, answer_for),
       mm_method(2, "Longest total time first at stage 1; later stages by release date.",
                 longest_first, answer_for),
       mm_method(3, "Shortest total time first at every stage.", shortest_first, job_by_job),
       mm_method(4, "Longest total time first at every stage.", longest_first, job_by_job)});
}

}  // namespace shoplab
