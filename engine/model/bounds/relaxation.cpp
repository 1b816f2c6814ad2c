#include "shoplab/model/bounds/relaxation.hpp"
#include "shoplab/model/bounds/resource_relaxation.hpp"
#include "shoplab/model/precedence_graph.hpp"

#include <ranges>

#include <algorithm>
#include <cstddef>
#include <map>
#include <vector>

namespace shoplab {
namespace {

/// For each job, the least setup at a stage.
struct LeastSetups {
  std::vector<Duration> after_another;
  std::vector<Duration> as_first;
};

LeastSetups least_setups(const FlowLine& line, Stage stage) {
  const std::size_t jobs = line.jobs();
  const std::vector<Duration> start(jobs, line.has_setups() && jobs > 1 ? limits::duration : 0);
  LeastSetups least{start, start};
  if (!line.has_setups()) return least;
  const int first = line.setups_by_machine() ? line.first_machine(stage) : stage;
  const int end = line.setups_by_machine() ? line.end_machine(stage) : stage + 1;
  for (int matrix = first; matrix < end; ++matrix) {
    for (std::size_t previous = 0; previous < jobs; ++previous) {
      const Duration* row = &line.data().setups[(matrix * jobs + previous) * jobs];
      Duration* other = least.after_another.data();
      const Duration own = other[previous];
      for (std::size_t next = 0; next < jobs; ++next)
        other[next] = std::min(other[next], row[next]);
      other[previous] = own;
      least.as_first[previous] = std::min(least.as_first[previous], row[previous]);
    }
  }
  return least;
}

struct Group {
  int machines = 0;
  std::vector<int> operations{};  ///< those that no other machine can run, ascending
};

/// The whole shop, each machine, and sets of machines that some operations are confined to.
std::vector<Group> machine_groups(const JobShop& shop) {
  constexpr std::size_t most_sets = 32;
  Group whole{shop.machines()};
  std::map<std::vector<Machine>, std::vector<int>> users;
  for (const JobShop::Route& route : shop.data().routes) {
    for (const JobShop::Choices& choices : route) {
      std::vector<Machine> machines;
      for (const JobShop::Choice& choice : choices) machines.push_back(choice.machine);
      users[machines].push_back(whole.operations.emplace_back(whole.operations.size()));
    }
  }
  std::vector<Group> groups{whole};
  std::size_t sets = 0;
  for (const auto& [machines, operations] : users) {
    if (machines.size() == 1) {
      groups.push_back({1, operations});
    } else if (operations.size() > 1 && sets++ < most_sets) {
      std::vector<int>& confined =
          groups.emplace_back(Group{static_cast<int>(machines.size())}).operations;
      for (const auto& [subset, more] : users) {
        if (std::ranges::includes(machines, subset))
          confined.insert(confined.end(), more.begin(), more.end());
      }
      std::ranges::sort(confined);
    }
  }
  return groups;
}

/// Each operation at its least time, with the longest path to it and the longest on within its job.
/// It raises each job's completion to the earliest end of its operations.
std::vector<Workload::Task> tasks_of(const JobShop& shop, std::vector<Time>& completions) {
  const bool has_resources = shop.rules().resources.any();
  std::vector<Workload::Task> tasks;
  for (Job job = 0; job < shop.jobs(); ++job) {
    for (int step = 0; step < shop.operations(job); ++step)
      tasks.push_back({job, shop.release(job), shop.least_processing(job, step)});
    if (has_resources) tasks[shop.index(job, 0)].head += least_transfer(shop, shop.index(job, 0));
  }
  const PrecedenceGraph graph(shop);
  const auto lag = [&](int from, int to) {
    if (to != from + 1 || tasks[to].job != tasks[from].job) return Time{0};
    return std::max<Time>(shop.rules().min_lag(from), has_resources ? least_transfer(shop, to) : 0);
  };
  for (const int from : graph.order()) {
    Workload::Task& task = tasks[from];
    Time end = task.head + task.work;
    if (has_resources) std::tie(task.head, end) = earliest_span(shop, from, task.head);
    completions[task.job] = std::max(completions[task.job], end);
    for (const int to : graph.after(from))
      tasks[to].head = std::max(tasks[to].head, end + lag(from, to));
  }
  for (const int from : std::views::reverse(graph.order())) {
    for (const int to : graph.after(from)) {
      if (tasks[to].job == tasks[from].job)
        tasks[from].tail =
            std::max(tasks[from].tail, lag(from, to) + tasks[to].work + tasks[to].tail);
    }
  }
  return tasks;
}

/// The tasks of a job must be side by side.
std::vector<Workload::Task> one_for_each_job(const std::vector<Workload::Task>& tasks) {
  std::vector<Workload::Task> merged;
  for (const Workload::Task& task : tasks) {
    if (merged.empty() || merged.back().job != task.job) {
      merged.push_back(task);
      continue;
    }
    Workload::Task& all = merged.back();
    all = {task.job, std::min(all.head, task.head), all.work + task.work,
           std::min(all.tail, task.tail)};
  }
  return merged;
}

}  // namespace

Relaxation relax(const FlowLine& line) {
  Relaxation relaxed{line.data().releases};
  std::vector<Time>& done = relaxed.completions;
  done.resize(line.jobs());
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    const auto [setups, first_setups] = least_setups(line, stage);
    Workload& group =
        relaxed.groups.emplace_back(Workload{line.machines_at(stage) * line.rules().factories});
    group.tasks.reserve(line.jobs());
    for (Job job = 0; job < line.jobs(); ++job) {
      if (!line.visits(job, stage)) continue;
      // A setup that waits for its job is as good as processing time.
      const Time own = line.anticipatory() ? 0 : std::min(setups[job], first_setups[job]);
      group.tasks.push_back(
          {job, done[job], own + line.processing(job, stage), 0, setups[job] - own});
      done[job] += group.tasks.back().work + line.rules().min_lag(line.index(job, stage));
    }
  }
  for (Workload& group : relaxed.groups) {
    for (Workload::Task& task : group.tasks) task.tail = done[task.job] - task.head - task.work;
  }
  return relaxed;
}

Relaxation relax(const JobShop& shop, bool merged) {
  const bool one_at_a_time = shop.routing() != JobShop::Routing::graph;
  Relaxation relaxed{std::vector<Time>(shop.jobs())};
  const std::vector<Workload::Task> operations = tasks_of(shop, relaxed.completions);
  std::vector<Time> work(shop.jobs());
  for (const Workload::Task& task : operations) {
    if (one_at_a_time) work[task.job] += task.work;
    relaxed.completions[task.job] =
        std::max(relaxed.completions[task.job], shop.release(task.job) + work[task.job]);
  }
  relaxed.groups = resource_loads(shop, operations);
  for (const Group& group : machine_groups(shop)) {
    auto& tasks =
        relaxed.groups.emplace_back(Workload{group.machines * shop.rules().factories}).tasks;
    for (const int index : group.operations) tasks.push_back(operations[index]);
  }
  if (!merged) return relaxed;
  // A merged task runs on one machine at a time.
  std::erase_if(relaxed.groups,
                [&](const Workload& group) { return group.machines > 1 && !one_at_a_time; });
  for (Workload& group : relaxed.groups) group.tasks = one_for_each_job(group.tasks);
  return relaxed;
}

}  // namespace shoplab
