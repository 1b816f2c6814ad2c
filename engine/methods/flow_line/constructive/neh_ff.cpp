// NEH with the tie rule of Fernandez-Viagas and Framinan (2014): of the positions with the least
// makespan, the one that adds least idle time, as Taillard's heads estimate it.

#include <algorithm>
#include <tuple>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/plain_flow_shops.hpp"

namespace shoplab {
namespace {

int position_by_idle_time(const FlowLine& line, const Sequence& sequence, Job job) {
  const int size = static_cast<int>(sequence.size());
  const int m = line.stages();
  std::vector<Time> heads((size + 1) * m);  // [position][machine]: before it, and from it on
  std::vector<Time> tails((size + 1) * m);
  for (int at = 0, back = size - 1; at < size; ++at, --back) {
    Time head = 0;
    Time tail = 0;
    for (Stage k = 0, up = m - 1; k < m; ++k, --up) {
      heads[(at + 1) * m + k] = head =
          std::max(head, heads[at * m + k]) + line.processing(sequence[at], k);
      tails[back * m + up] = tail =
          std::max(tail, tails[(back + 1) * m + up]) + line.processing(sequence[back], up);
    }
  }

  std::tuple<Time, Time, int> best{limits::cost, 0, 0};
  for (int at = 0; at <= size; ++at) {
    Time done = 0;
    Time next_done = 0;
    Time makespan = 0;
    Time idle = 0;  // with the job's own time, which is the same everywhere
    for (Stage k = 0; k < m; ++k) {
      done = std::max(done, heads[at * m + k]) + line.processing(job, k);
      makespan = std::max(makespan, done + tails[at * m + k]);
      next_done = at < size ? std::max(next_done, done) + line.processing(sequence[at], k) : done;
      idle += next_done - heads[std::min(at + 1, size) * m + k];
    }
    // After the last job nothing is inserted that idle time could matter to.
    best = std::min(best, {makespan, size + 1 < line.jobs() ? idle : 0, at});
  }
  return std::get<int>(best);
}

Solution neh_ff(const Problem& problem, Rng& /*rng*/, Search& search) {
  const Timeline start = problem.start();
  Sequence sequence;
  for (const Job job : longest_first(start)) {
    search.allow_interrupt();
    sequence.insert(sequence.begin() + position_by_idle_time(start.line(), sequence, job), job);
  }
  return {sequence};
}

}  // namespace

[[gnu::cold]] void add_neh_ff(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "neh-ff",
      .summary = "NEH, and of equal positions the one that adds least idle time.",
      .citation = "Fernandez-Viagas and Framinan (2014)",
      .revision = 1,
      .solve = neh_ff,
      .handles = plain_flow_shops({Objective::makespan}),
  });
}

}  // namespace shoplab
