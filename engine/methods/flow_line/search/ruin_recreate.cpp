// Ruin and recreate (Schrimpf et al., 2000): iterated greedy without its local search, under a
// falling temperature, and with neighbours taken out together (Christiaens and Vanden Berghe,
// 2020). Of several factories it ruins one or two (Ruiz, Pan and Naderi, 2019).

#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"

#include <numeric>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/kernels/permutations/setup_table.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {

bool needs_small_steps(const FlowLine& line, Objective objective) {
  if (objective != Objective::makespan || line.rules().factories > 1 || !line.has_setups())
    return false;
  const std::vector<Duration>& setups = line.data().setups;
  const auto sample = std::min<std::ptrdiff_t>(std::ssize(setups), 10000);
  const double mean_setup =
      std::reduce(setups.begin(), setups.begin() + sample, 0.0) / static_cast<double>(sample);
  return mean_setup < 0.2 * unit_of_cost(line, objective);
}

RuinRecreate::RuinRecreate(const FlowLine& line, Objective objective, Rng& rng, Phase& phase)
    : line_(&line),
      is_maximum_(definition_of(objective).tally == Tally::maximum),
      share_of_strings_(definition_of(objective).needs_due_dates() ? 1 : 0.5),
      steps_(line.rules().factories > 1           ? Steps{6, 0.025}
             : needs_small_steps(line, objective) ? Steps{4, 0.02}
                                                  : Steps{12, 0.05}),
      unit_(unit_of_cost(line, objective)),
      rng_(&rng),
      evaluator_(Timeline(line), {objective}) {
  const Timeline start(line);
  Search& search = phase.search();
  if (phase.known() != nullptr) offer(order_in(line, *phase.known()), phase);
  if (objective != Objective::makespan) offer(share_out(line, shortest_first(start)), phase);
  if (best_.form.empty() || !search.out_of_time())
    offer(neh(start, {objective}, Ties::first, search), phase);
  const auto setups = std::make_shared<SetupTable>(line);
  for (int factory = 0;
       factory < std::min(line.rules().factories, line.jobs()) && !search.out_of_time(); ++factory)
    factories_.push_back({one_factory_inserter(start, {objective}, &search, setups)});
}

void RuinRecreate::offer(const Sequence& sequence, Phase& phase) {
  const Time cost = evaluator_.cost(sequence);
  if (cost <= best_.cost) best_ = {sequence, cost};
  phase.record(cost);
}

/// Under a maximum, only the worst factory counts. But the others must get shorter to make room for
/// its jobs, so all count a little, and those that are not below the best count more.
double RuinRecreate::energy_of(Time cost) const {
  if (!is_maximum_ || factories_.size() == 1) return static_cast<double>(cost);
  return 0.3 * static_cast<double>(cost) +
         static_cast<double>(std::max<Time>(cost - best_.cost + 1, 0));
}

double RuinRecreate::energy() const {
  double sum = 0;
  for (const Factory& factory : factories_) sum += energy_of(factory.cost);
  return sum;
}

void RuinRecreate::take_from(Factory& factory, int count) {
  ruined_.push_back(&factory);
  Inserter& jobs = *factory.jobs;
  count = std::min(count, jobs.size());
  while (count > 0) {
    const int length = rng_->unit() < share_of_strings_ ? rng_->between(1, count) : 1;
    const int position = rng_->below(jobs.size() - length + 1);
    for (int taken = 0; taken < length; ++taken, --count) {
      removed_.push_back(jobs.remove(position));
      changes_.push_back({&factory, position, removed_.back(), false});
    }
  }
  if (factories_.size() == 1) return;
  const std::optional<Criterion::Score> known = jobs.score();
  factory.cost = static_cast<Time>(known ? *known : evaluator_.score(jobs.sequence()));
}

void RuinRecreate::ruin() {
  ruined_.clear();
  removed_.clear();
  changes_.clear();
  const int count = rng_->between(2, steps_.most_jobs);
  const int factories = static_cast<int>(factories_.size());
  const int first = factories > 1 ? rng_->below(factories) : 0;
  if (factories == 1 || rng_->unit() < 0.3) {
    take_from(factories_[first], count);
  } else {
    take_from(factories_[first], (count + 1) / 2);
    take_from(factories_[other_position(first, factories, *rng_)], count / 2);
  }
  shuffle(removed_, *rng_);
}

