// A user's program as it was written for release 0.3. It must compile and do the same in every
// later one, so it never changes.

#include <algorithm>
#include <shoplab/shoplab.hpp>

using namespace shoplab;

namespace {

Solution least_work_first(const Problem& problem, Rng& /*rng*/, Search& /*search*/) {
  Timeline timeline = problem.start();
  const FlowLine& line = timeline.line();
  Sequence jobs = timeline.jobs_left();
  std::ranges::stable_sort(jobs, {}, [&](Job job) { return timeline.work_left(job); });
  Schedule schedule;
  Time told = 0;  // all that the timeline says on the way
  for (const Job job : jobs) {
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      if (!timeline.needs(job, stage)) continue;
      const auto [start, machine] = timeline.earliest_place(job, stage);
      told += start + timeline.earliest_machine(job, stage) + timeline.setup(job, stage, machine) +
              timeline.earliest_end(job, stage, timeline.job_free(job) + 3).first +
              timeline.earliest_start(job, stage, machine) + timeline.machine_free(machine) +
              timeline.last_job(machine).value_or(-1) + (timeline.works(machine) ? 1 : 0);
      Operation op =
          job % 2 == 0 ? timeline.append(job, stage) : timeline.append(job, stage, machine, 1);
      timeline.postpone(op, op.end + 2);
      timeline.hold_machine(machine, op.end + 1);
      schedule.push_back(op);
    }
  }
  const bool resumed = problem.resumed != nullptr && problem.resumed->resumed();
  return {schedule,
          {{"told", told},
           {"resumed", resumed},
           {"own", std::string(problem.own_objective)},
           {"goal", problem.objective_name()},
           {"pursued", std::string(name_of(problem.objective))}}};
}

/// Measures its schedule in each of the ways that the release has.
Solution measured(const Problem& problem, Rng& rng, Search& search) {
  Solution solution = least_work_first(problem, rng, search);
  const Schedule& schedule = std::get<Schedule>(solution.answer);
  const auto& line = std::get<FlowLine>(problem.instance);
  const Metrics metrics = check(problem.instance, schedule).metrics.value_or(Metrics{1, 2, 3, 4});
  std::vector<Time> completions(line.jobs());
  for (const Operation& op : schedule) completions[op.job] = op.end;
  Metrics copy{.idle_gap = metrics.idle_gap};
  Time told = metrics.makespan + metrics.total_flowtime + copy.idle_gap;
  for (const auto& [name, objective] : objectives) {
    set_metric(copy, objective, cost_of(line, completions, objective));
    told += cost_of(copy, objective) + metric_of(metrics, objective).value_or(0);
  }
  for (const ObjectiveDefinition& definition : objective_definitions)
    told += std::visit([&](auto member) { return std::optional<Time>(copy.*member).value_or(0); },
                       definition.metric);
  solution.extras.set("told", told);
  return solution;
}

}  // namespace

int main(int argc, char** argv) {
  const Handles all{
      .flow_lines = Features::all(), .job_shops = {}, .objectives = Objectives::all()};
  Catalog catalog = builtin_catalog();
  catalog.methods.push_back(
      {.name = "least-work", .reschedules = true, .solve = least_work_first, .handles = all});
  catalog.methods.push_back({.name = "measured", .solve = measured, .handles = all});
  return run_command_line(argc, argv, catalog);
}
