#include "shoplab/model/lower_bound.hpp"

#include <algorithm>
#include <map>

#include "shoplab/model/workload.hpp"

namespace shoplab {
namespace {

/// A shop as its bounds see it.
struct Relaxation {
  std::vector<Time> releases{};
  std::vector<Time> completions{};  ///< of each job alone
  std::vector<Workload> groups{};
};

/// For each job, the least setup after another job at the stage.
std::vector<Duration> least_setups(const FlowLine& line, Stage stage) {
  const std::size_t jobs = line.jobs();
  std::vector<Duration> least(jobs, line.has_setups() && jobs > 1 ? limits::duration : 0);
  for (std::size_t previous = 0; line.has_setups() && previous < jobs; ++previous) {
    const Duration* row = &line.data().setups[(stage * jobs + previous) * jobs];
    const Duration own = least[previous];
    for (std::size_t next = 0; next < jobs; ++next) least[next] = std::min(least[next], row[next]);
    least[previous] = own;
  }
  return least;
}

Relaxation relax(const FlowLine& line) {
  Relaxation relaxed{std::vector<Time>(line.jobs()), std::vector<Time>(line.jobs())};
  std::vector<Time>& done = relaxed.completions;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    const std::vector<Duration> setups = least_setups(line, stage);
    Workload& group = relaxed.groups.emplace_back(Workload{line.machines_at(stage)});
    group.tasks.reserve(line.jobs());
    for (Job job = 0; job < line.jobs(); ++job) {
      if (!line.visits(job, stage)) continue;
      // A setup that waits for its job is as good as processing time.
      const Time own = line.anticipatory() ? 0 : std::min(setups[job], line.setup(stage, job, job));
      group.tasks.push_back(
          {job, done[job], own + line.processing(job, stage), 0, setups[job] - own});
      done[job] += group.tasks.back().work;
    }
  }
  for (Workload& group : relaxed.groups) {
    for (Workload::Task& task : group.tasks) task.tail = done[task.job] - task.head - task.work;
  }
  return relaxed;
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

/// With `merged`, all that a job does in a group is one task.
Relaxation relax(const JobShop& shop, bool merged) {
  Relaxation relaxed;
  std::vector<Workload::Task> operations;
  for (Job job = 0; job < shop.jobs(); ++job) {
    Time done = relaxed.releases.emplace_back(shop.release(job));
    for (int step = 0; step < shop.operations(job); done += operations.back().work)
      operations.push_back({job, done, shop.least_processing(job, step++)});
    relaxed.completions.push_back(done);
  }
  for (const Group& group : machine_groups(shop)) {
    auto& tasks = relaxed.groups.emplace_back(Workload{group.machines}).tasks;
    for (const int index : group.operations) {
      Workload::Task task = operations[index];
      task.tail = relaxed.completions[task.job] - task.head - task.work;
      if (merged && !tasks.empty() && tasks.back().job == task.job) {
        tasks.back() = {task.job, tasks.back().head, tasks.back().work + task.work, task.tail};
      } else {
        tasks.push_back(task);
      }
    }
  }
  return relaxed;
}

/// Johnson's rule with the time between two machines as a lag (Lageweg, Lenstra and Rinnooy Kan,
/// 1978).
Time two_machine_bound(const Workload& first, const Workload& second) {
  std::vector<std::pair<Time, std::size_t>> order;
  order.reserve(first.tasks.size());
  Time first_free = limits::horizon;
  Time second_free = limits::horizon;
  Time tail = limits::horizon;
  for (std::size_t job = 0; job < first.tasks.size(); ++job) {
    const Workload::Task& a = first.tasks[job];
    const Workload::Task& b = second.tasks[job];
    const Time lag = b.head - a.head - a.work;
    order.emplace_back(a.work <= b.work ? a.work + lag : limits::horizon - b.work - lag, job);
    first_free = std::min(first_free, a.head);
    second_free = std::min(second_free, b.head);
    tail = std::min(tail, b.tail);
  }
  std::ranges::sort(order, {}, [](const auto& entry) { return entry.first; });
  for (const auto& [key, job] : order) {
    second_free =
        std::max(second_free, first_free + second.tasks[job].head - first.tasks[job].head) +
        second.tasks[job].work;
    first_free += first.tasks[job].work;
  }
  return second_free + tail;
}

Time makespan_bound(const Instance& instance, const Relaxation& relaxed) {
  Time bound = std::ranges::max(relaxed.completions);
  std::vector<Time> loads;
  const bool permutation = as_permutation_shop(instance) != nullptr;
  for (const Workload& group : relaxed.groups) {
    bound = std::max({bound, loads.emplace_back(group.load_bound()),
                      group.machines == 1 && !permutation ? group.preemptive_bound() : 0});
  }
  const auto bottleneck = std::ranges::max_element(loads) - loads.begin();
  for (std::ptrdiff_t other = 0; permutation && other < std::ssize(loads); ++other) {
    if (other != bottleneck)
      bound = std::max(bound, two_machine_bound(relaxed.groups[std::min(other, bottleneck)],
                                                relaxed.groups[std::max(other, bottleneck)]));
  }
  return bound;
}

/// Flow time is tardiness against the releases. Jobs that a group does not see count as if alone.
Time sum_bound(const Relaxation& relaxed, const std::vector<Time>& due_dates, Objective objective) {
  const auto alone = [&](Job job) {
    return std::max<Time>(0, relaxed.completions[job] - due_dates[job]);
  };
  Time all_alone = 0;
  for (Job job = 0; job < std::ssize(due_dates); ++job) all_alone += alone(job);
  Time bound = all_alone;
  for (const Workload& group : relaxed.groups) {
    Time others = all_alone;
    Time lateness = group.completion_sum_bound();
    for (const Workload::Task& task : group.tasks) {
      others -= alone(task.job);
      lateness -= due_dates[task.job];
    }
    const Time tardiness =
        objective == Objective::total_tardiness ? group.tardiness_bound(due_dates) : 0;
    bound = std::max(bound, others + std::max(lateness, tardiness));
  }
  return bound;
}

}  // namespace

Time lower_bound(const Instance& instance, Objective objective) {
  const auto* line = std::get_if<FlowLine>(&instance);
  const Relaxation relaxed =
      line != nullptr ? relax(*line)
                      : relax(std::get<JobShop>(instance), objective != Objective::makespan);
  if (objective == Objective::makespan) return makespan_bound(instance, relaxed);
  if (objective != Objective::total_tardiness)
    return sum_bound(relaxed, relaxed.releases, objective);
  const std::vector<Time> due_dates =
      std::visit([](const auto& shop) { return shop.data().due_dates; }, instance);
  return due_dates.empty() ? 0 : sum_bound(relaxed, due_dates, objective);
}

}  // namespace shoplab
