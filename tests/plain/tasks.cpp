#include "plain/tasks.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <variant>
#include <vector>

namespace shoplab::plain {
namespace {

template <class Data>
void read_shared(Tasks& tasks, const Data& data, int jobs) {
  tasks.releases = data.releases.empty() ? std::vector<Time>(jobs, 0) : data.releases;
  tasks.weights = data.weights.empty() ? std::vector<Time>(jobs, 1) : data.weights;
  tasks.due_dates = data.due_dates;
  tasks.earliness_weights =
      data.rules.earliness_weights.empty() ? tasks.weights : data.rules.earliness_weights;
  tasks.resources = data.rules.resources;
  tasks.flow = data.rules.flow;
  tasks.factories = data.rules.factories;
  tasks.powers = data.rules.powers;
  tasks.anticipatory = data.anticipatory;
}

void add_lags(Task& task, const Rules& rules, int index) {
  if (!rules.min_lags.empty()) task.min_lag = rules.min_lags[index];
  if (!rules.max_lags.empty()) task.max_lag = rules.max_lags[index];
}

void add_matrix(Tasks& tasks, const std::vector<Duration>& all, std::ptrdiff_t number) {
  const std::ptrdiff_t cells = std::ptrdiff_t{tasks.families} * tasks.families;
  if (!all.empty())
    tasks.setups.emplace_back(all.begin() + number * cells, all.begin() + (number + 1) * cells);
}

void read(Tasks& tasks, const FlowLine::Data& data) {
  read_shared(tasks, data, data.jobs);
  const int stages = static_cast<int>(data.machines.size());
  std::vector<Stage> stage_of;
  for (Stage stage = 0; stage < stages; ++stage)
    stage_of.insert(stage_of.end(), data.machines[stage], stage);
  tasks.machines = static_cast<int>(stage_of.size());
  tasks.permutation = data.permutation;
  tasks.families = data.jobs;
  const bool by_stage = std::ssize(data.setups) == std::ptrdiff_t{stages} * data.jobs * data.jobs;
  for (Machine machine = 0; machine < tasks.machines; ++machine)
    add_matrix(tasks, data.setups, by_stage ? stage_of[machine] : machine);
  for (int index = 0; index < data.jobs * stages; ++index) {
    Task task{.job = index / stages, .operation = index % stages, .family = index / stages};
    for (Machine machine = 0; machine < tasks.machines; ++machine) {
      const Time time = data.machine_times.empty()
                            ? data.processing[index]
                            : data.machine_times[task.job * tasks.machines + machine];
      if (stage_of[machine] == task.operation && (time > 0 || data.permutation))
        task.times[machine] = time;
    }
    add_lags(task, data.rules, index);
    if (!task.times.empty()) tasks.list.push_back(task);
  }
}

void read(Tasks& tasks, const JobShop::Data& data) {
  read_shared(tasks, data, static_cast<int>(data.routes.size()));
  tasks.machines = data.machines;
  tasks.routing = data.routing;
  tasks.arcs = data.precedences;
  while (std::ptrdiff_t{tasks.families} * tasks.families * data.machines < std::ssize(data.setups))
    ++tasks.families;
  for (Machine machine = 0; machine < data.machines; ++machine)
    add_matrix(tasks, data.setups, machine);
  for (Job job = 0; job < std::ssize(data.routes); ++job) {
    for (int operation = 0; operation < std::ssize(data.routes[job]); ++operation) {
      Task task{.job = job,
                .operation = operation,
                .family = data.families.empty() ? job : data.families[tasks.size()]};
      for (const auto& [machine, time] : data.routes[job][operation]) task.times[machine] = time;
      add_lags(task, data.rules, tasks.size());
      tasks.list.push_back(task);
    }
  }
}

}  // namespace

Tasks::Tasks(const Instance& instance) {
  std::visit([&](const auto& shop) { read(*this, shop.data()); }, instance);
  for (Task& task : list) {
    for (const auto& [machine, time] : std::map(task.times)) {
      for (int factory = 1; factory < factories; ++factory)
        task.times[factory * machines + machine] = time;
    }
    if (!resources.staffing.empty()) {
      for (const auto& [machine, worker, time] : resources.staffing[&task - list.data()])
        task.times_by_worker[{machine, worker}] = time;
      continue;
    }
    for (const auto& [machine, time] : task.times) {
      for (int worker = resources.workers > 0 ? 0 : -1; worker < resources.workers; ++worker)
        task.times_by_worker[{machine, worker}] = time;
    }
  }
}

Time Tasks::setup(Machine machine, int previous, int next) const {
  if (setups.empty() || (previous >= 0 && list[previous].family == list[next].family)) return 0;
  return setups[machine % machines]
               [list[previous >= 0 ? previous : next].family * families + list[next].family];
}

bool Tasks::has_break(Machine machine, Time instant) const {
  return !resources.breaks.empty() &&
         std::ranges::any_of(resources.breaks[machine], [&](const Break& one) {
           return one.from <= instant && instant < one.until;
         });
}

}  // namespace shoplab::plain
