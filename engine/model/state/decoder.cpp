#include "shoplab/model/state/decoder.hpp"

#include <ranges>

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <vector>

namespace shoplab {
namespace {

Time completion_if_next(const Timeline& timeline, Job job) {
  const FlowLine& line = timeline.line();
  Time ready = timeline.job_free(job);
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    if (line.visits(job, stage))
      ready =
          timeline.earliest(job, stage, ready).end + line.rules().min_lag(line.index(job, stage));
  }
  return ready;
}

}  // namespace

/// Each machine's last operation stays, and the others move up to it.
void Decoder::close_gaps(Timeline& timeline, Stage stage) {
  const FlowLine& line = timeline.line();
  next_on_machine_.assign(line.machines_at(stage), nullptr);
  for (Operation& op : std::views::reverse(open_)) {
    const Operation*& next = next_on_machine_[op.machine - line.first_machine(stage)];
    if (next != nullptr) timeline.close_gap(op, *next);
    next = &op;
  }
}

void Decoder::by_start(Timeline& timeline, std::span<const Job> sequence) {
  const FlowLine& line = timeline.line();
  // For each stage that has any, the waiting jobs: when they came, unless the order decides, and
  // their positions.
  std::map<Stage, std::set<std::pair<Time, std::size_t>>> queues;
  const auto pass_on = [&](std::size_t position, Stage stage) {
    const Job job = sequence[position];
    while (stage < line.stages() && !timeline.needs(job, stage)) ++stage;
    if (stage < line.stages())
      queues[stage].emplace(line.permutation() || stage == 0 ? 0 : timeline.job_free(job),
                            position);
  };
  for (std::size_t position = 0; position < sequence.size(); ++position) pass_on(position, 0);
  while (!queues.empty()) {
    Operation next{.start = std::numeric_limits<Time>::max()};
    std::size_t its_position = 0;
    for (const auto& [stage, queue] : queues) {
      const std::size_t position = queue.begin()->second;
      const Job job = sequence[position];
      if (timeline.job_free(job) > next.start ||
          (line.permutation() && timeline.machine_free(stage) > next.start))
        continue;
      const Operation op = timeline.earliest(job, stage, timeline.job_free(job));
      if (std::pair(op.start, position) < std::pair(next.start, its_position))
        std::tie(next, its_position) = std::pair(op, position);
    }
    auto& queue = queues[next.operation];
    queue.erase(queue.begin());
    if (queue.empty()) queues.erase(next.operation);
    open_.push_back(timeline.place(next));
    pass_on(its_position, next.operation + 1);
  }
}

std::vector<Sequence> factory_orders(std::span<const Job> sequence) {
  std::vector<Sequence> orders(1);
  for (const Job job : sequence) {
    if (job == next_factory) {
      orders.emplace_back();
    } else {
      orders.back().push_back(job);
    }
  }
  return orders;
}

Sequence share_out(const FlowLine& line, const Sequence& jobs) {
  const int factories = line.rules().factories;
  if (factories == 1) return jobs;
  // Empty factories are all alike, so one of them at a time is enough.
  std::vector<Timeline> timelines;
  std::vector<Sequence> orders(factories);
  Decoder decoder;
  for (const Job job : jobs) {
    if (timelines.empty() ||
        (std::ssize(timelines) < factories && !orders[timelines.size() - 1].empty()))
      timelines.emplace_back(line);
    const auto best = std::ranges::min_element(
        timelines, {}, [&](const Timeline& timeline) { return completion_if_next(timeline, job); });
    decoder.job_by_job(*best, std::span(&job, 1), [](const Operation& /*op*/) {});
    orders[best - timelines.begin()].push_back(job);
  }
  Sequence marked;
  for (const Sequence& order : orders) {
    marked.insert(marked.end(), order.begin(), order.end());
    marked.push_back(next_factory);
  }
  marked.pop_back();
  return marked;
}

}  // namespace shoplab
