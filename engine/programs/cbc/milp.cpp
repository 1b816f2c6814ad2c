// The model of Birgin et al. (2011), solved by CBC.

#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/constructive/dispatching.hpp"
#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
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
    // It looks at the clock only now and then, and tells nothing if it is stopped.
    const double left = std::max(*budget.seconds - search.seconds(), 0.001);
    program.command.insert(program.command.end(), {"seconds", fmt::format("{}", 0.9 * left)});
    if (budget.clock == BudgetClock::wall)
      program.command.insert(program.command.end(), {"timeMode", "elapsed"});
    program.limits = {.seconds = left + (search.allowed_seconds() - *budget.seconds) / 2,
                      .clock = budget.clock};
  }
  program.command.insert(program.command.end(), {"solve", "solution", "solution.txt"});
  return program;
}

/// Nothing if the time was up before CBC had written its answer.
std::optional<CbcAnswer> ask_cbc(const MilpModel& model, const Schedule& start, Search& search) {
  const TemporaryFolder scratch;
  write_text_file(scratch.path("model.lp"), model.lp_text());
  if (!start.empty() && !search.out_of_time())
    write_text_file(scratch.path("start.txt"), cbc_start_text(model.binaries_of(start)));
  const Program cbc = cbc_program(search, !start.empty(), scratch.folder());
  if (search.out_of_time()) return std::nullopt;
  const ProgramResult result = run_solver(cbc, search);
  if (result.ending == ProgramResult::Ending::out_of_time) return std::nullopt;
  if (!std::filesystem::exists(scratch.path("solution.txt")))
    throw std::runtime_error("CBC gave no solution; it " +
                             (result.failure.empty() ? "refused the model" : result.failure));
  return read_cbc_answer(read_text_file(scratch.path("solution.txt")).text, result.output);
}

/// CBC prints eight digits, so large times may have to be worked out again from its orders.
std::optional<Schedule> feasible(const AsJobShop& view, const Problem& problem,
                                 const Schedule& schedule, const Search& search) {
  const auto passes = [&](const Schedule& one) {
    return check(problem.instance, view.restore(one)).metrics.has_value();
  };
  if (passes(schedule)) return schedule;
  Search unlimited = search.aside();
  ListTiming timing(view, problem, &unlimited);
  const OperationList list = timing.list_of(schedule);
  if (!timing.cost(list, view.shop().operations() + 1) || !passes(timing.schedule(list)))
    return std::nullopt;
  return timing.schedule(list);
}

RunFailure why_no_schedule(const CbcAnswer& answer, const Record& extras) {
  if (!answer.is_infeasible && !answer.is_whole) return no_schedule_in_time(extras);
  return {Status::failed,
          fmt::format("{}: the times are too large for its tolerances; use a larger unit of time, "
                      "or cp-sat",
                      answer.is_infeasible ? "CBC calls the model infeasible, which it is not"
                                           : "no schedule has the orders that CBC gave"),
          extras};
}

Solution milp(const Problem& problem, Rng& /*rng*/, Search& search) {
  const AsJobShop view(problem.instance);
  const JobShop& shop = view.shop();
  Schedule best;
  const auto offer = [&](const Schedule& schedule) {
    if (search.record(schedule_cost(shop, schedule, problem.objective))) best = schedule;
  };
  if (problem.params.flag("warm_start")) offer(best_dispatch(shop, problem.objective, search));

  const MilpModel model(shop, problem.objective, search.best_cost(), &search);
  const std::optional<CbcAnswer> told = ask_cbc(model, best, search);
  const CbcAnswer answer = told.value_or(CbcAnswer{.stop_reason = "seconds"});
  if (answer.is_whole) {
    if (const auto found = feasible(view, problem, model.schedule_from(answer.values), search))
      offer(*found);
  }

  // Big constants can deceive a solver, so its proof counts only for the value that it was about.
  const std::optional<Time> cost = search.best_cost();
  const bool optimal =
      cost && answer.optimum && std::abs(*answer.optimum - static_cast<double>(*cost)) < 0.5;
  const std::optional<Time> bound = optimal ? cost : answer.bound;
  Record extras{
      {"optimal", optimal}, {"bound", or_null(bound)}, {"cbc_version", or_null(answer.version)}};
  if (!told) extras.set("cbc_stopped", true);
  if (!cost) throw why_no_schedule(answer, extras);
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
      .revision = 2,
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
