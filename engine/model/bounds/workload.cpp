#include "shoplab/model/bounds/workload.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

namespace shoplab {
namespace {

using Task = Workload::Task;

/// The `count` least values of `key`, ascending.
template <class Key>
std::vector<Time> least(const std::vector<Task>& tasks, std::size_t count, const Key& key) {
  if (count == 1) return {std::invoke(key, std::ranges::min(tasks, {}, key))};
  std::vector<Time> values(tasks.size());
  std::ranges::transform(tasks, values.begin(), key);
  if (count < values.size())
    std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(count));
  values.resize(count);
  std::ranges::sort(values);
  return values;
}

Time with_setup(const Task& task) { return task.work + task.setup; }

/// As if every task had its setup, which a machine's first may then begin before its head.
Time earliest_setup(const std::vector<Task>& tasks) {
  return least(tasks, 1, [](const Task& task) { return task.head - task.setup; }).front();
}

}  // namespace

Time Workload::load_bound() const {
  if (tasks.empty()) return 0;
  const std::size_t most = std::min<std::size_t>(machines, tasks.size());
  const std::vector<Time> heads =
      least(tasks, most, [](const Task& task) { return task.head - task.setup; });
  const std::vector<Time> tails = least(tasks, most, &Task::tail);
  Time total = 0;
  for (const Task& task : tasks) total += with_setup(task);
  Time bound = std::numeric_limits<Time>::max();
  for (Time used = 1; used <= std::ssize(heads); ++used) {
    total += heads[used - 1] + tails[used - 1];
    bound = std::min(bound, (total + used - 1) / used);
  }
  return bound;
}

Time Workload::preemptive_bound() const {
  std::vector<Task> waiting = tasks;
  std::ranges::sort(waiting, std::greater(), &Task::head);
  std::priority_queue<std::pair<Time, Time>> ready;  // tail, and work left
  Time now = 0;
  Time bound = 0;
  while (!waiting.empty() || !ready.empty()) {
    if (ready.empty()) now = std::max(now, waiting.back().head);
    for (; !waiting.empty() && waiting.back().head <= now; waiting.pop_back())
      ready.emplace(waiting.back().tail, waiting.back().work);
    const auto [tail, work] = ready.top();
    ready.pop();
    const Time done = waiting.empty() ? work : std::min(work, waiting.back().head - now);
    now += done;
    if (done < work) {
      ready.emplace(tail, work - done);
    } else {
      bound = std::max(bound, now + tail);
    }
  }
  return bound;
}

Time Workload::completion_sum_bound() const {
  if (tasks.empty()) return 0;
  const std::vector<Time> works = least(tasks, tasks.size(), with_setup);
  Time sum = earliest_setup(tasks) * std::ssize(tasks);
  for (Time i = 0; i < std::ssize(works); ++i)
    sum += works[i] * ((std::ssize(works) - i + machines - 1) / machines) + tasks[i].tail;
  return sum;
}

Time Workload::tardiness_bound(const std::vector<Time>& due_dates) const {
  if (tasks.empty()) return 0;
  const std::vector<Time> works = least(tasks, tasks.size(), with_setup);
  const std::vector<Time> dues =
      least(tasks, tasks.size(), [&](const Task& task) { return due_dates[task.job] - task.tail; });
  const Time start = earliest_setup(tasks);
  Time done = 0;
  Time sum = 0;
  for (std::size_t k = 0; k < works.size(); ++k) {
    done += works[k];
    sum +=
        std::max<Time>(0, start + std::max(works[k], (done + machines - 1) / machines) - dues[k]);
  }
  return sum;
}

}  // namespace shoplab
