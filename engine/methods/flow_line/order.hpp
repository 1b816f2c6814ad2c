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

inline Sequence shortest_first(const FlowLine& line) {
  return jobs_by(line.jobs(), [&](Job job) { return line.total_processing(job); });
}

inline Sequence longest_first(const FlowLine& line) {
  return jobs_by(line.jobs(), [&](Job job) { return -line.total_processing(job); });
}

}  // namespace shoplab
