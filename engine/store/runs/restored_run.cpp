#include "shoplab/store/runs/restored_run.hpp"

#include <stdexcept>

#include "shoplab/catalog/instances.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/checker.hpp"

namespace shoplab {

RestoredRun restore(Instance instance, const Configuration& configuration, const Outcome& outcome) {
  Schedule schedule = schedule_of(instance, unpack_answer(instance, outcome.schedule));
  if (!check(instance, schedule).metrics)
    throw std::runtime_error("the stored schedule is infeasible; see `shoplab verify`");
  const auto outage = configuration.scenario.course(instance, outcome.static_plan)->outage();
  return {std::move(instance), std::move(schedule), outage};
}

RestoredRun restore(const StoredRun& run, const Catalog& catalog) {
  return restore(make_instance(catalog, run.source, run.number), run.configuration, run.outcome);
}

}  // namespace shoplab
