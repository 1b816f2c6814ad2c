#include "support/futures.hpp"

#include <gtest/gtest.h>

#include "shoplab/core/names.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/model/variant.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "support/mixed_shops.hpp"

namespace shoplab::test {
namespace {

class ScriptedFuture final : public Realisation {
 public:
  explicit ScriptedFuture(Script script)
      : Realisation(script.failures), script_(std::move(script)) {}

  Duration time_of(Job job, int operation, Duration stated) const override {
    const auto extra = script_.extra_times.find({job, operation});
    return extra == script_.extra_times.end() ? stated
                                              : std::max(script_.shortest, stated + extra->second);
  }
  Downtime downtime(Machine machine, Time after) const override {
    if (!script_.downtimes.contains(machine)) return {};
    for (const Downtime& down : script_.downtimes.at(machine)) {
      if (down.until > after) return down;
    }
    return {};
  }

 private:
  Script script_;
};

/// Its jobs that come after the instant come later still, and are other jobs.
Instance with_other_arrivals(const Instance& instance, Time instant) {
  const auto change = [&]<class Shop>(const Shop& shop) -> Instance {
    auto data = shop.data();
    for (Job job = 0; shop.rules().online && job < shop.jobs(); ++job) {
      if (shop.release(job) <= instant) continue;
      data.releases[job] += 1 + job % 3;
      data.due_dates[job] += 7;
      if constexpr (std::is_same_v<Shop, JobShop>) {
        for (JobShop::Choices& choices : data.routes[job]) choices = {{job % shop.machines(), 9}};
      } else {
        for (Stage stage = 0; stage < shop.stages(); ++stage)
          data.processing[shop.index(job, stage)] *= 2;
      }
    }
    return Shop(std::move(data));
  };
  return std::visit(change, instance);
}

/// What is under way at the instant takes longer, and what has not begun is drawn again.
Script with_other_future(Rng& rng, Script script, const Schedule& schedule, Time instant) {
  for (const Operation& op : schedule) {
    const auto extra = script.extra_times.find({op.job, op.operation});
    if (extra == script.extra_times.end() || op.end <= instant) continue;
    extra->second = op.start > instant ? rng.between(-3, 6) : extra->second + rng.between(1, 4);
  }
  for (auto& [machine, downtimes] : script.downtimes) {
    const Time delay = rng.between(1, 5);
    for (Downtime& down : downtimes) {
      down.from += down.from > instant ? delay : 0;
      down.until += down.until > instant ? delay : 0;
    }
  }
  return script;
}

Schedule begun_by(Time instant, Schedule schedule) {
  std::erase_if(schedule, [&](const Operation& op) { return op.start > instant; });
  for (Operation& op : schedule) op.end = std::min(op.end, instant + 1);
  return sorted(std::move(schedule));
}

}  // namespace

std::unique_ptr<Realisation> future_of(const Script& script) {
  return std::make_unique<ScriptedFuture>(script);
}

Script random_script(Rng& rng, const Instance& instance) {
  const Chance chance = rules_of(instance).chance.value_or(Chance{});
  const Size size = size_of(instance);
  Script script{chance.failures};
  for (Job job = 0; chance.noise && job < size.jobs; ++job) {
    for (int operation = 0; operation < 6; ++operation)
      script.extra_times[{job, operation}] = rng.between(-3, 4);
  }
  for (Machine machine = 0;
       chance.failures && machine < size.machines * rules_of(instance).factories; ++machine) {
    for (Time until = 0; until < 60;) {
      const Time from = until + rng.between(1, 15);
      until = from + rng.between(1, 5);
      script.downtimes[machine].push_back({from, until});
    }
  }
  return script;
}

Instance with_random_changes(Rng& rng, const Instance& instance, bool online) {
  Rules rules = rules_of(instance);
  const int which = rng.between(1, 7);
  rules.online = online || (which & 1) != 0;
  Chance& chance = rules.chance.emplace();
  if ((which & 2) != 0) chance.noise = {static_cast<Noise::Shape>(rng.below(4)), 0.4};
  if ((which & 4) != 0) chance.failures = {12, 3, rng.below(2) == 0};
  if (which > 1) chance.scenarios = rng.between(1, 3);
  const auto change = [&]<class Shop>(const Shop& shop) -> Instance {
    auto data = shop.data();
    data.rules = rules;
    data.releases.resize(shop.jobs());
    for (Time& release : data.releases) release = rules.online ? rng.below(25) : release;
    return Shop(std::move(data));
  };
  return std::visit(change, instance);
}

Instance changing_shop_with_resources(Rng& rng, int trial) {
  while (true) {
    try {
      return with_random_changes(
          rng, shop_with_resources(rng, trial, {.most_jobs = 8, .most_steps = 3}));
    } catch (const std::invalid_argument&) {
      continue;  // breaks do not go with every change
    }
  }
}

Scenario scenario_of(const std::string& kind, const Record& params) {
  return {named(scenario_kinds(), kind, "scenario"), params};
}

std::optional<Schedule> unfold(const Entrant& entrant, const Instance& instance,
                               const Script& script) {
  const Method& method = named(catalog().methods, entrant.method, "method");
  const Scenario& how = entrant.scenario;
  const Configuration configuration = with_scenario(
      method,
      configure(method, prepare_params(method, entrant.params), Objective::total_tardiness,
                method.budget ? std::optional(Budget{.iterations = 3}) : std::nullopt),
      how);
  if (refusal(method, configuration, Subject(instance, configuration.goal))) return std::nullopt;
  const auto course = how.unfolds()
                          ? how.kind()->unfolding(how.params(), instance, future_of(script))
                          : std::make_unique<Unfolding>(instance, future_of(script));
  const StopFlag never;
  Search search(configuration.budget, never);
  try {
    const Problem problem{instance, Objective::total_tardiness, configuration.params, 1};
    Schedule schedule = std::get<Schedule>(course->play(method, problem, search).answer);
    for (const Violation& violation : course->check(schedule).violations)
      ADD_FAILURE() << to_text(violation) << '\n' << write_instance(instance, "json");
    return schedule;
  } catch (const Refused&) {
    return std::nullopt;
  }
}

int expect_no_peeking(const Entrant& entrant, int trials, bool with_resources) {
  Rng rng(1);
  int changed = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const Instance instance =
        with_resources
            ? changing_shop_with_resources(rng, trial)
            : with_random_changes(rng, mixed_shop(rng, {.most_jobs = 8, .most_steps = 3}));
    const Script script = random_script(rng, instance);
    const Time instant = rng.below(25);
    const std::optional<Schedule> one = unfold(entrant, instance, script);
    if (!one) continue;
    const std::optional<Schedule> other = unfold(entrant, with_other_arrivals(instance, instant),
                                                 with_other_future(rng, script, *one, instant));
    if (!other) continue;
    EXPECT_EQ(begun_by(instant, *one), begun_by(instant, *other))
        << entrant.method << ", trial " << trial << ", time " << instant << '\n'
        << write_instance(instance, "json");
    changed += sorted(*one) != sorted(*other) ? 1 : 0;
  }
  return changed;
}

}  // namespace shoplab::test
