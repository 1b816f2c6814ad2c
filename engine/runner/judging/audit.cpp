#include "shoplab/runner/judging/audit.hpp"

#include <fmt/format.h>

#include "shoplab/catalog/front_points.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/judging/judge_front.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

Record results_of(const Outcome& outcome) {
  const Metrics metrics = outcome.metrics.value_or(Metrics{});
  Record results{{"value", exact_value(outcome.value)}};
  for (const Objective objective : stored_metrics())
    results.set(name_of(objective), or_null(metric_of(metrics, objective)));
  results.set_all(outcome.fractions);
  return results;
}

Words faults_of_point(const StoredRun& run, const Subject& subject, std::size_t index) {
  const FrontPoint& stored = run.outcome.front[index];
  const Outcome fresh =
      judge_again(for_one_answer(run.configuration), subject, outcome_at(run.outcome, index));
  if (fresh.status != Status::ok)
    return {fmt::format("it is {} ({})", name_of(fresh.status), fresh.stop_reason)};
  const FrontPoint found = point_of(fresh, run.configuration.goal.aims(),
                                    subject.checker != nullptr ? fresh.extras : stored.extras,
                                    counted_size(subject.instance).jobs);
  Words faults;
  const auto compare = [&](const std::string& name, const Value& kept, const Value& measured) {
    if (exact_number(kept) != exact_number(measured))
      add_once(faults, fmt::format("{} is stored as {}, but it is {}", name, to_text(kept),
                                   to_text(measured)));
  };
  for (const auto& [name, value] : stored.metrics) compare(name, value, found.metrics[name]);
  for (const auto& [name, value] : stored.extras) {
    if (found.extras.has(name)) compare(name, value, found.extras[name]);
  }
  for (std::size_t axis = 0; axis < found.values.size(); ++axis)
    compare(run.configuration.goal.aims()[axis].name, stored.values.at(axis), found.values[axis]);
  return faults;
}

Words faults_of_front(const StoredRun& run, const Subject& subject) {
  for (std::size_t point = 0; point < run.outcome.front.size(); ++point) {
    if (const Words faults = faults_of_point(run, subject, point); !faults.empty())
      return {fmt::format("in point {}, {}", point + 1, join(faults, "; "))};
  }
  if (!run.outcome.front.empty() && is_a_front(run.outcome.front, run.configuration.goal))
    return {};
  return {"its points are no front"};
}

Words faults_of(const StoredRun& run, const Subject& subject) {
  if (run.configuration.goal.is_front()) return faults_of_front(run, subject);
  Outcome fresh = judge_again(run.configuration, subject, run.outcome);
  if (subject.checker == nullptr && run.configuration.goal.metric()) {
    fresh.value = run.outcome.value;
    fresh.extras = {};  // over scenarios, they are of that value
  }
  Words faults = differences(run.outcome, fresh);
  for (const auto& [name, value] : fresh.status == Status::ok ? fresh.extras : Record()) {
    // A checker may hand on shoplab's metrics, of which an older run had fewer.
    if (!run.outcome.extras.has(name) && find_named(later_metrics, name) != nullptr) continue;
    if (exact_number(value) != exact_number(run.outcome.extras[name]))
      faults.push_back(fmt::format("{} is stored as {}, but it is {}", name,
                                   to_text(run.outcome.extras[name]), to_text(value)));
  }
  return faults;
}

bool ran_out_of_seconds(const Outcome& outcome) {
  return outcome.status == Status::timeout || outcome.stop_reason == "seconds" ||
         outcome.stop_reason.starts_with("stopped,");
}

}  // namespace

std::vector<std::string> differences(const Outcome& stored, const Outcome& fresh) {
  if (stored.status != fresh.status) {
    return {fmt::format("stored as {}, but it is {} ({})", name_of(stored.status),
                        name_of(fresh.status), fresh.stop_reason)};
  }
  if (!std::ranges::equal(stored.front, fresh.front, {}, &FrontPoint::values, &FrontPoint::values))
    return {fmt::format("the front is another one, of {} where {} are stored",
                        counted(std::ssize(fresh.front), "point"), stored.front.size())};
  if (!stored.front.empty()) return {};
  if (stored.value == fresh.value && stored.metrics == fresh.metrics &&
      stored.fractions == fresh.fractions)
    return {};
  std::vector<std::string> lines;
  const Record found = results_of(fresh);
  for (const auto& [name, value] : results_of(stored)) {
    // A run has none of the metrics that came after it.
    if (!is_null(value) && value != found[name]) {
      lines.push_back(fmt::format("{} is stored as {}, but it is {}", name, to_text(value),
                                  to_text(found[name])));
    }
  }
  return lines;
}

