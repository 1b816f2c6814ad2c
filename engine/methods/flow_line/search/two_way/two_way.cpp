// The makespan of a hybrid line. An order of the first stage reaches only some schedules, and an
// order of the last stage, decoded backwards, reaches others (Pan et al., 2014). So annealing tries
// both ways, and goes on with the better. Where the machines of a stage are alike and no job
// skips one, justification then frees the order of each stage. The rest is for a tabu search on
// each machine's order.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/flow_line/search/two_way/justifier.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/search/block_tabu.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

/// The line from its last machine to its first.
FlowLine mirrored(const FlowLine& line) {
  FlowLine::Data data = line.data();
  std::ranges::reverse(data.machines);
  for (std::vector<Duration>* table : {&data.processing, &data.machine_times}) {
    const auto row = std::ssize(*table) / line.jobs();
    for (auto first = table->begin(); first != table->end(); first += row)
      std::reverse(first, first + row);
  }
  return FlowLine(std::move(data));
}

Schedule mirrored(Schedule schedule, const FlowLine& line, Time makespan) {
  for (Operation& op : schedule)
    op = {op.job, line.stages() - 1 - op.operation, line.machines() - 1 - op.machine,
          makespan - op.end, makespan - op.start};
  return schedule;
}

class OrderWalk {
 public:
  OrderWalk(const FlowLine& line, Rng& rng, Phase& phase)
      : rng_(&rng), unit_(unit_of_cost(line, Objective::makespan)), evaluator_(Timeline(line), {}) {
    best_.form = neh(Timeline(line), {}, Ties::first, phase.search());
    phase.record(best_.cost = evaluator_.cost(best_.form));
  }

  const Costed<Sequence>& best() const { return best_; }

  /// A step takes the best of a batch of moves, which the kernel schedules side by side.
  void anneal(Phase phase) {
    const Cooling cooling{0.1 * unit_, 0.02 * unit_};
    Costed<Sequence> current = best_;
    std::vector<Sequence> tries(8);
    while (current.form.size() > 1 && phase.next_iteration()) {
      const double temperature = cooling.at(phase);
      for (int step = 0; step < 20 && !phase.search().out_of_time(); ++step) {
        for (Sequence& order : tries) change(order = current.form);
        const auto [index, cost] = best_of(tries);
        if (static_cast<double>(cost - current.cost) > tolerated_rise(temperature, *rng_)) continue;
        std::swap(current.form, tries[index]);
        current.cost = cost;
        if (cost < best_.cost) phase.record((best_ = current).cost);
      }
    }
  }

 private:
  void change(Sequence& order) {
    const int jobs = static_cast<int>(order.size());
    const int from = rng_->below(jobs);
    int to = other_position(from, jobs, *rng_);
    if (rng_->unit() < 0.5) {
      const int direction = rng_->below(2) == 0 ? -1 : 1;
      to = std::clamp(from + direction * rng_->between(1, 8), 0, jobs - 1);
    }
    if (rng_->unit() < 0.5) {
      std::swap(order[from], order[to]);
    } else {
      move_job(order, from, to);
    }
  }

  std::pair<std::size_t, Time> best_of(std::span<const Sequence> tries) {
    std::pair<std::size_t, Time> best{0, limits::cost};
    const auto batch = static_cast<std::size_t>(evaluator_.batch());
    for (std::size_t index = 0; index < tries.size();) {
      for (const Time cost :
           evaluator_.costs(tries.subspan(index, std::min(batch, tries.size() - index)))) {
        if (cost < best.second) best = {index, cost};
        ++index;
      }
    }
    return best;
  }

  Rng* rng_;
  double unit_;
  Evaluator evaluator_;
  Costed<Sequence> best_;
};

template <auto Justify>
Solution two_way(const Problem& problem, Rng& rng, Search& search) {
  const auto& line = std::get<FlowLine>(problem.instance);
  const FlowLine mirror = mirrored(line);
  Phase phase(problem, search);
  const bool justifies = Justifier::takes(line);
  const Phase ordering = phase.first(justifies ? 0.08 : 0.8);
  OrderWalk forward(line, rng, phase);
  OrderWalk backward(mirror, rng, phase);
  const Phase trial = ordering.first(0.3);
  forward.anneal(trial.first(0.5));
  backward.anneal(trial.first(1));
  const bool backwards = backward.best().cost < forward.best().cost;
  OrderWalk& better = backwards ? backward : forward;
  better.anneal(ordering.first(1));
  const auto& [order, makespan] = better.best();
  Schedule start =
      backwards ? mirrored(schedule_of(mirror, order), line, makespan) : schedule_of(line, order);
  if (problem.known != nullptr) {
    Schedule known = schedule_of(problem.instance, *problem.known);
    if (schedule_cost(problem.instance, known, problem.objective) < makespan)
      start = std::move(known);
  }
  if (justifies) start = Justify(line, start, rng, phase.first(0.95));
  return phase.solution(improve_by_block_tabu(problem.instance, start, rng, phase));
}

}  // namespace

[[gnu::cold]] void add_two_way(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "two-way",
      .summary =
          "Annealing on the order of the first stage and on that of the last, then on schedules "
          "that are justified both ways, and then the tabu search of ts-pr.",
      .citation = "Pan et al. (2014); Valls, Ballestín and Quintanilla (2005)",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve = two_way<improve_by_justification>,
      .handles = {.flow_lines = Features{Feature::passing, Feature::unrelated_machines},
                  .job_shops = {},
                  .objectives = {Objective::makespan}},
  }));
  catalog.methods.push_back(as_solver({
      .name = "two-way-wide",
      .summary = "As two-way, but each step of its justification draws one of 32 schedules, which "
                 "are made side by side.",
      .applies_to = "hybrid lines with identical machines",
      .citation = "Pan et al. (2014); Valls, Ballestín and Quintanilla (2005)",
      .revision = 1,
      .refuses = [](const Problem& problem) -> Refusal {
        if (Justifier::takes(std::get<FlowLine>(problem.instance)))
          return AsJobShop::refusal(problem);
        return "it needs jobs that skip no stage, and times that are not huge; two-way does not";
      },
      .solve = two_way<improve_by_justification_in_lanes>,
      .handles = {.flow_lines = Features{Feature::passing},
                  .job_shops = {},
                  .objectives = {Objective::makespan}},
  }));
}

}  // namespace shoplab
