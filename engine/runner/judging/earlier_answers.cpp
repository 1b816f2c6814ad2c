#include "shoplab/runner/judging/earlier_answers.hpp"

#include <map>

#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/store/runs/run_index.hpp"

namespace shoplab {
namespace {

/// The ids of the stored configurations that are this one but for the checker. An empty record
/// among the `checkers` stands for none.
std::vector<std::int64_t> siblings_of(const Method& method, const Configuration& own,
                                      const Parameters& of_checker,
                                      const std::vector<Record>& checkers, RunIndex& index) {
  const auto budget = method.budget ? std::optional(own.budget) : std::nullopt;
  std::vector<std::int64_t> ids;
  if (own.goal.is_front()) return ids;  // another checker may want other answers than were kept
  for (const Record& checker : checkers) {
    if (checker.empty() && own.goal.metric()) continue;
    for (const Goal& goal : own.goal.alike()) {
      const Configuration other = with_scenario(
          method, with_checker(configure(method, own.params, goal, budget), of_checker, checker),
          own.scenario);
      if (const std::int64_t id = index.configuration_id(other.key);
          id != 0 && other.key != own.key && !contains(ids, id))
        ids.push_back(id);
    }
  }
  return ids;
}

/// Whether a number among the extras may be an earlier checker's metric.
bool may_be_a_metric(const Field& extra) {
  static const Words shoplabs{"iterations",  "peak_memory_mb", "static_makespan",
                              "time_before", "time_after",     "interrupted_job"};
  return (as_number(extra.value) || std::holds_alternative<bool>(extra.value)) &&
         !contains(shoplabs, extra.name);
}

}  // namespace

void find_earlier_answers(Backlog& backlog, const Plan& plan, const Parameters& of_checker,
                          const Connection& db) {
  std::vector<Record> checkers = stored_checkers(db);
  if (checkers.empty() && plan.checker.empty()) return;
  for (Record& checker : checkers) checker = resolve(of_checker, checker);
  checkers.emplace_back();

  RunIndex index(db);
  AnswerReader reader(db);
  std::map<int, std::vector<std::int64_t>> siblings;
  for (const PlannedRun& run : backlog.runs) {
    for (const int configuration :
         {plan.static_configuration_of(run), plan.configuration_of(run)}) {
      const Configuration& own = plan.configurations[configuration];
      const auto [ids, is_new] = siblings.try_emplace(configuration);
      if (is_new)
        ids->second =
            siblings_of(*plan.methods[run.method].method, own, of_checker, checkers, index);
      const RunKey here = backlog.key_of(plan, run, configuration);
      if (ids->second.empty() || backlog.answers.contains(here)) continue;
      RunKey there = index.key_of(plan.class_of(plan.instances[run.instance]).source, own,
                                  here.number, here.seed);
      if (index.status(there) != Status::pending) continue;  // a retry searches again
      for (const std::int64_t id : ids->second) {
        there.configuration_id = id;
        if (auto answer = reader.read(there)) {
          backlog.answers.emplace(here, std::move(*answer));
          break;
        }
      }
    }
  }
}

std::optional<Outcome> measure_again(const Configuration& configuration, const Subject& subject,
                                     const StoredAnswer& answer, const StopFlag& stop) {
  if (meets_futures(subject.instance, configuration.scenario)) return std::nullopt;
  const Search search({}, stop);
  const Course course(subject.instance);
  Outcome searched = answer.outcome;
  if (!answer.has_mixed_extras) return measure(subject, configuration, searched, course, search);

  const Record mixed = std::exchange(searched.extras, {});
  Outcome outcome = measure(subject, configuration, searched, course, search);
  Record own;
  for (const Field& extra : mixed) {
    if (outcome.extras.has(extra.name) || extra.name == "warning") continue;
    if (may_be_a_metric(extra)) return std::nullopt;
    own.set(extra.name, extra.value);
  }
  if (outcome.unjudged) outcome.unjudged->extras = own;
  own.set_all(outcome.extras);
  outcome.extras = own;
  return outcome;
}

}  // namespace shoplab