Verification verify(const Connection& db, const Catalog& catalog,
                    const std::optional<std::string>& experiment, bool with_checkers) {
  Verification result;
  const auto add_fault = [&](std::string fault) {
    ++result.faults;
    if (result.first_faults.size() < Verification::most_listed)
      result.first_faults.push_back(std::move(fault));
  };
  for (std::string& fault : structural_faults(db)) add_fault(std::move(fault));

  result.warnings = wrong_bounds(db, experiment);

  const Words planned = with_checkers ? planned_configurations(db) : Words();
  std::optional<Subject> subject;
  std::tuple<std::string, int, Goal> made_for;
  for_each_ok_run(db, experiment, [&](const StoredRun& run) {
    if (run.is_quoted) {
      ++result.unchecked["they are published values, with no schedule"];
      return;
    }
    const Goal& goal = run.configuration.goal;
    try {
      if (!subject || made_for != std::tie(run.source.key, run.number, goal)) {
        subject.emplace(catalog, run.source, run.number, goal);
        if (!with_checkers) subject->checker = nullptr;
        made_for = {run.source.key, run.number, goal};
      }
      const bool passes_over = !run.configuration.checker.empty() && !with_checkers;
      if (passes_over) ++result.unchecked["their own checker is started only with --run-checkers"];
      if (passes_over && subject->raw) return;
      const Words faults = faults_of(run, *subject);
      if (!faults.empty()) add_fault(fmt::format("run {}: {}", run.id, join(faults, "; ")));
    } catch (const InputError& error) {
      ++result.unchecked[error.what()];
      return;
    } catch (const MethodStopped& error) {
      if (!contains(planned, run.configuration.key)) {
        ++result.unchecked["they are of an earlier checker, and no experiment has them any more"];
      } else if (result.unchecked["their own checker cannot start"]++ == 0) {
        add_fault(error.what());
      }
      return;
    } catch (const std::exception& error) {
      add_fault(fmt::format("run {}: {}", run.id, error.what()));
    }
    ++result.checked;
  });
  return result;
}

Outcome replay(const StoredRun& run, const Catalog& catalog, const StopFlag& stop) {
  const Method& method = named(catalog.methods, run.configuration.method, "method");
  Configuration configuration = run.configuration;
  configuration.params = configure(method, configuration.params, configuration.goal).params;
  const Subject subject(catalog, run.source, run.number, configuration.goal);
  if (run.outcome.static_plan.empty() || !configuration.budget.seconds)
    return execute(method, configuration, subject, run.seed, stop);
  // A static plan from a budget in seconds cannot be made again.
  return follow(method, configuration, subject,
                {.status = Status::ok, .schedule = run.outcome.static_plan}, run.seed, stop);
}

Cause likely_cause(const Method& method, const StoredRun& stored, const Outcome& fresh) {
  const Configuration& configuration = stored.configuration;
  if (method.revision != configuration.revision)
    return {fmt::format("It was computed by revision {} of {}, and this is revision {}.",
                        configuration.revision, method.name, method.revision)};
  if (configuration.budget.seconds && fresh.status == stored.outcome.status) {
    if (ran_out_of_seconds(stored.outcome) || ran_out_of_seconds(fresh))
      return {"That is no fault: its budget in seconds stopped it, and then results vary.", false};
    if (!method.plans_by_budget.empty())
      return {fmt::format("That is no fault: it {}, so under one in seconds results vary.",
                          method.plans_by_budget),
              false};
  }
  if (const auto* files = std::get_if<Words>(&fresh.extras["unlisted_files"]))
    return {
        fmt::format("It reads {}, which its key does not cover, and which may have changed. List "
                    "such files under `files`.",
                    in_words(*files))};
  if (fresh.status != stored.outcome.status)
    return {"It ended in another way than it had, for the reason above."};
  if (!stored.outcome.environment.empty() && fresh.environment != stored.outcome.environment)
    return {fmt::format("It was computed with {}, and this is {}.", stored.outcome.environment,
                        fresh.environment)};
  if (!method.open_parameters)
    return {fmt::format(
        "No budget in seconds stopped it. Most likely {} was changed without a higher revision.",
        method.name)};
  return {
      "No budget in seconds stopped it, so it should have given the same. Most likely it draws "
      "from a generator that does not have the run's seed, such as random.Random() or "
      "numpy.random.default_rng() in Python; give it run.seed, or use run.rng. Otherwise it keeps "
      "something from run to run, goes by the clock, or reads an environment variable or a file "
      "that is not under `files`."};
}

}  // namespace shoplab
