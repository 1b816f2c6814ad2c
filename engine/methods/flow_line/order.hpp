#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// All jobs by ascending `key(job)`; equal keys keep the lower job first.
template <class Key>
Sequence jobs_by(int jobs, const Key& key) {
  std::vector<std::pair<Time, Job>> keyed(jobs);
  for (Job job = 0; job < jobs; ++job) keyed[job] = {key(job), job};
  std::ranges::sort(keyed);
  Sequence order(jobs);
  std::ranges::transform(keyed, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

/// Takes the job at `from` out, and puts it back so that it stands at `to`.
inline void move_job(Sequence& sequence, int from, int to) {
  const auto at = sequence.begin();
  if (from < to) std::rotate(at + from, at + from + 1, at + to + 1);
  if (to < from) std::rotate(at + to, at + from, at + from + 1);
}

inline Sequence shortest_first(const FlowLine& line) {
  return jobs_by(line.jobs(), [&](Job job) { return line.total_processing(job); });
}

inline Sequence longest_first(const FlowLine& line) {
  return jobs_by(line.jobs(), [&](Job job) { return -line.total_processing(job); });
}

}  // namespace shoplab
