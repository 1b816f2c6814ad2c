#include "shoplab/store/questions/schedule_rows.hpp"

#include <algorithm>

#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/store/sqlite/lazy_table.hpp"

namespace shoplab {
namespace {

int route_length(const FlowLine& line, Job /*job*/) { return line.stages(); }
int route_length(const JobShop& shop, Job job) { return shop.operations(job); }

JobShop::Choices choices_of(const FlowLine& line, Job job, Stage stage) {
  JobShop::Choices choices;
  for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage); ++machine) {
    if (line.visits(job, stage) && line.can_run(job, stage, machine))
      choices.push_back({machine, line.processing(job, stage, machine)});
  }
  return choices;
}

JobShop::Choices choices_of(const JobShop& shop, Job job, int operation) {
  return shop.data().routes[job][operation];
}

std::int64_t from_first(Time number, int first) {
  return number == Means::none ? LazyTable::null : number + first;
}

}  // namespace

std::vector<std::int64_t> operation_rows(const RestoredRun& run) {
  const Schedule& schedule = run.schedule;
  const std::vector<Duration> setups = setups_in(run.instance, schedule, run.future.get());
  const std::vector<Time> departures = departures_in(run.instance, schedule, run.future.get());
  const std::vector<Time> processing = processing_in(run.instance, schedule, run.future.get());
  std::vector<std::size_t> order = first_indices<std::size_t>(schedule.size());
  std::ranges::sort(order, {}, [&](std::size_t at) {
    return std::pair(schedule[at].job, schedule[at].operation);
  });
  std::vector<std::int64_t> rows;
  for (const std::size_t at : order) {
    const Operation& op = schedule[at];
    rows.insert(rows.end(), {op.job + 1, op.operation + 1, op.machine + 1, op.start, op.end,
                             setups[at], processing[at], departures[at]});
    Means::for_each_key(op.means, [&](const char* /*key*/, Time number, int first) {
      rows.push_back(from_first(number, first));
    });
  }
  return rows;
}

std::vector<std::int64_t> choice_rows(const Instance& instance) {
  std::vector<std::int64_t> rows;
  const auto add = [&](const auto& shop, Job job, int operation) {
    const JobShop::Choices choices = choices_of(shop, job, operation);
    for (int factory = 0; factory < shop.rules().factories; ++factory) {
      for (const JobShop::Choice& choice : choices) {
        const Machine machine = factory * shop.machines() + choice.machine;
        shop.rules().resources.for_each_worker(
            shop.index(job, operation), machine, choice.time, [&](int worker, Duration time) {
              rows.insert(rows.end(),
                          {job + 1, operation + 1, machine + 1, time, from_first(worker, 1)});
            });
      }
    }
  };
  std::visit(
      [&](const auto& shop) {
        for (Job job = 0; job < shop.jobs(); ++job) {
          for (int operation = 0; operation < route_length(shop, job); ++operation)
            add(shop, job, operation);
        }
      },
      instance);
  return rows;
}

std::vector<std::int64_t> job_rows(const Instance& instance) {
  std::vector<std::int64_t> rows;
  std::visit(
      [&](const auto& shop) {
        for (Job job = 0; job < shop.jobs(); ++job)
          rows.insert(
              rows.end(),
              {job + 1, shop.release(job),
               shop.has_due_dates() ? shop.due_date(job) : LazyTable::null, shop.weight(job),
               shop.rules().counted(shop.jobs()).has(job) ? 1 : 0, shop.earliness_weight(job)});
      },
      instance);
  return rows;
}

}  // namespace shoplab
