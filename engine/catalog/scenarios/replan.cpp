// A planner in a shop that changes. From time to time it plans all the known work that has not
// begun, with the times as stated; in between, its last plan is carried out.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/catalog/scenarios/overflow.hpp"
#include "shoplab/catalog/scenarios/remainder.hpp"
#include "shoplab/catalog/scenarios/unfolding.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/state/execution.hpp"
#include "shoplab/model/state/job_shop_view.hpp"

namespace shoplab {
namespace {

struct Occasions {
  std::optional<Time> period;
  bool events = false;
  bool ends_are_events = false;  ///< as they are under noise
};

/// A job shop, or a permutation flow shop, where a job that has entered is fixed as a whole.
template <class Shop>
class RollingHorizon {
 public:
  RollingHorizon(const Shop& shop, const Realisation& future, const Occasions& occasions)
      : shop_(&shop),
        future_(&future),
        occasions_(occasions),
        fixed_(shop, future),
        by_release_(indices_by(shop.jobs(), [&](Job job) { return known_from(job); })),
        recorded_left_(shop.rules().counted(shop.jobs()).count()) {}

  int plans() const { return plans_; }

  Schedule run(Planner& planner, Objective objective) {
    for (Time now = 0; next_arrival() != never || !open_.empty();) {
      admit_until(now);
      for (const auto& [job, operations] : open_) fixed_.state().hold_job(job, now);
      std::erase_if(under_way_, [&](const Started& one) { return one.op.end <= now; });
      const std::vector<Started> ahead =
          open_.empty() ? std::vector<Started>() : plan_ahead(planner, objective, now);
      now = next_occasion(now, ahead);
      fix_until(now, ahead);
    }
    return std::move(schedule_);
  }

 private:
  using Started = typename Execution<Shop>::Started;
  static constexpr bool is_line = std::is_same_v<Shop, FlowLine>;
  static constexpr Time never = Downtime::never;

  Time known_from(Job job) const { return shop_->rules().online ? shop_->release(job) : 0; }

  Time next_arrival() const {
    if (admitted_ == shop_->jobs()) return never;
    const Time arrival = known_from(by_release_[admitted_]);
    return recorded_left_ == 0 && arrival >= closing_ ? never : arrival;
  }

  void admit_until(Time now) {
    while (next_arrival() <= now) {
      const Job job = by_release_[admitted_++];
      open_[job] = first_indices(shop_->index(job + 1, 0) - shop_->index(job, 0));
      if (std::ssize(open_) > shop_->rules().cutoff.value_or(INT32_MAX))
        throw overflow_at(shop_->release(job), shop_->rules());
    }
  }

  /// It reads of the future only what has happened by now.
  Standing standing_at(Time now) const {
    Standing standing{now, longest_setup_};
    for (Machine machine = 0; machine < shop_->machines(); ++machine)
      standing.machines.push_back({now + future_->expected_wait(machine, now, now, 0),
                                   fixed_.state().last_family(machine)});
    std::map<Job, Time> expected;  // when the jobs that are under way go on
    for (const auto& [op, turn, setup, stated] : under_way_) {
      Standing::Station& machine = standing.machines[op.machine];
      if (turn <= now) {
        const Time start = op.start <= now ? op.start : std::max(now, turn + setup);
        machine.free = now + future_->expected_wait(op.machine, now, start, stated);
      } else {
        machine.free = std::max(machine.free, expected[op.job]) + setup + stated;
      }
      const int index = shop_->index(op.job, op.operation);
      machine.running = index;
      expected[op.job] = machine.free + shop_->rules().min_lag(index);
    }
    for (const auto& [job, operations] : open_) {
      const bool waits = expected.contains(job) && !may_overlap();
      standing.jobs.push_back(
          {job, std::max(now, waits ? expected[job] : fixed_.state().job_free(job)), operations});
    }
    return standing;
  }

  bool may_overlap() const {
    if constexpr (is_line)
      return false;
    else
      return shop_->routing() == JobShop::Routing::graph;
  }

  /// What a new plan would come to if it were kept to the end.
  std::vector<Started> plan_ahead(Planner& planner, Objective objective, Time now) {
    const Standing standing = standing_at(now);
    const Remainder rest = remainder_of(*shop_, standing, objective);
    ++plans_;
    Schedule order = running_order(rest.instance, planner.plan(rest.instance, rest.objective));
    std::erase_if(order, [&](const Operation& op) { return op.job >= std::ssize(standing.jobs); });
    std::vector<bool> is_told(shop_->machines());
    for (Operation& op : order) {
      const Standing::OpenJob& open = standing.jobs[op.job];
      op = {open.job, open.operations[op.operation], op.machine};
      // A setup that began ahead of its job goes on only if that is still the machine's next.
      if (!is_told[op.machine] && awaited_[op.machine] != shop_->index(op.job, op.operation))
        fixed_.state().hold_machine(op.machine, now);
      is_told[op.machine] = true;
    }
    Execution<Shop> trial = fixed_;
    std::vector<Started> ahead;
    for (const Operation& op : order) ahead.push_back(trial.run(op));
    return ahead;
  }

  Time next_event(Time now, const std::vector<Started>& ahead) const {
    Time next = next_arrival();
    if (ahead.empty()) return next;
    for (Machine machine = 0; machine < shop_->machines(); ++machine) {
      const Downtime down = future_->downtime(machine, now);
      next = std::min(next, down.from > now ? down.from : down.until);
    }
    for (const auto* list : {&under_way_, &ahead}) {
      for (const Started& one : *list) {
        if (occasions_.ends_are_events && one.op.end > now) next = std::min(next, one.op.end);
      }
    }
    return next;
  }

