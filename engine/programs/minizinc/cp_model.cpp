#include "shoplab/programs/minizinc/cp_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "shoplab/core/document.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/programs/warm_start.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> constraint_model();
}

namespace {

// In the order of the enums that they name.
constexpr std::array flow_names{"buffered", "no_wait", "blocking", "no_idle"};
constexpr std::array term_names{"completion", "flowtime", "tardiness", "is_tardy", "deviation"};

/// "[1, 2]", from a function of 0 ... count - 1.
std::string dzn_list(int count, const std::function<std::string(int)>& item) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) text += (i > 0 ? ", " : "") + item(i);
  return text + "]";
}

std::string dzn_numbers(int count, const std::function<Time(int)>& number) {
  return dzn_list(count, [&](int i) { return std::to_string(number(i)); });
}

}  // namespace

std::string_view CpModel::text() { return embedded::constraint_model().front().text; }

Refusal CpModel::refusal(const Problem& problem) {
  if (Refusal reason = AsJobShop::refusal(problem)) return reason;
  const AsJobShop view(problem.instance, AsJobShop::Factories::kept);
  const JobShop& shop = view.shop();
  const std::int64_t cells =
      std::int64_t{shop.operations()} * std::max(shop.jobs(), shop.machines());
  return cells * shop.rules().factories > 10'000'000
             ? "its model would have over ten million entries"
             : Refusal();
}

CpModel::CpModel(const Instance& instance, Objective objective)
    : instance_(&instance), objective_(objective), view_(instance, AsJobShop::Factories::kept) {}

std::string CpModel::data(const std::optional<Schedule>& known) const {
  const JobShop& shop = view_.shop();
  const Rules& rules = shop.rules();
  const ObjectiveDefinition& goal = definition_of(objective_);
  const int jobs = shop.jobs();
  const int operations = shop.operations();
  const Time longest_setup = shop.has_setups() ? std::ranges::max(shop.data().setups) : 0;
  const Time last = serial_horizon(shop, objective_) + operations * longest_setup;

  const Time fixed_cost = view_.cost_of_empty_jobs(objective_);
  Time most_cost = fixed_cost;
  for (Job job = 0; job < jobs; ++job)
    most_cost = std::max(goal.with_job(most_cost, shop, job, last),
                         goal.with_job(most_cost, shop, job, shop.release(job)));
  std::vector<Time> starts(known ? operations : 0);
  if (known) {
    most_cost = cost_of(check(*instance_, *known).metrics.value(), objective_);
    for (const Operation& op : view_.convert(*known))
      starts[shop.index(op.job, op.operation)] = op.start;
  }
  std::vector<std::vector<int>> precedes(operations);
  for (const auto [before, after] : shop.data().precedences) precedes[before].push_back(after + 1);

  std::string text;
  const auto put = [&](std::string_view name, const auto& value) {
    text += fmt::format("{} = {};\n", name, value);
  };
  put("jobs", jobs);
  put("machines", shop.machines());
  put("factories", rules.factories);
  put("operations", operations);
  put("families", shop.families());
  put("horizon", last);
  put("flow", flow_names[static_cast<int>(rules_of(*instance_).flow)]);
  put("routing", routing_names[static_cast<int>(shop.routing())]);
  put("permutation", as_permutation_shop(*instance_) != nullptr);
  put("anticipatory", shop.anticipatory());
  put("term", term_names[static_cast<int>(goal.term)]);
  put("takes_maximum", goal.tally == Tally::maximum);
  put("fixed_cost", fixed_cost);
  put("least_cost", lower_bound(*instance_, objective_));
  put("most_cost", most_cost);
  put("release", dzn_numbers(jobs, [&](Job job) { return shop.release(job); }));
  put("due",
      dzn_numbers(jobs, [&](Job job) { return shop.has_due_dates() ? shop.due_date(job) : 0; }));
  put("weight", dzn_numbers(jobs, [&](Job job) { return goal.weight_of(shop, job); }));
  put("route", dzn_list(jobs, [&](Job job) {
        return fmt::format("{}..{}", shop.index(job, 1), shop.index(job, shop.operations(job)));
      }));
  put("job",
      dzn_numbers(operations, [&](int index) { return shop.operation_at(index).first + 1; }));
  put("min_lag", dzn_numbers(operations, [&](int index) { return rules.min_lag(index); }));
  put("max_lag",
      dzn_numbers(operations, [&](int index) { return rules.max_lag(index).value_or(-1); }));
  put("family", dzn_numbers(operations, [&](int index) {
        const auto [job, step] = shop.operation_at(index);
        return shop.family(job, step) + 1;
      }));
  put("precedes", dzn_list(operations, [&](int index) {
        return fmt::format("{{{}}}", fmt::join(precedes[index], ", "));
      }));
  put("time", fmt::format("array2d(OP, MACHINE, {})",
                          dzn_numbers(operations * shop.machines(), [&](int cell) {
                            const auto [job, step] = shop.operation_at(cell / shop.machines());
                            return shop.processing(job, step, cell % shop.machines()).value_or(-1);
                          })));
  put("setup", fmt::format("array3d(MACHINE, 1..families, 1..families, [{}])",
                           fmt::join(shop.data().setups, ", ")));
  put("first_starts", fmt::format("[{}]", fmt::join(starts, ", ")));
  return text;
}

Schedule CpModel::schedule_from(const Values& values) const {
  const JobShop& shop = view_.shop();
  const std::vector<int> order =
      indices_by(shop.operations(), [&](int index) { return values.rank.at(index); });
  Schedule schedule;
  for (const int index : order) {
    const auto [job, step] = shop.operation_at(index);
    const auto machine = static_cast<Machine>(values.machine.at(index) - 1);
    const auto factory = static_cast<int>(values.factory.at(job) - 1);
    const Time start = values.start.at(index);
    schedule.push_back({job, step, factory * shop.machines() + machine, start,
                        start + shop.processing(job, step, machine).value_or(0)});
  }
  return view_.restore(std::move(schedule));
}

}  // namespace shoplab
