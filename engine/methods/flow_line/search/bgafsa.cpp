// The floating bottleneck search of Barros and Moccellin (2004): order the jobs for the bottleneck
// machine, see which machine is the bottleneck then, and repeat until one recurs.

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/evaluator.hpp"
#include "shoplab/methods/flow_line/order.hpp"

namespace shoplab {
namespace {

Time setup_sum(const FlowLine& line, Machine machine, const Sequence& sequence) {
  Time sum = 0;
  Job previous = sequence.front();
  for (const Job job : sequence) sum += line.setup(machine, std::exchange(previous, job), job);
  return sum;
}

/// NB'' of Gavett (1965): the nearest next job once each column has lost its least entry, from
/// every first job.
Sequence next_best(const FlowLine& line, Machine machine, const Search& search) {
  std::vector<Duration> least(line.jobs(), limits::duration);
  for (Job previous = 0; previous < line.jobs(); ++previous) {
    for (Job next = 0; next < line.jobs(); ++next) {
      if (next != previous)
        least[next] = std::min(least[next], line.setup(machine, previous, next));
    }
  }
  const Sequence all = Timeline(line).jobs_left();
  Sequence best;
  for (const Job first : all) {
    search.allow_interrupt();
    Sequence path{first};
    Sequence left = all;
    for (std::erase(left, first); !left.empty(); std::erase(left, path.back())) {
      path.push_back(std::ranges::min(left, {}, [&](Job next) {
        return line.setup(machine, path.back(), next) - least[next];
      }));
    }
    if (best.empty() || setup_sum(line, machine, path) < setup_sum(line, machine, best))
      best = path;
  }
  return best;
}

/// Random insertions, cooled as in Osman and Potts (1989) from 80 down to 1.
template <class Cost>
Sequence anneal(Sequence current, int steps, const Cost& cost, Rng& rng, const Search& search) {
  constexpr double hottest = 80;
  constexpr double coldest = 1;
  const int jobs = static_cast<int>(current.size());
  const double cooling = (hottest - coldest) / (hottest * coldest * (steps - 1));
  Sequence best = current;
  Time best_cost = cost(best);
  Time current_cost = best_cost;
  double temperature = hottest;
  for (int step = 0; step < steps && jobs > 1; ++step, temperature /= 1 + cooling * temperature) {
    search.allow_interrupt();
    const int from = rng.below(jobs);
    const int to = other_position(from, jobs, rng);
    move_job(current, from, to);
    const Time rise = cost(current) - current_cost;
    if (rise > 0 && rng.unit() >= std::exp(-static_cast<double>(rise) / temperature)) {
      move_job(current, to, from);
      continue;
    }
    current_cost += rise;
    if (current_cost < best_cost) std::tie(best, best_cost) = std::tie(current, current_cost);
  }
  return best;
}

/// The paper does not print its number of steps; this is Osman and Potts's.
int default_steps(const FlowLine& line) {
  return static_cast<int>(
      std::max(2000.0, 3300 * std::log(line.jobs()) + 7500 * std::log(line.stages()) - 18250));
}

Machine largest(const std::vector<Time>& per_machine) {
  return static_cast<Machine>(std::ranges::max_element(per_machine) - per_machine.begin());
}

Machine most_loaded(const FlowLine& line) {
  std::vector<Time> loads(line.stages());
  for (Job job = 0; job < line.jobs(); ++job) {
    for (Machine machine = 0; machine < line.stages(); ++machine)
      loads[machine] += line.processing(job, machine);
  }
  return largest(loads);
}

/// The machine with the longest span from its first start to its last completion.
[[gnu::cold]] Machine bottleneck_of(const FlowLine& line, const Sequence& sequence) {
  std::vector<Time> spans(line.stages());
  Timeline timeline(line);
  Decoder().run(timeline, sequence, [&](const Operation& op) {
    if (op.job == sequence.front()) spans[op.machine] -= op.start;
    if (op.job == sequence.back()) spans[op.machine] += op.end;
  });
  return largest(spans);
}

Solution bgafsa(const Problem& problem, Rng& rng, Search& search) {
  const auto& line = std::get<FlowLine>(problem.instance);
  const Record& params = problem.params;
  const int steps = params.has("steps") ? params.integer("steps") : default_steps(line);
  const int most_cycles = params.has("cycles") ? params.integer("cycles") : line.stages();
  const bool anneal_setups = params.text("anneal") == "setups";
  Evaluator makespan(problem.start(), {Objective::makespan});
  Evaluator objective(problem.start(), {problem.objective});

  Sequence best;
  std::vector<Machine> tried;
  Machine bottleneck = most_loaded(line);
  while (!contains(tried, bottleneck) && std::ssize(tried) < most_cycles) {
    tried.push_back(bottleneck);
    const auto cost = [&](const Sequence& sequence) {
      return anneal_setups ? setup_sum(line, bottleneck, sequence) : makespan.cost(sequence);
    };
    const Sequence sequence = anneal(next_best(line, bottleneck, search), steps, cost, rng, search);
    if (best.empty() || objective.score(sequence) < objective.score(best)) best = sequence;
    bottleneck = bottleneck_of(line, sequence);
  }
  return {best,
          {{"first_bottleneck", tried.front() + 1},
           {"final_bottleneck", bottleneck_of(line, best) + 1},
           {"recurring_bottleneck", bottleneck + 1},
           {"cycles", std::ssize(tried)}}};
}

}  // namespace

[[gnu::cold]] void add_bgafsa(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "bgafsa",
      .summary =
          "Anneals the setups of the bottleneck machine, and follows the bottleneck as it moves.",
      .citation = "Barros and Moccellin (2004)",
      .revision = 1,
      .parameters =
          {{.name = "cycles",
            .type = type::Integer{1, limits::machines},
            .help = "stops after this many bottlenecks; 1 is the paper's local optimisation"},
           {.name = "steps",
            .type = type::Integer{2, 1'000'000'000},
            .help = "of each annealing; if left out, max(2000, 3300 ln n + 7500 ln m - 18250)"},
           {.name = "anneal",
            .type = type::Choice{{"setups", "makespan"}},
            .fallback = "setups",
            .help = "what the annealing minimises; the paper's is the bottleneck's sum of setups"}},
      .stochastic = true,

      .solve = bgafsa,
      .handles = {.flow_lines = Features{Feature::permutation, Feature::setups},
                  .job_shops = {},
                  .needs = {Feature::setups},
                  .objectives = objectives_of_jobs},
  });
}

}  // namespace shoplab