  Time next_occasion(Time now, const std::vector<Started>& ahead) const {
    const Time event = occasions_.events ? next_event(now, ahead) : never;
    const Time from = ahead.empty() ? next_arrival() : now + 1;
    if (!occasions_.period || from == never) return event;
    const Time period = *occasions_.period;
    return std::min(event, (from + period - 1) / period * period);
  }

  void fix_until(Time until, const std::vector<Started>& ahead) {
    awaited_.assign(shop_->machines(), std::nullopt);
    bool is_fixed = false;
    for (const Started& one : ahead) {
      const auto [job, operation, machine, start, end] = one.op;
      if (!is_line || operation == 0) is_fixed = one.turn < until;
      if (!is_fixed && !awaited_[machine]) awaited_[machine] = shop_->index(job, operation);
      if (!is_fixed) continue;
      schedule_.push_back(under_way_.emplace_back(fixed_.run(one.op)).op);
      const bool is_recorded = shop_->rules().counted(shop_->jobs()).has(job);
      if (is_recorded) closing_ = std::max(closing_, end);
      std::erase(open_[job], operation);
      if (!open_[job].empty()) continue;
      open_.erase(job);
      recorded_left_ -= is_recorded ? 1 : 0;
    }
  }

  const Shop* shop_;
  const Realisation* future_;
  Occasions occasions_;
  Execution<Shop> fixed_;
  Schedule schedule_;
  std::vector<Started> under_way_;
  /// Each machine's next operation by the last plan.
  std::vector<std::optional<int>> awaited_ = std::vector<std::optional<int>>(shop_->machines());
  std::map<Job, std::vector<int>>
      open_;  ///< the known jobs, with their operations that are not fixed
  Sequence by_release_;
  int admitted_ = 0;
  int recorded_left_;  ///< that are not wholly fixed
  Time closing_ = 0;   ///< when the others leave
  Duration longest_setup_ = shop_->has_setups() ? std::ranges::max(shop_->data().setups) : 0;
  int plans_ = 0;
};

class Replanning final : public Unfolding {
 public:
  Replanning(const Record& params, const Instance& instance, std::unique_ptr<Realisation> future)
      : Unfolding(instance, std::move(future)),
        occasions_{
            params.has("every") ? std::optional(std::get<Time>(params["every"])) : std::nullopt,
            params.flag("events"), chance_of(instance).varies_times()} {}

  Record extras(const Metrics& /*metrics*/) const override { return {{"plans", plans_}}; }

 private:
  Solution unfold(const Method& method, const Problem& problem, Search& search) override {
    if (definition_of(problem.objective).term == Term::machines)
      throw Refused("replan takes only objectives of the jobs");
    // For the maximum flow time a remainder has other due dates, which would mislead a rule.
    const bool is_rule = method.reacts || method.handles.needs.has(Feature::due_dates);
    const Objective objective = is_rule && problem.objective == Objective::max_flowtime
                                    ? Objective::total_flowtime
                                    : problem.objective;
    Planner planner(method, problem, search);
    const auto roll = [&](const auto& shop, const Realisation& future) {
      RollingHorizon horizon(shop, future, occasions_);
      Schedule schedule = horizon.run(planner, objective);
      plans_ = horizon.plans();
      return schedule;
    };
    Schedule schedule;
    if (const FlowLine* line = as_permutation_shop(instance())) {
      schedule = roll(*line, *future());
    } else {
      const JobShopView view(instance());
      schedule = view.restore(roll(view.shop(), *view.convert(future().get())));
    }
    return std::move(planner).solution(std::move(schedule));
  }

  Occasions occasions_;
  int plans_ = 0;
};

Refusal replan_refusal(const Record& /*params*/, const Instance& instance) {
  if (const auto* line = std::get_if<FlowLine>(&instance);
      line != nullptr && !line->permutation() && std::ranges::max(line->data().processing) == 0)
    return "no job has an operation";
  Features unknown = resource_features | Features{Feature::factories};
  unknown.add(Feature::precedences, rules_of(instance).online);
  unknown = (features_of(instance) & unknown) | rules_that_chance_breaks(instance);
  if (unknown.empty()) return std::nullopt;
  return "replan cannot be combined with " + join(words_for(unknown), " or ");
}

}  // namespace

ScenarioKind replan_kind() {
  return {.name = "replan",
          .parameters =
              {{.name = "every",
                .type = type::Integer{1, limits::date},
                .help = "plans at the multiples of this time"},
               {.name = "events",
                .type = type::Flag{},
                .fallback = false,
                .help = "plans at each arrival, failure and repair, and under noise at each end"}},
          .validate =
              [](const Record& params) {
                if (!params.has("every") && !params.flag("events"))
                  throw InputError("say when to plan: replan: events, or replan: {every: 200}");
              },
          .suits = [](const Method& method) { return !method.per_instance; },
          .ability = "plan again",
          .refusal = replan_refusal,
          .unfolding = [](const Record& params, const Instance& instance,
                          std::unique_ptr<Realisation> future) -> std::unique_ptr<Unfolding> {
            return std::make_unique<Replanning>(params, instance, std::move(future));
          },
          .word = Parameter{"replan", type::Choice{{"events", "never"}}},
          .meaning =
              [](const Value& word) {
                return to_text(word) == "events" ? std::optional(Record{{"events", true}})
                                                 : std::nullopt;
              }};
}

}  // namespace shoplab
