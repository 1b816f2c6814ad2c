#include "shoplab/model/state/breakdown.hpp"

#include <algorithm>
#include <tuple>

#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

/// Stage by stage and in order of time. Where operations of no length are level, the job that is
/// earlier on the whole goes first.
std::vector<int> replay_order(const FlowLine& line, const Schedule& plan) {
  std::vector<Time> lateness(line.jobs());
  for (const Operation& op : plan) lateness[op.job] += op.start;
  return indices_by(plan.size(), [&](int i) {
    return std::tie(plan[i].operation, plan[i].start, plan[i].end, lateness[plan[i].job]);
  });
}

}  // namespace

Cut cut_plan(const Instance& line, const Schedule& plan, const Outage& outage) {
  const auto& shop = std::get<FlowLine>(line);
  const std::vector<Duration> setups = setups_in(line, plan);
  Cut cut{{}, Timeline(shop)};
  std::vector<Stage> resume_at(shop.jobs(), shop.stages());
  Sequence entered;
  for (const int i : replay_order(shop, plan)) {
    const Operation& op = plan[i];
    const bool under_way = op.start - setups[i] < outage.from && op.end > outage.from;
    const bool lost = under_way && op.machine == outage.machine;
    if (lost) cut.interrupted = op.job;
    // An anticipatory setup is given up if its job can no longer come in time.
    const bool job_on_time = resume_at[op.job] == shop.stages();
    if (op.end <= outage.from || (under_way && !lost && job_on_time)) {
      const Time delay = op.start - cut.rest.earliest_start(op.job, op.operation, op.machine);
      cut.fixed.push_back(cut.rest.append(op.job, op.operation, op.machine, delay));
      if (op.operation == 0) entered.push_back(op.job);
    } else if (job_on_time) {
      resume_at[op.job] = op.operation;
    }
  }

  for (Machine machine = 0; machine < shop.machines(); ++machine)
    cut.rest.hold_machine(machine, outage.from);
  cut.rest.hold_machine(outage.machine, outage.until.value_or(Timeline::never));
  for (Job job = 0; job < shop.jobs(); ++job) cut.rest.resume_job(job, resume_at[job], outage.from);

  for (const Job job : shop.permutation() ? entered : Sequence()) {
    for (Stage stage = resume_at[job]; stage < shop.stages(); ++stage)
      cut.fixed.push_back(cut.rest.append(job, stage, stage));
    cut.rest.resume_job(job, shop.stages(), outage.from);
  }
  return cut;
}

}  // namespace shoplab
