#include "shoplab/spec/plan.hpp"

#include <fmt/format.h>

#include <span>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

std::string Plan::name_of(const PlannedInstance& instance) const {
  const InstanceClass& group = class_of(instance);
  return group.numbered ? fmt::format("{}-{:03}", group.published.name, instance.number)
                        : group.published.name;
}

std::string Plan::objective_names() const {
  Words names;
  for (const InstanceClass& group : classes) add_once(names, group.goal.name());
  return names.empty() ? goal.name() : join(names, ", ");
}

Record Plan::variables_of(const PlannedInstance& instance) const {
  Record variables = class_of(instance).source.params;
  variables.set_all(class_of(instance).factors);
  variables.set_all({{"jobs", instance.size.jobs},
                     {"stages", or_null(instance.size.stages)},
                     {"machines", instance.size.machines},
                     {"instance", name_of(instance)},
                     {"number", std::max(instance.number, class_of(instance).drawn_as)}});
  return variables;
}

std::vector<std::string> variable_names(std::span<const InstanceClass> classes) {
  std::vector<std::string> names{"jobs", "stages", "machines", "instance", "number"};
  for (const InstanceClass& group : classes) {
    for (const Record* record : {&group.factors, &group.source.params}) {
      for (const Field& field : *record) add_once(names, field.name);
    }
  }
  return names;
}

std::vector<std::string> factor_names(std::span<const InstanceClass> classes) {
  std::vector<std::string> names{"instance", "jobs", "stages", "machines"};
  for (const InstanceClass& group : classes) {
    for (const Field& factor : group.factors) add_once(names, factor.name);
  }
  return names;
}

std::int64_t Plan::runs_per_instance() const {
  std::int64_t count = 0;
  for (const PlannedMethod& method : methods) count += method.replicates;
  return count;
}

int Plan::replicates_of(int instance, int method) const {
  const auto own = own_replicates.find({instances[instance].lineup, method});
  return own != own_replicates.end() ? static_cast<int>(own->second.size())
                                     : methods[method].replicates;
}

std::int64_t Plan::runs_of(int method) const {
  if (own_replicates.empty()) return methods[method].replicates * std::ssize(instances);
  std::int64_t count = 0;
  for (int instance = 0; instance < std::ssize(instances); ++instance)
    count += replicates_of(instance, method);
  return count;
}

std::int64_t Plan::runs() const {
  if (chosen) return std::ssize(*chosen);
  std::int64_t count = 0;
  for (int method = 0; method < std::ssize(methods); ++method) count += runs_of(method);
  return count;
}

int Plan::configuration_of(const PlannedRun& run) const {
  const int lineup = instances[run.instance].lineup;
  const auto own = own_replicates.find({lineup, run.method});
  return own != own_replicates.end() ? own->second[run.replicate - 1] : lineups[lineup][run.method];
}

Seed Plan::seed_of(const PlannedRun& run) const {
  if (!methods[run.method].stochastic) return no_seed;
  const PlannedInstance& instance = instances[run.instance];
  return run_seed(seed, class_of(instance).source, instance.number, run.replicate);
}

std::int64_t Plan::id_of(const PlannedRun& run, int configuration) const {
  const PlannedInstance& instance = instances[run.instance];
  return run_id(class_of(instance).source, instance.number, configurations[configuration],
                seed_of(run));
}

}  // namespace shoplab
