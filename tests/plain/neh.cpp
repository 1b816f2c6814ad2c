#include "plain/neh.hpp"

#include <algorithm>
#include <numeric>

namespace shoplab::plain {
namespace {

template <class Score>
Sequence insert_all(const FlowLine& line, bool last, const Score& score) {
  Sequence order(line.jobs());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, [&](Job a, Job b) { return line.total_processing(a) > line.total_processing(b); });
  Sequence sequence;
  for (const Job job : order) {
    Sequence candidate = sequence;
    candidate.insert(candidate.begin(), job);
    sequence = candidate;
    auto best = score(candidate);
    for (std::size_t position = 1; position < candidate.size(); ++position) {
      std::swap(candidate[position - 1], candidate[position]);
      const auto value = score(candidate);
      if (value < best || (last && value == best)) {
        best = value;
        sequence = candidate;
      }
    }
  }
  return sequence;
}

}  // namespace

Sequence gap_neh(const FlowLine& line, std::int64_t numerator, std::int64_t denominator,
                 bool last) {
  const int machines = line.stages();
  std::vector<Time> done(machines);
  return insert_all(line, last, [&](const Sequence& sequence) {
    Time time = 0;
    for (int k = 0; k < machines; ++k) done[k] = time += line.processing(sequence[0], k);
    Time gap = 0;
    for (std::size_t i = 1; i < sequence.size(); ++i) {
      const auto times = line.processing(sequence[i]);
      time = 0;
      for (int k = 0; k < machines; ++k) {
        const Time start = std::max(time, done[k]);
        gap += start - done[k];
        done[k] = time = start + times[k];
      }
    }
    return denominator * done.back() + numerator * gap;
  });
}

Metrics measure(const FlowLine& line, const Sequence& sequence) {
  Metrics metrics;
  std::vector<Time> ready(line.jobs());
  Sequence order = sequence;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    std::ranges::stable_sort(order, [&](Job a, Job b) { return ready[a] < ready[b]; });
    std::vector<Time> free(line.machines_at(stage));
    std::vector<std::optional<Job>> last(free.size());
    for (const Job job : order) {
      if (!line.visits(job, stage)) continue;
      std::vector<Time> starts;
      for (std::size_t machine = 0; machine < free.size(); ++machine) {
        const Time setup = line.setup(stage, last[machine].value_or(job), job);
        starts.push_back(line.anticipatory() ? std::max(free[machine] + setup, ready[job])
                                             : std::max(free[machine], ready[job]) + setup);
      }
      const auto machine = std::ranges::min_element(starts) - starts.begin();
      if (const auto previous = last[machine])
        metrics.idle_gap += starts[machine] - free[machine] - line.setup(stage, *previous, job);
      free[machine] = ready[job] = starts[machine] + line.processing(job, stage);
      last[machine] = job;
    }
  }
  for (const Job job : sequence) {
    metrics.makespan = std::max(metrics.makespan, ready[job]);
    metrics.total_flowtime += ready[job];
    if (line.has_due_dates()) {
      metrics.total_tardiness =
          metrics.total_tardiness.value_or(0) + std::max<Time>(0, ready[job] - line.due_date(job));
    }
  }
  return metrics;
}

Sequence neh(const FlowLine& line, Objective objective, std::int64_t numerator,
             std::int64_t denominator, bool last) {
  return insert_all(line, last, [&](const Sequence& sequence) {
    const Metrics metrics = measure(line, sequence);
    const Time jobs = objective == Objective::mean_flowtime ? std::ssize(sequence) : 1;
    return denominator * cost_of(metrics, objective) + numerator * jobs * metrics.idle_gap;
  });
}

}  // namespace shoplab::plain
