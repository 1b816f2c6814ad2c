// The light model of Grimes, Hebrard and Malapert (2009): one Boolean for each two operations that
// share a machine or a job, and nothing propagated but earliest and latest starts. It branches on
// the pair with the least room for its failures so far, tries the best schedule's order first, and
// restarts ever more rarely. A tree that ends proves that schedule optimal.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/exact/disjunctions.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {
namespace {

enum class Dive : std::uint8_t { found, exhausted, given_up };

/// Depth first, for so many hundred failures. `guide` has the operations by their numbers.
Dive dive(Disjunctions& model, const Schedule& guide, double hundreds, Phase& phase) {
  std::vector<std::pair<Disjunctions::Mark, int>> untried;
  for (std::int64_t failures = 0; const std::optional<int> pair = model.tightest();) {
    if (phase.search().out_of_time()) return Dive::given_up;
    const auto [before, after] = model.arc(*pair);
    int literal = guide[before].start < guide[after].start ? *pair : *pair ^ 1;
    untried.emplace_back(model.mark(), literal ^ 1);
    for (; !model.decide(literal); untried.pop_back()) {
      if (untried.empty()) return Dive::exhausted;
      if (++failures % 100 == 0 && (--hundreds <= 0 || !phase.next_iteration()))
        return Dive::given_up;
      model.undo(untried.back().first);
      literal = untried.back().second;
    }
  }
  return Dive::found;
}

/// Non-delay schedules that favour the operations whose job and machine have most work left, with
/// noise. Large open shops mostly meet their bound this way.
Schedule dense_schedule(const JobShop& shop, Rng& rng) {
  Schedule waiting;
  std::vector<Time> job_left(shop.jobs());
  std::vector<Time> machine_left(shop.machines());
  for (Job job = 0; job < shop.jobs(); ++job) {
    for (int step = 0; step < shop.operations(job); ++step) {
      const auto [machine, time] = shop.choices(job, step).front();
      waiting.push_back({job, step, machine, 0, time});
      job_left[job] += time;
      machine_left[machine] += time;
    }
  }
  ShopState state(shop);
  Schedule schedule(waiting.size());
  while (!waiting.empty()) {
    Operation* next = nullptr;
    double urgency = 0;
    for (Operation& op : waiting) {
      const Time start = std::max(state.job_free(op.job), state.machine_free(op.machine));
      op = {op.job, op.operation, op.machine, start, start + op.end - op.start};
      if (next != nullptr && start > next->start) continue;
      const double own =
          static_cast<double>(job_left[op.job] + machine_left[op.machine]) * (1 + 0.1 * rng.unit());
      if (next == nullptr || start < next->start || own > urgency)
        std::tie(next, urgency) = std::pair(&op, own);
    }
    job_left[next->job] -= next->end - next->start;
    machine_left[next->machine] -= next->end - next->start;
    schedule[shop.index(next->job, next->operation)] = state.place(*next);
    *next = waiting.back();
    waiting.pop_back();
  }
  return schedule;
}

Solution conflict_search(const Problem& problem, Rng& rng, Search& search) {
  const auto& shop = std::get<JobShop>(problem.instance);
  Phase phase(problem, search);
  Costed<Schedule> best;
  const auto offer = [&](const Schedule& schedule) {
    const Time makespan = std::ranges::max(schedule, {}, &Operation::end).end;
    if (phase.record(makespan)) best = {schedule, makespan};
  };
  if (problem.known != nullptr) offer(schedule_of(shop, *problem.known));
  Phase sampling = phase.first(0.1);
  int samples = 0;
  do offer(dense_schedule(shop, rng));
  while (++samples < 20 * shop.operations() && sampling.next_iteration());

  Disjunctions model(shop);
  for (double hundreds = 2; phase.next_iteration();) {
    const Dive end =
        model.reset(best.cost - 1) ? dive(model, best.form, hundreds, phase) : Dive::exhausted;
    if (end == Dive::found) offer(model.earliest_schedule());
    if (end == Dive::exhausted) phase.raise_bound(best.cost);
    hundreds = end == Dive::found ? 2 : hundreds * 1.2;
  }
  return phase.solution(best.form);
}

Refusal unless_plain_open_shop(const Problem& problem) {
  const auto& shop = std::get<JobShop>(problem.instance);
  if (shop.operations() > 1000) return "it takes at most 1,000 operations";
  return has_choices(shop) ? "it takes no choice of machines" : Refusal();
}

}  // namespace

[[gnu::cold]] void add_conflict_search(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "conflict-search",
      .summary = "Branches on the pairs of operations that fail most, and can prove a makespan "
                 "optimal; an iteration is 100 failures.",
      .citation = "Grimes, Hebrard and Malapert (2009)",
      .revision = 1,
      .refuses = unless_plain_open_shop,
      .solve = conflict_search,
      .handles = {.flow_lines = std::nullopt,
                  .job_shops = Features{Feature::open_routes, Feature::releases},
                  .needs = {Feature::open_routes},
                  .objectives = {Objective::makespan}},
  }));
}

}  // namespace shoplab
