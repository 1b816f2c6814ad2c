#include "shoplab/model/schedule.hpp"

#include <stdexcept>

#include "shoplab/model/timeline.hpp"

namespace shoplab {

Schedule schedule_of(const Instance& instance, const Answer& answer) {
  if (const auto* schedule = std::get_if<Schedule>(&answer)) return *schedule;
  const auto& sequence = std::get<Sequence>(answer);
  const FlowLine* line = as_permutation_shop(instance);
  if (line == nullptr) {
    throw std::invalid_argument("only in a permutation flow shop is a sequence a schedule");
  }
  if (std::ssize(sequence) > 2 * std::int64_t{line->jobs()}) {
    throw std::invalid_argument("the sequence is more than twice as long as there are jobs");
  }

  Timeline timeline(*line);
  Schedule schedule(sequence.size() * line->stages());
  auto next = schedule.begin();
  for (const Job job : sequence) {
    if (job < 0 || job >= line->jobs()) {
      *next++ = {.job = job};
      continue;
    }
    for (Stage stage = 0; stage < line->stages(); ++stage) {
      *next++ = timeline.append(job, stage, stage);
    }
  }
  schedule.erase(next, schedule.end());
  return schedule;
}

}  // namespace shoplab