void RuinRecreate::put_back(Job job) {
  const Ties ties = Ties::random(*rng_);
  Change best{};
  Time best_cost = 0;
  double least_rise = HUGE_VAL;
  for (Factory* factory : ruined_) {
    const auto [position, score] = factory->jobs->best_placement(job, ties);
    const auto cost = static_cast<Time>(score);
    const double rise = energy_of(cost) - energy_of(factory->cost);
    if (rise < least_rise)
      std::tie(best, best_cost, least_rise) =
          std::tuple(Change{factory, position, job, true}, cost, rise);
  }
  // Greed alone can lead back to the same few orders for ever.
  if (rng_->below(5 * line_->jobs()) == 0) {
    best.factory = ruined_[rng_->below(std::ssize(ruined_))];
    best.position = rng_->below(best.factory->jobs->size() + 1);
    best.factory->jobs->insert(job, best.position);
    best_cost = static_cast<Time>(evaluator_.score(best.factory->jobs->sequence()));
  } else {
    best.factory->jobs->insert(job, best.position);
  }
  best.factory->cost = best_cost;
  changes_.push_back(best);
}

void RuinRecreate::undo() {
  for (; !changes_.empty(); changes_.pop_back()) {
    const auto [factory, position, job, came] = changes_.back();
    if (came) {
      factory->jobs->remove(position);
    } else {
      factory->jobs->insert(job, position);
    }
  }
}

void RuinRecreate::keep_if_best(Phase& phase) {
  Time cost = 0;
  for (const Factory& factory : factories_)
    cost = is_maximum_ ? std::max(cost, factory.cost)
                       : ObjectiveDefinition::with_product(cost, factory.cost, 1);
  if (cost >= best_.cost) return;
  best_ = {{}, cost};
  for (const Factory& factory : factories_) {
    if (&factory != factories_.data()) best_.form.push_back(next_factory);
    best_.form.insert(best_.form.end(), factory.jobs->sequence().begin(),
                      factory.jobs->sequence().end());
  }
  phase.record(cost);
}

void RuinRecreate::anneal(Phase phase, double heat) {
  if (phase.is_over()) return;
  std::vector<Sequence> orders = factory_orders(best_.form);
  std::erase(orders, Sequence());
  orders.resize(factories_.size());
  for (auto order = orders.begin(); Factory & factory : factories_) {
    factory.jobs->assign(*order);
    factory.cost = static_cast<Time>(evaluator_.score(*order++));
  }
  const double cold = steps_.last_temperature * unit_;
  const Cooling cooling{cold * std::pow(5.0, heat), cold};
  std::vector<Time> costs(factories_.size());
  while (phase.next_iteration()) {
    const double temperature = cooling.at(phase);
    for (int step = 0; step < steps_per_iteration; ++step) {
      const double before = energy();
      std::ranges::transform(factories_, costs.begin(), &Factory::cost);
      ruin();
      for (const Job job : removed_) put_back(job);
      if (phase.search().out_of_time()) return;
      keep_if_best(phase);
      if (energy() - before <= tolerated_rise(temperature, *rng_)) continue;
      undo();
      for (auto cost = costs.begin(); Factory & factory : factories_) factory.cost = *cost++;
    }
  }
}

[[gnu::cold]] void add_ruin_recreate(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "ruin-recreate",
      .summary = "Annealing whose step takes a few jobs out of the order and puts each back at its "
                 "best; an iteration is 50 steps.",
      .citation = "Schrimpf et al. (2000); Ruiz, Pan and Naderi (2019); Christiaens and Vanden "
                  "Berghe (2020)",
      .revision = 1,
      .solve =
          [](const Problem& problem, Rng& rng, Search& search) {
            Phase phase(problem, search);
            RuinRecreate orders(std::get<FlowLine>(problem.instance), problem.objective, rng,
                                phase);
            orders.anneal(phase);
            return phase.solution(answer_for(problem.start(), orders.best().form));
          },
      .handles = {.flow_lines = classic_features,
                  .job_shops = {},
                  .objectives = objectives_of_jobs},
  }));
}

}  // namespace shoplab
