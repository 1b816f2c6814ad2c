#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "shoplab/methods/draws.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

/// The jobs by ascending `key(job)`; equal keys keep the lower job first.
template <class Key>
Sequence jobs_by(Sequence order, const Key& key) {
  std::vector<std::pair<Time, Job>> keyed(order.size());
  std::ranges::transform(order, keyed.begin(), [&](Job job) { return std::pair(key(job), job); });
  std::ranges::sort(keyed);
  std::ranges::transform(keyed, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

/// Takes the job at `from` out, and puts it back so that it stands at `to`.
template <class Item>
void move_job(std::vector<Item>& sequence, int from, int to) {
  const auto at = sequence.begin();
  if (from < to) std::rotate(at + from, at + from + 1, at + to + 1);
  if (to < from) std::rotate(at + to, at + from, at + from + 1);
}

/// Takes any one to another place, if there is one.
template <class Item>
void move_one(std::vector<Item>& items, Rng& rng) {
  const int size = static_cast<int>(items.size());
  if (size < 2) return;
  const int from = rng.below(size);
  move_job(items, from, other_position(from, size, rng));
}

inline Sequence shortest_first(const Timeline& start) {
  return jobs_by(start.jobs_left(), [&](Job job) { return start.work_left(job); });
}

inline Sequence longest_first(const Timeline& start) {
  return jobs_by(start.jobs_left(), [&](Job job) { return -start.work_left(job); });
}

enum class JobsBy : std::uint8_t { start, completion };

/// The jobs of a schedule of either model, with marks between its factories.
template <class Shop>
Sequence order_of_jobs(const Shop& shop, const Schedule& schedule, JobsBy key) {
  std::vector<std::pair<int, std::optional<Time>>> places(shop.jobs());
  for (const Operation& op : schedule) {
    auto& [factory, time] = places[op.job];
    factory = op.machine / shop.machines();
    time = key == JobsBy::start ? std::min(time.value_or(op.start), op.start)
                                : std::max(time.value_or(op.end), op.end);
  }
  Sequence order;
  int marks = 0;
  for (const Job job : indices_by(places.size(), [&](Job one) { return places[one]; })) {
    for (; marks < places[job].first; ++marks) order.push_back(next_factory);
    order.push_back(job);
  }
  order.resize(shop.jobs() + shop.rules().factories - 1, next_factory);
  return order;
}

/// The answer itself, or the order in which it starts the jobs.
Sequence order_in(const FlowLine& line, const Answer& answer);

/// The operations that Decoder makes of the sequence, or the sequence where that says it all.
Answer answer_for(Timeline start, Sequence sequence);

}  // namespace shoplab
