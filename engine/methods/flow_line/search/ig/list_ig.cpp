#include "shoplab/methods/flow_line/search/ig/list_ig.hpp"

#include <algorithm>

#include "shoplab/core/names.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/constructive/mddr.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/search/ig/job_router.hpp"

namespace shoplab {
namespace {

MachineLists lists_of(const FlowLine& line, const Schedule& in_order_of_time) {
  MachineLists lists(line.machines());
  for (const Operation& op : in_order_of_time) lists[op.machine].push_back(op.job);
  return lists;
}

}  // namespace

Solution list_ig(const Timeline& start, const IgSettings& settings, Rng& rng, Search& search) {
  StagePaths paths(start);
  const auto makespan = [&](const MachineLists& lists) {
    paths.update(lists);
    return paths.makespan();
  };
  MachineLists best = lists_of(start.line(), mddr(start, search));
  if (!search.out_of_time()) {
    const Answer by_neh = answer_for(start, neh(start, {}, Ties::first, search));
    best =
        std::ranges::min({best, lists_of(start.line(), std::get<Schedule>(by_neh))}, {}, makespan);
  }
  Time best_cost = makespan(best);
  search.record(best_cost);

  JobRouter router;
  Sequence jobs = start.jobs_left();
  MachineLists current = best;
  MachineLists candidate;
  for (Time current_cost = best_cost;
       best_cost > settings.lower_bound && !jobs.empty() && search.next_iteration();) {
    const auto removed = std::span(jobs).first(
        std::min<std::size_t>(rng.between(1, settings.removals), jobs.size()));
    for (int i = 0; i < std::ssize(removed); ++i) draw_into_place(jobs, i, rng);
    candidate = current;
    for (Sequence& list : candidate)
      std::erase_if(list, [&](Job job) { return contains(removed, job); });
    for (const Job job : removed) {
      paths.update(candidate);
      router.insert(job, candidate, paths);
    }
    const Time cost = makespan(candidate);
    if (!settings.accepts(static_cast<double>(cost - current_cost), rng)) continue;
    std::swap(current, candidate);
    current_cost = cost;
    if (search.record(cost)) std::tie(best, best_cost) = std::tie(current, cost);
  }
  return {.answer = schedule_of(start, best),
          .stop_reason = best_cost > settings.lower_bound ? "" : "optimal"};
}

}  // namespace shoplab
