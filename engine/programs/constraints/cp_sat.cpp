// CP-SAT (Perron, Didier and Gay, 2023), through its Python package. The model is in cp_sat.py.

#include <fmt/format.h>

#include <memory>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/programs/constraints/cp_model.hpp"
#include "shoplab/programs/external/launch.hpp"
#include "shoplab/programs/external/workers.hpp"
#include "shoplab/programs/program_time.hpp"
#include "shoplab/programs/warm_start.hpp"

namespace shoplab {
namespace {

/// It tells its bound as a double.
constexpr Time most_of_cp_sat = Time{1} << 53;

Refusal refusal_of_cp_sat(const Problem& problem) {
  if (Refusal reason = CpModel::refusal(problem, most_of_cp_sat)) return reason;
  return CpModel(problem.instance, problem.objective).pairs() > 2'000'000
             ? "its model would have over two million pairs of operations"
             : Refusal();
}

Solution cp_sat(WorkerPool& pool, const Floor& floor, const Parameters& of_worker,
                const Problem& problem, Search& search) {
  const std::optional<double> seconds = search.budget().seconds;
  if (!seconds || search.budget().iterations || search.budget().iterations_without_gain)
    throw MethodStopped("cp-sat needs a budget in seconds, and counts no iterations");
  std::optional<TimedAnswer> first;
  std::optional<Schedule> known;
  if (problem.params.flag("warm_start"))
    known =
        schedule_of(problem.instance, first.emplace(first_answer(floor, problem, search)).answer);
  const CpModel model(problem.instance, problem.objective, known);
  const std::string data = model.json();

  const Usage own{search.cpu_seconds(), search.wall_seconds(), search.seconds()};
  Problem as_text = problem;
  as_text.raw = &data;
  Search rest = search.aside(std::max(*seconds - own.own_seconds, 1e-3));
  Solution solution = ask_worker(pool, of_worker, as_text, rest);
  charge(search, {own.cpu_seconds + rest.cpu_seconds(), own.wall_seconds + rest.wall_seconds(),
                  own.own_seconds + rest.seconds()});

  for (TimedAnswer& found : solution.answers) {
    const TextFile text{"CP-SAT's answer", std::exchange(found.raw, "")};
    found.answer = model.schedule_from(CpModel::Values::from(parse_json(text)));
    found.seconds += own.own_seconds;
  }
  if (first) solution.answers.insert(solution.answers.begin(), *std::move(first));
  const bool optimal = solution.extras["optimal"] == Value(true);
  solution.extras.set("optimal", optimal);
  if (solution.answers.empty()) throw no_schedule_in_time(solution.extras);
  if (const auto bound = as_number(solution.extras["bound"]))
    solution.lower_bound = static_cast<Time>(*bound);
  solution.stop_reason = optimal ? "optimal" : "seconds";
  return solution;
}

}  // namespace

void add_cp_sat(Catalog& catalog, const std::shared_ptr<WorkerPool>& pool) {
  const Parameters of_worker = built_in_worker_parameters();
  Parameters parameters{{.name = "threads",
                         .type = type::Integer{1, 1024},
                         .fallback = 1,
                         .help = "the solver's workers; with more than one, write `clock: wall` in "
                                 "the budget"},
                        warm_start_parameter(false)};
  parameters.insert(parameters.end(), of_worker.begin(), of_worker.end());
  catalog.methods.push_back({
      .name = "cp-sat",
      .summary = "A model of any problem with intervals and circuits, solved by OR-Tools' CP-SAT.",
      .citation = "Perron, Didier and Gay (2023)",
      .revision = 1,
      .parameters = parameters,
      .stochastic = true,
      .budget = Budget{.seconds = 60},
      .prepare =
          [](Record params, const std::string& folder) {
            return prepare_built_in_worker("cp_sat", std::move(params), folder);
          },
      .explain =
          [](const Record& params) {
            return fmt::format("runs OR-Tools with {}", printable(to_text(params["python"])));
          },
      .refuses = refusal_of_cp_sat,
      .solve = [pool, of_worker, floor = Floor(catalog)](
                   const Problem& problem, Rng& /*rng*/,
                   Search& search) { return cp_sat(*pool, floor, of_worker, problem, search); },
      .handles = {timed_features | resource_features,
                  timed_features | resource_features,
                  {},
                  objectives_of_jobs},
  });
}

}  // namespace shoplab
