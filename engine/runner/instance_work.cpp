#include "shoplab/runner/instance_work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "shoplab/runner/judging/earlier_answers.hpp"
#include "shoplab/runner/pipeline.hpp"

namespace shoplab {

void InstanceWork::compute(const Catalog& catalog, std::span<const PlannedRun> runs) const {
  const PlannedInstance& planned = plan_->instances[runs.front().instance];
  const InstanceClass& group = plan_->class_of(planned);
  std::optional<Subject> subject;
  try {
    subject.emplace(catalog, group.source, planned.number, group.goal);
  } catch (const std::exception& error) {
    for (const PlannedRun& run : runs) {
      store(run, plan_->configuration_of(run),
            {.stop_reason = fmt::format("the instance could not be made: {}", error.what())});
    }
    return;
  }
  const std::vector<Group> groups = groups_of(runs);
  share_out(groups.size(), *stop_, [&](std::size_t index) {
    try {
      compute(*subject, groups[index]);
    } catch (const MethodStopped& stopped) {
      tally_->stop(groups[index].front()->method, stopped.what());
    }
  });
}

/// A static run and its scenarios belong together; any other run is a group alone.
std::vector<InstanceWork::Group> InstanceWork::groups_of(std::span<const PlannedRun> runs) const {
  std::map<std::tuple<int, int, Seed>, std::size_t> index_of;
  std::vector<Group> groups;
  for (const PlannedRun& run : runs) {
    const auto [entry, is_new] = index_of.try_emplace(
        {plan_->static_configuration_of(run), run.replicate, plan_->seed_of(run)}, groups.size());
    (is_new ? groups.emplace_back() : groups[entry->second]).push_back(&run);
  }
  return groups;
}

template <class Solve>
Outcome InstanceWork::settle(const Subject& subject, const PlannedRun& run, int configuration,
                             const std::string& static_plan, const Solve& search) const {
  const auto stored = backlog_->answers.find(backlog_->key_of(*plan_, run, configuration));
  if (stored != backlog_->answers.end() && stored->second.outcome.static_plan == static_plan) {
    const StoredAnswer& answer = stored->second;
    if (auto outcome =
            measure_again(plan_->configurations[configuration], subject, answer, *stop_)) {
      store(run, configuration, *outcome, sessions_.at({answer.started_at, answer.provenance}));
      return std::move(*outcome);
    }
  }
  const Stragglers::Guard under_way(tally_->stragglers(), run);
  Outcome outcome = search();
  store(run, configuration, outcome);
  return outcome;
}

void InstanceWork::compute(const Subject& subject, const Group& group) const {
  const PlannedRun& first = *group.front();
  const Method& method = *plan_->methods[first.method].method;
  const int base = plan_->static_configuration_of(first);
  const Seed seed = plan_->seed_of(first);
  const auto is_static = [&](const PlannedRun* run) {
    return plan_->configuration_of(*run) == base;
  };

  // The static run is stored even if the spec lists only its scenarios. With a budget in seconds
  // it could not be made again, and a scenario that is added later must hit the same plan.
  Outcome static_run;
  const auto stored = backlog_->static_plans.find(backlog_->key_of(*plan_, first, base));
  if (stored != backlog_->static_plans.end()) {
    static_run = {.status = Status::ok, .schedule = stored->second};
  } else {
    const auto listed = std::ranges::find_if(group, is_static);
    static_run = settle(subject, listed != group.end() ? **listed : first, base, "", [&] {
      return execute(method, plan_->configurations[base], subject, seed, *stop_);
    });
  }
  for (const PlannedRun* run : group) {
    if (is_static(run)) continue;
    const int configuration = plan_->configuration_of(*run);
    settle(subject, *run, configuration, static_run.status == Status::ok ? static_run.schedule : "",
           [&] {
             return follow(method, plan_->configurations[configuration], subject, static_run, seed,
                           *stop_);
           });
  }
}

void InstanceWork::store(const PlannedRun& run, int configuration, Outcome outcome,
                         std::optional<std::int64_t> session_id) const {
  FinishedRun finished{backlog_->key_of(*plan_, run, configuration),
                       plan_->id_of(run, configuration), std::move(outcome), std::nullopt,
                       session_id};
  if (configuration == plan_->configuration_of(run)) finished.ticket = &run - backlog_->runs.data();
  writer_->add(std::move(finished));
}

}  // namespace shoplab
