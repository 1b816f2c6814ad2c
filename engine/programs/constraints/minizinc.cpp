// One constraint model for every problem, solved by whichever solver MiniZinc has.

#include <fmt/format.h>

#include <memory>
#include <mutex>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/supervise.hpp"
#include "shoplab/programs/constraints/minizinc_output.hpp"
#include "shoplab/programs/program_time.hpp"
#include "shoplab/programs/warm_start.hpp"

namespace shoplab {
namespace {

std::string minizinc_path() {
  if (const auto path = find_program("minizinc")) return *path;
  throw MethodStopped(
      "minizinc needs MiniZinc 2.6 or later; on Debian and Ubuntu, install the package minizinc");
}

/// Asking MiniZinc for its solvers takes as long as a short run, so it is asked once.
class InstalledSolvers {
 public:
  const std::vector<MinizincSolver>& all() {
    const std::scoped_lock lock(mutex_);
    if (solvers_.empty())
      solvers_ = read_minizinc_solvers(
          supervise({.command = {minizinc_path(), "--solvers-json"}, .limits = {60}}).output);
    return solvers_;
  }

 private:
  std::mutex mutex_;
  std::vector<MinizincSolver> solvers_;
};

MinizincSolver solver_named(const std::vector<MinizincSolver>& solvers, const std::string& name) {
  Words known;
  for (const MinizincSolver& solver : solvers) {
    if (solver.names.front() == lower_case(name)) return solver;
    known.push_back(solver.names.front());
  }
  for (const MinizincSolver& solver : solvers) {
    if (contains(solver.names, lower_case(name))) return solver;
  }
  throw MethodStopped("MiniZinc has no such solver: " + unknown_name("solver", name, known));
}

/// MiniZinc's own limit is on the wall clock. So it gets none, and is interrupted when its time is
/// up.
Program minizinc_program(const MinizincSolver& solver, const Problem& problem, const Limits& limits,
                         const std::string& folder) {
  Program program{
      .command = {minizinc_path(), "--solver", solver.id, "--json-stream", "--output-mode", "json",
                  "--intermediate-solutions", "--statistics", "shop.mzn", "shop.dzn"},
      .folder = folder,
      .limits = limits,
      .is_interrupted = true};
  const auto pass = [&](const Words& flag) {
    if (contains(solver.flags, flag.front()))
      program.command.insert(program.command.end(), flag.begin(), flag.end());
  };
  pass({"-r", std::to_string(problem.seed)});
  pass({"-p", "1"});
  if (problem.params.flag("free_search")) pass({"-f"});
  return program;
}

/// Gecode and Chuffed count in 32 bits. The others are held to what a double holds.
Refusal refusal_of_minizinc(const Problem& problem) {
  const std::string solver = lower_case(to_text(problem.params["solver"]));
  const bool is_narrow = solver == "cp" || solver.find("gecode") != std::string::npos ||
                         solver.find("chuffed") != std::string::npos;
  return CpModel::refusal(problem, is_narrow ? INT32_MAX - 1 : Time{1} << 53);
}

std::string model_for(const MinizincSolver& solver, bool has_start) {
  const char* search = contains(solver.names, "gecode") ? ":: guide :: restart_luby(250) "
                       : has_start                      ? ":: warm_start(start, first_starts) "
                                                        : "";
  return replace_all(CpModel::text(), "solve minimize", fmt::format("solve {}minimize", search));
}

Solution minizinc(InstalledSolvers& installed, const Floor& floor, const Problem& problem,
                  Search& search) {
  if (!search.budget().seconds) throw MethodStopped("minizinc needs a budget in seconds");
  const MinizincSolver solver = solver_named(installed.all(), to_text(problem.params["solver"]));
  Solution solution;
  std::optional<Schedule> known;
  if (problem.params.flag("warm_start"))
    known = schedule_of(problem.instance,
                        solution.answers.emplace_back(first_answer(floor, problem, search)).answer);

  const CpModel model(problem.instance, problem.objective, known);
  const TemporaryFolder scratch;
  write_text_file(scratch.path("shop.mzn"), model_for(solver, known.has_value()));
  write_text_file(scratch.path("shop.dzn"), model.dzn());
  const double spent = search.seconds();
  const Limits limits{.seconds = *search.budget().seconds - spent, .clock = search.budget().clock};
  const ProgramResult result =
      run_solver(minizinc_program(solver, problem, limits, scratch.folder()), search);

  const MinizincOutput output = read_minizinc_output(result.output);
  const bool optimal = output.status == "OPTIMAL_SOLUTION" && !output.solutions.empty();
  solution.lower_bound = optimal ? output.solutions.back().cost : output.bound;
  solution.stop_reason = optimal ? "optimal" : "seconds";
  solution.extras = {{"optimal", optimal},
                     {"bound", or_null(solution.lower_bound)},
                     {"solver", solver.id},
                     {"solver_version", solver.version}};
  // Interrupted before it has an answer, a solver may call that an error.
  if (output.status == "UNSATISFIABLE" ||
      (result.ending != ProgramResult::Ending::out_of_time &&
       (!output.error.empty() || output.status == "ERROR" || !result.failure.empty()))) {
    const std::string_view cause = trim(output.error.empty() ? result.last_errors : output.error);
    throw RunFailure(Status::failed,
                     fmt::format("MiniZinc failed: {}",
                                 printable(cause.empty() ? output.status + result.failure : cause)),
                     solution.extras);
  }
  for (const auto& [values, cost, end] : output.solutions)
    solution.answers.push_back(
        {.answer = model.schedule_from(values), .seconds = spent + result.seconds_until(end)});
  if (solution.answers.empty()) throw no_schedule_in_time(solution.extras);
  return solution;
}

}  // namespace

void add_minizinc(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "minizinc",
      .summary = "A constraint model, solved on one thread by a solver of MiniZinc.",
      .citation = "Nethercote et al. (2007)",
      .revision = 3,
      .parameters = {{.name = "solver",
                      .type = type::Text{},
                      .fallback = "gecode",
                      .help = "one of `minizinc --solvers`"},
                     {.name = "free_search",
                      .type = type::Flag{},
                      .fallback = true,
                      .help = "lets the solver use a search of its own beside the model's"},
                     warm_start_parameter(false)},
      .stochastic = true,
      .budget = Budget{.seconds = 60},
      .explain =
          [](const Record& params) {
            return fmt::format(
                "runs {} with the solver {}",
                find_program("minizinc")
                    .value_or("minizinc, which is not installed (package minizinc),"),
                printable(to_text(params["solver"])));
          },
      .refuses = refusal_of_minizinc,
      .solve = [installed = std::make_shared<InstalledSolvers>(), floor = Floor(catalog)](
                   const Problem& problem, Rng& /*rng*/,
                   Search& search) { return minizinc(*installed, floor, problem, search); },
      .handles = {classic_features, classic_features, {}, objectives_of_jobs},
  });
}

}  // namespace shoplab
