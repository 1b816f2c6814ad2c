#include "shoplab/store/runs/restored_run.hpp"

#include <stdexcept>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/checker.hpp"

namespace shoplab {

RestoredRun restore(Instance instance, std::uint64_t futures, const Configuration& configuration,
                    const Outcome& outcome, int scenario, int point) {
  if (configuration.goal.is_front()) {
    RestoredRun run = restore(std::move(instance), futures, for_one_answer(configuration),
                              outcome_at(outcome, point), scenario);
    run.point = point;
    return run;
  }
  if (point > 0) throw InputError("this run has one objective, and so no front");
  if (scenario >= scenarios_of(instance))
    throw InputError("this run has only " + counted(scenarios_of(instance), "scenario"));
  RestoredRun run{.instance = std::move(instance), .schedule = {}, .scenario = scenario};
  if (meets_futures(run.instance, configuration.scenario)) {
    auto [course, schedule] =
        History(run.instance, futures, outcome.schedule).in_scenario(scenario);
    run.schedule = std::move(schedule);
    run.future = course->future();
  } else {
    run.schedule = schedule_of(run.instance, unpack_answer(run.instance, outcome.schedule));
  }
  const Verdict verdict = check(run.instance, run.schedule, run.future.get());
  if (!verdict.metrics)
    throw std::runtime_error("the stored schedule is infeasible; see `shoplab verify`");
  run.metrics = *verdict.metrics;
  run.outage = configuration.scenario.course(run.instance, outcome.static_plan)->outage();
  return run;
}

RestoredRun restore(const StoredRun& run, const Catalog& catalog, int scenario, int point) {
  return restore(make_instance(catalog, run.source, run.number),
                 future_stream(run.source, run.number), run.configuration, run.outcome, scenario,
                 point);
}

}  // namespace shoplab
