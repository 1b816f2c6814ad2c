// The model of Birgin et al. (2011), solved by CBC.

#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/constructive/dispatching.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/supervise.hpp"
#include "shoplab/programs/cbc/cbc_files.hpp"
#include "shoplab/programs/cbc/milp_model.hpp"
#include "shoplab/programs/program_time.hpp"
#include "shoplab/programs/warm_start.hpp"

namespace shoplab {
namespace {

Program cbc_program(const Search& search, bool has_start, const std::string& folder) {
  const Budget& budget = search.budget();
  const auto cbc = find_program("cbc");
  if (!cbc)
    throw std::runtime_error(
        "milp needs the solver CBC; on Debian and Ubuntu, install the package coinor-cbc");
  if (!budget.seconds && !budget.iterations)
    throw std::runtime_error("milp needs a budget in seconds, or in iterations, which are nodes");
  // CBC 2.10 can lose a start, or crash on it, after its preprocessing. Costs differ by 1 at least.
  Program program{{*cbc, "model.lp", "preprocess", "off", "increment", "0.99"}, folder};
  if (has_start) program.command.insert(program.command.end(), {"mipstart", "start.txt"});
  if (budget.iterations)
    program.command.insert(
        program.command.end(),
        {"maxNodes", std::to_string(std::min<std::int64_t>(*budget.iterations, INT32_MAX))});
  if (budget.seconds) {
    const double left = std::max(*budget.seconds - search.seconds(), 0.001);
    program.command.insert(program.command.end(), {"seconds", fmt::format("{}", left)});
    if (budget.clock == BudgetClock::wall)
      program.command.insert(program.command.end(), {"timeMode", "elapsed"});
    // It looks at the clock only now and then.
    program.limits = {.seconds = 2 * *budget.seconds + 5, .clock = budget.clock};
  }
  program.command.insert(program.command.end(), {"solve", "solution", "solution.txt"});
  return program;
}

Solution milp(const Problem& problem, Rng& /*rng*/, Search& search) {
  const AsJobShop view(problem.instance);
  const JobShop& shop = view.shop();
  Schedule best;
  const auto offer = [&](const Schedule& schedule) {
    if (search.record(schedule_cost(shop, schedule, problem.objective))) best = schedule;
  };
  if (problem.params.flag("warm_start")) offer(best_dispatch(shop, problem.objective, search));

  const MilpModel model(shop, problem.objective, search.best_cost());
  const TemporaryFolder scratch;
  write_text_file(scratch.path("model.lp"), model.lp_text());
  if (!best.empty())
    write_text_file(scratch.path("start.txt"), cbc_start_text(model.binaries_of(best)));
  const ProgramResult result =
      run_solver(cbc_program(search, !best.empty(), scratch.folder()), search);

  std::string solution = "Stopped on time";
  if (result.ending != ProgramResult::Ending::out_of_time) {
    if (!std::filesystem::exists(scratch.path("solution.txt")))
      throw std::runtime_error("CBC gave no solution; it " +
                               (result.failure.empty() ? "refused the model" : result.failure));
    solution = read_text_file(scratch.path("solution.txt")).text;
  }
  const CbcAnswer answer = read_cbc_answer(solution, result.output);
  if (const Schedule found = model.schedule_from(answer.values);
      (answer.is_whole || !best.empty()) && check(problem.instance, view.restore(found)).metrics)
    offer(found);

  // Big constants can deceive a solver, so its proof counts only for the value that it was about.
  const std::optional<Time> cost = search.best_cost();
  const bool optimal =
      cost && answer.optimum && std::abs(*answer.optimum - static_cast<double>(*cost)) < 0.5;
  const std::optional<Time> bound = optimal ? cost : answer.bound;
  const Record extras{
      {"optimal", optimal}, {"bound", or_null(bound)}, {"cbc_version", or_null(answer.version)}};
  if (!cost) throw no_schedule_in_time(extras);
  return {view.restore(best), extras, bound, optimal ? "optimal" : answer.stop_reason};
}

Refusal unless_stated(const Problem& problem) {
  if (Refusal reason = AsJobShop::refusal_without_empty_jobs(problem)) return reason;
  const AsJobShop view(problem.instance);
  if (view.shop().routing() != JobShop::Routing::chain) {
    if (view.shop().rules().ties_operations())
      return "its model has no-wait and blocking only for routes in a fixed order";
    if (definition_of(problem.objective).term == Term::deviation)
      return "its model has earliness only for routes in a fixed order";
  }
  return milp_size(view.shop()) > 1'000'000
             ? "its model would have over a million pairs of operations"
             : Refusal();
}

}  // namespace

void add_milp(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "milp",
      .summary = "A mixed integer model, solved by CBC; an iteration is a node.",
      .citation = "Birgin et al. (2011)",
      .revision = 1,
      .parameters = {warm_start_parameter(true)},
      .budget = Budget{.seconds = 60},
      .explain =
          [](const Record& /*params*/) {
            return find_program("cbc")
                .value_or("cbc, which is not installed (package coinor-cbc)")
                .insert(0, "runs ");
          },
      .refuses = unless_stated,
      .solve = milp,
      .handles = AsJobShop::handles({Feature::no_wait, Feature::blocking, Feature::open_routes,
                                     Feature::precedences, Feature::min_lags, Feature::max_lags,
                                     Feature::releases}),
  });
}

}  // namespace shoplab
