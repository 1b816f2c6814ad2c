#include "shoplab/runner/backlog.hpp"

#include <algorithm>
#include <set>

#include "shoplab/store/plan_writer.hpp"
#include "shoplab/store/runs/run_index.hpp"

namespace shoplab {

RunKey Backlog::key_of(const Plan& plan, const PlannedRun& run, int configuration) const {
  const PlannedInstance& instance = plan.instances[run.instance];
  return {source_ids[instance.instance_class], instance.number, configuration_ids[configuration],
          plan.seed_of(run)};
}

Backlog find_backlog(const Connection& db, const Plan& plan, bool retry) {
  Backlog backlog;
  RunIndex index(db);
  for (const InstanceClass& group : plan.classes)
    backlog.source_ids.push_back(index.source_id(group.source.key));
  for (const Configuration& configuration : plan.configurations) {
    backlog.configuration_ids.push_back(index.configuration_id(configuration.key));
  }
  // Two labels can stand for one configuration, and two files for one instance. They share a run.
  std::vector<std::vector<bool>> repeats;
  for (const std::vector<int>& lineup : plan.lineups) {
    std::set<std::pair<int, bool>> seen;
    std::vector<bool>& repeated = repeats.emplace_back();
    for (const int configuration : lineup)
      repeated.push_back(
          !seen.emplace(configuration, plan.methods[repeated.size()].stochastic).second);
  }
  std::set<std::pair<std::string_view, int>> files;

  for (int i = 0; i < std::ssize(plan.instances); ++i) {
    const PlannedInstance& instance = plan.instances[i];
    const Source& source = plan.class_of(instance).source;
    const bool repeated_file =
        source.generator.empty() && !files.emplace(source.key, instance.lineup).second;
    plan.for_each_run_of(i, [&](const PlannedRun& run) {
      const Status status = index.status(backlog.key_of(plan, run, plan.configuration_of(run)));
      if (status == Status::ok || (status != Status::pending && !retry)) {
        ++backlog.stored;
        backlog.stored_failures += is_failure(status) ? 1 : 0;
      } else if (!repeated_file && !repeats[instance.lineup][run.method]) {
        backlog.runs.push_back(run);
        const RunKey base = backlog.key_of(plan, run, plan.static_configuration_of(run));
        if (index.status(base) == Status::ok)
          backlog.static_plans[base] = index.packed_schedule(base);
      }
    });
  }
  return backlog;
}

Backlog record_plan(const Connection& db, const Plan& plan, bool retry) {
  PlanWriter writer(db, plan.name, plan.spec, plan.objective_names(), plan.goal.maximises(),
                    plan.axes);
  for (const PlannedMethod& method : plan.methods) writer.add_method(method);
  for (const Configuration& configuration : plan.configurations)
    writer.add_configuration(configuration);
  for (const InstanceClass& group : plan.classes)
    writer.add_class(group.source, group.factors, group.published, group.is_given(),
                     group.guessed_rows);

  Backlog backlog = find_backlog(db, plan, retry);
  backlog.spec_id = writer.spec_id();
  for (int i = 0; i < std::ssize(plan.instances); ++i) {
    const PlannedInstance& instance = plan.instances[i];
    writer.add_instance(instance.instance_class, instance.number, plan.name_of(instance),
                        instance.size);
    plan.for_each_run_of(i, [&](const PlannedRun& run) {
      const int configuration = plan.configuration_of(run);
      writer.add_run(run.method, run.replicate, backlog.key_of(plan, run, configuration),
                     plan.id_of(run, configuration));
    });
  }
  backlog.left_out = writer.commit();
  return backlog;
}

double estimated_cost(const Plan& plan, const PlannedRun& run) {
  const Budget& budget = plan.configurations[plan.configuration_of(run)].budget;
  if (budget.seconds) return *budget.seconds;
  // Building a schedule, or one iteration of a search, takes about n^2 m steps of a nanosecond.
  const Size& size = plan.instances[run.instance].size;
  const double steps = 1e4 + static_cast<double>(size.jobs) * size.jobs * size.machines;
  const std::int64_t iterations =
      budget.iterations.value_or(3 * budget.iterations_without_gain.value_or(0));
  return 1e-9 * steps * static_cast<double>(std::max<std::int64_t>(iterations, 1));
}

}  // namespace shoplab
