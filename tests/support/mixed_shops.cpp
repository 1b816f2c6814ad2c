#include "support/mixed_shops.hpp"
#include "shoplab/model/variant.hpp"

#include <stdexcept>

#include <functional>
#include <numeric>
#include <optional>
#include <vector>

namespace shoplab::test {
namespace {

bool one_in(int count, Rng& rng) { return rng.below(count) == 0; }

template <class Number>
std::vector<Number> numbers(Rng& rng, int count, int low, int high) {
  std::vector<Number> list(count);
  for (Number& number : list) number = rng.between(low, high);
  return list;
}

template <class Data>
void add_shared(Data& data, int jobs, int operations, Rng& rng) {
  data.due_dates = numbers<Time>(rng, jobs, 0, 25);
  if (one_in(3, rng)) data.releases = numbers<Time>(rng, jobs, 0, 12);
  if (one_in(2, rng)) data.weights = numbers<Time>(rng, jobs, 0, 4);
  data.anticipatory = one_in(2, rng);
  if (one_in(2, rng)) data.rules.flow = static_cast<Flow>(rng.between(1, 3));
  if (one_in(4, rng)) data.rules.factories = 2;
  if (one_in(4, rng)) data.rules.min_lags = numbers<Duration>(rng, operations, 0, 4);
  if (!one_in(4, rng)) return;
  for (int i = 0; i < operations; ++i)
    data.rules.max_lags.push_back(
        one_in(4, rng) ? std::nullopt : std::optional(data.rules.min_lag(i) + rng.below(3)));
}

template <class Data>
void drop_most(Data& data, Rng& rng) {
  if (!one_in(4, rng)) data.releases.clear();
  if (!one_in(4, rng)) data.setups.clear();
  if (!one_in(4, rng)) data.rules = {.flow = one_in(8, rng) ? Flow::no_wait : Flow::buffered};
}

FlowLine mixed_line(Rng& rng, const MixedShape& shape) {
  FlowLine::Data data{.jobs = rng.between(1, shape.most_jobs),
                      .permutation = shape.permutation || one_in(2, rng)};
  const int stages = rng.between(1, shape.most_steps);
  data.machines = numbers<int>(rng, stages, 1, data.permutation ? 1 : 2);
  const int machines = std::reduce(data.machines.begin(), data.machines.end());
  data.processing =
      numbers<Duration>(rng, data.jobs * stages, data.permutation ? shape.shortest : 0, 6);
  const bool unrelated = !data.permutation && one_in(3, rng);
  if (unrelated) data.machine_times = numbers<Duration>(rng, data.jobs * machines, 0, 6);
  if (one_in(3, rng))
    data.setups =
        numbers<Duration>(rng, data.jobs * data.jobs * (unrelated ? machines : stages), 0, 5);
  add_shared(data, data.jobs, data.jobs * stages, rng);
  if (shape.nearly_plain) drop_most(data, rng);
  return FlowLine(data);
}

JobShop mixed_job_shop(Rng& rng, const MixedShape& shape) {
  JobShop::Data data{.machines = rng.between(1, shape.most_steps + 1)};
  const int jobs = rng.between(1, shape.most_jobs);
  int operations = 0;
  for (int job = 0; job < jobs; ++job) {
    for (JobShop::Choices& choices : data.routes.emplace_back(rng.between(1, shape.most_steps))) {
      const Machine machine = rng.below(data.machines);
      choices.push_back({machine, rng.between(shape.shortest, 6)});
      if (machine > 0 && one_in(3, rng))
        choices.push_back({machine - 1, rng.between(shape.shortest, 6)});
      ++operations;
    }
  }
  if (one_in(2, rng))
    data.routing = one_in(2, rng) ? JobShop::Routing::open : JobShop::Routing::graph;
  if (one_in(data.routing == JobShop::Routing::graph ? 1 : 5, rng)) {
    for (int arcs = rng.below(4); arcs > 0; --arcs)
      data.precedences.push_back({rng.below(operations), rng.below(operations)});
  }
  if (one_in(3, rng)) {
    if (one_in(2, rng)) data.families = numbers<int>(rng, operations, 0, 1);
    const int families = data.families.empty() ? jobs : 2;
    data.setups = numbers<Duration>(rng, data.machines * families * families, 0, 5);
  }
  add_shared(data, jobs, operations, rng);
  if (shape.nearly_plain) drop_most(data, rng);
  return JobShop(data);
}

void add_vehicles(Resources& resources, int machines, int shortest, Rng& rng) {
  resources.vehicles = rng.between(1, 2);
  auto& times = resources.travel_times;
  for (int from = 0; from <= machines; ++from)
    times.emplace_back(numbers<Duration>(rng, machines + 1, 1, 6))[from] = 0;
  if (shortest > 0 || !one_in(3, rng)) return;
  const int twin = rng.below(machines);
  times.back() = times[twin];
  for (std::vector<Duration>& row : times) row.back() = row[twin];
}

void add_workers(Resources& resources, const Instance& instance, int shortest, Rng& rng) {
  resources.workers = rng.between(1, 2);
  const auto* shop = std::get_if<JobShop>(&instance);
  for (int index = 0; shop != nullptr && index < shop->operations(); ++index) {
    std::vector<Staffing>& options = resources.staffing.emplace_back();
    for (const auto [machine, time] :
         std::apply(std::bind_front(&JobShop::choices, shop), shop->operation_at(index))) {
      const int first = rng.below(resources.workers);
      options.push_back({machine, first, time});
      if (resources.workers > 1 && one_in(2, rng))
        options.push_back({machine, 1 - first, rng.between(shortest, 6)});
    }
  }
}

void add_breaks(Resources& resources, int machines, Rng& rng) {
  resources.resumable = one_in(2, rng);
  resources.breaks.resize(machines);
  for (int count = rng.between(1, 3 * machines); count > 0; --count) {
    const Time from = rng.below(20);
    resources.breaks[rng.below(machines)].push_back({from, from + rng.between(1, 5)});
  }
}

}  // namespace

Instance mixed_shop(Rng& rng, const MixedShape& shape) {
  const bool line = shape.permutation || one_in(2, rng);
  while (true) {
    try {
      return line ? Instance(mixed_line(rng, shape)) : Instance(mixed_job_shop(rng, shape));
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch): not every mix has a
                                              // meaning
    }
  }
}

Instance with_random_powers(Rng& rng, const Instance& instance) {
  Rules rules = rules_of(instance);
  while (std::ssize(rules.powers) < size_of(instance).machines)
    rules.powers.push_back({rng.below(9), rng.below(4)});
  return with_rules(instance, rules);
}

Instance with_random_earliness_weights(Rng& rng, const Instance& instance) {
  Rules rules = rules_of(instance);
  rules.earliness_weights = numbers<Time>(rng, size_of(instance).jobs, 0, 5);
  return with_rules(instance, rules);
}

Instance shop_with_resources(Rng& rng, int trial, const MixedShape& shape) {
  const int kinds = trial % 6 + 1;
  while (true) {
    const Instance instance = mixed_shop(rng, shape);
    const int machines = size_of(instance).machines;
    Rules rules = rules_of(instance);
    rules = {.min_lags = rules.min_lags};
    if ((kinds & 1) != 0) add_vehicles(rules.resources, machines, shape.shortest, rng);
    if ((kinds & 2) != 0) add_workers(rules.resources, instance, shape.shortest, rng);
    if ((kinds & 4) != 0) add_breaks(rules.resources, machines, rng);
    try {
      return with_rules(instance, rules);
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch): vehicles need chains
    }
  }
}

}  // namespace shoplab::test
