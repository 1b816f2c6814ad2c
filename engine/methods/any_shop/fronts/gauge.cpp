#include "shoplab/methods/any_shop/fronts/gauge.hpp"

namespace shoplab {
namespace {

Duration setup_between(const FlowLine& line, const Operation* previous, const Operation& op) {
  return line.setup(op.operation, op.machine % line.machines(),
                    previous != nullptr ? previous->job : op.job, op.job);
}

Duration setup_between(const JobShop& shop, const Operation* previous, const Operation& op) {
  const auto before = previous != nullptr
                          ? std::optional(shop.family(previous->job, previous->operation))
                          : std::nullopt;
  return shop.setup(op.machine % shop.machines(), before, shop.family(op.job, op.operation));
}

}  // namespace

Gauge::Gauge(const Problem& problem)
    : instance_(&problem.instance), objectives_(problem.objectives()) {
  for (const Objective objective : objectives_)
    asks_machines_ = asks_machines_ || definition_of(objective).term == Term::machines;
}

void Gauge::read(const Schedule& schedule, ShopUse& use) const {
  const auto read_in = [&](const auto& shop) {
    use.completions = shop.data().releases;
    use.completions.resize(shop.jobs());
    for (const Operation& op : schedule)
      use.completions[op.job] = std::max(use.completions[op.job], op.end);
    if (!asks_machines_) return;
    const Resources& resources = shop.rules().resources;
    use.machines.clear();
    for (Machine machine = 0; machine < shop.machines() * shop.rules().factories; ++machine)
      use.machines.push_back({.power = shop.rules().power(machine)});
    last_on_.assign(use.machines.size(), nullptr);
    for (const Operation& op : schedule) {
      const Operation* previous = std::exchange(last_on_[op.machine], &op);
      const Duration setup = shop.has_setups() ? setup_between(shop, previous, op) : 0;
      MachineUse& machine = use.machines[op.machine];
      machine.processing += op.end - op.start;
      if (resources.resumable) machine.processing -= resources.paused(op.machine, op.start, op.end);
      machine.setups += setup;
      machine.idle += previous != nullptr ? op.start - setup - previous->end : 0;
    }
  };
  std::visit(read_in, *instance_);
}

void Gauge::costs(const ShopUse& use, Point& costs) const {
  costs.clear();
  for (const Objective objective : objectives_) {
    const ObjectiveDefinition& goal = definition_of(objective);
    Time cost = 0;
    if (goal.term == Term::machines) {
      for (const MachineUse& machine : use.machines) cost = goal.with_machine(cost, machine);
    } else {
      cost = std::visit([&](const auto& shop) { return cost_of(shop, use.completions, objective); },
                        *instance_);
    }
    costs.push_back(static_cast<double>(cost));
  }
}

double Gauge::excess(const ShopUse& use, std::size_t objective, double cost, double limit) const {
  const ObjectiveDefinition& goal = definition_of(objectives_[objective]);
  if (cost <= limit || goal.tally != Tally::maximum) return std::max(cost - limit, 0.0);
  double sum = 0;
  const auto add = [&](Time part) { sum += std::max(static_cast<double>(part) - limit, 0.0); };
  if (goal.term == Term::machines) {
    for (const MachineUse& machine : use.machines) add(goal.of_machine(machine));
  } else {
    std::visit(
        [&](const auto& shop) {
          for (Job job = 0; job < shop.jobs(); ++job)
            add(goal.with_job(0, shop, job, use.completions[job]));
        },
        *instance_);
  }
  return sum;
}

}  // namespace shoplab
