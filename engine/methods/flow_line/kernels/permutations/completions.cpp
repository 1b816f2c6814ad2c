#include "shoplab/methods/flow_line/kernels/permutations/completions.hpp"

#include <algorithm>
#include <numeric>

namespace shoplab {

bool PermutationCompletions::takes(const FlowLine& line) {
  const Flow flow = line.rules().flow;
  return line.permutation() && !line.unrelated() && !line.rules().has_lags() &&
         (!line.has_setups() || flow == Flow::buffered || flow == Flow::blocking);
}

void PermutationCompletions::time(std::span<const Job> jobs, std::span<Time> completions) {
  using enum Flow;
  std::ranges::fill(free_, 0);
  const bool setups = line_->has_setups();
  switch (line_->rules().flow) {
    case buffered:
      return setups ? job_by_job<buffered, true>(jobs, completions)
                    : job_by_job<buffered, false>(jobs, completions);
    case blocking:
      return setups ? job_by_job<blocking, true>(jobs, completions)
                    : job_by_job<blocking, false>(jobs, completions);
    case no_wait: return job_by_job<no_wait, false>(jobs, completions);
    case no_idle: return without_idle(jobs, completions);
  }
}

template <Flow Rule, bool HasSetups>
void PermutationCompletions::job_by_job(std::span<const Job> jobs, std::span<Time> completions) {
  const int stages = line_->stages();
  const Time waiting = line_->anticipatory() ? 0 : 1;
  Time* const free = free_.data();
  for (Job previous = jobs.front(); const Job job : jobs) {
    const Duration* const times = &line_->data().processing[line_->index(job, 0)];
    Time done = line_->release(job);
    for (Stage stage = 0; stage < stages; ++stage) {
      const Time setup = HasSetups ? line_->setup(stage, previous, job) : 0;
      const Time start = std::max(free[stage] + setup, done + waiting * setup);
      if (Rule == Flow::blocking && stage > 0) free[stage - 1] = start;
      free[stage] = done = start + times[stage];
    }
    completions[job] = done;
    for (Stage stage = stages - 1; Rule == Flow::no_wait && stage > 0; --stage)
      free[stage - 1] = done -= times[stage];
    previous = job;
  }
}

/// Each machine counts its time from its own start.
void PermutationCompletions::without_idle(std::span<const Job> jobs, std::span<Time> completions) {
  const int stages = line_->stages();
  std::ranges::fill(offsets_, 0);
  for (const Job job : jobs) {
    const Duration* const times = &line_->data().processing[line_->index(job, 0)];
    Time done = line_->release(job);
    for (Stage stage = 0; stage < stages; ++stage) {
      offsets_[stage] = std::max(offsets_[stage], done - free_[stage]);
      done = free_[stage] += times[stage];
    }
    completions[job] = done;
  }
  const Time start = std::reduce(offsets_.begin(), offsets_.end());
  for (const Job job : jobs) completions[job] += start;
}

}  // namespace shoplab
