#include "shoplab/programs/constraints/cp_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "shoplab/core/document.hpp"
#include "shoplab/formats/json/resources.hpp"
#include "shoplab/formats/json/writer.hpp"
#include "shoplab/model/bounds/lower_bound.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/time_order.hpp"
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
std::string list_of(int count, const std::function<std::string(int)>& item) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) text += (i > 0 ? ", " : "") + item(i);
  return text + "]";
}

std::string numbers_of(int count, const std::function<Time(int)>& number) {
  return list_of(count, [&](int i) { return std::to_string(number(i)); });
}

template <class Numbers>
std::string numbers_of(const Numbers& numbers) {
  return fmt::format("[{}]", fmt::join(numbers, ", "));
}

/// For each operation, a function of its job and its step.
template <class Number>
std::string per_operation(const JobShop& shop, const Number& number) {
  return numbers_of(shop.operations(),
                    [&](int index) { return std::apply(number, shop.operation_at(index)); });
}

/// The most by which Resources lengthen a schedule that does one thing at a time.
Time added_by_resources(const JobShop& shop) {
  const Resources& resources = shop.rules().resources;
  Time wait = 0;
  for (const std::vector<Break>& breaks : resources.breaks)
    wait = std::max(wait, breaks.empty() ? 0 : breaks.back().until);
  Time drive = 0;
  for (const std::vector<Duration>& row : resources.travel_times)
    drive = std::max<Time>(drive, std::ranges::max(row));
  for (const std::vector<Staffing>& options : resources.staffing)
    wait += std::ranges::max(options, {}, &Staffing::time).time;
  return wait + 2 * drive * shop.operations();
}

/// An operation's machines, each with each of its workers, or -1, and the time.
std::string modes_json(const JobShop& shop, int index) {
  const auto [job, step] = shop.operation_at(index);
  Words options;
  for (const JobShop::Choice& choice : shop.choices(job, step)) {
    shop.rules().resources.for_each_worker(
        index, choice.machine, choice.time, [&](int worker, Duration time) {
          options.push_back(fmt::format("[{}, {}, {}]", choice.machine, worker, time));
        });
  }
  return numbers_of(options);
}

CpModel::Values values_of(const JobShop& shop, Schedule schedule) {
  sort_by_time(schedule);
  const std::vector<Time> zeros(shop.operations());
  CpModel::Values values{zeros, zeros, std::vector<Time>(shop.jobs()), zeros};
  for (Time rank = 0; const Operation& op : schedule) {
    const int index = shop.index(op.job, op.operation);
    values.start[index] = op.start;
    values.machine[index] = op.machine % shop.machines() + 1;
    values.factory[op.job] = op.machine / shop.machines() + 1;
    values.rank[index] = rank++;
  }
  return values;
}

}  // namespace

std::string_view CpModel::text() { return embedded::constraint_model().front().text; }

Refusal CpModel::refusal(const Problem& problem, Time most) {
  if (Refusal reason = AsJobShop::refusal(problem)) return reason;
  const CpModel model(problem.instance, problem.objective);
  const JobShop& shop = model.shop();
  const std::int64_t cells =
      std::int64_t{shop.operations()} * std::max(shop.jobs(), shop.machines());
  if (cells * shop.rules().factories > 10'000'000)
    return "its model would have over ten million entries";
  if (model.largest() <= most) return std::nullopt;
  return fmt::format("its model would have times or costs above {}, the solver's limit", most);
}

CpModel::CpModel(const Instance& instance, Objective objective,
                 const std::optional<Schedule>& known)
    : instance_(&instance),
      objective_(objective),
      view_(instance, AsJobShop::Factories::kept),
      longest_setup_(shop().has_setups() ? std::ranges::max(shop().data().setups) : 0),
      horizon_(serial_horizon(shop(), objective) + shop().operations() * longest_setup_ +
               added_by_resources(shop())),
      most_cost_(view_.cost_of_empty_jobs(objective)) {
  const ObjectiveDefinition& goal = definition_of(objective);
  for (Job job = 0; job < shop().jobs(); ++job)
    most_cost_ = std::max(goal.with_job(most_cost_, shop(), job, horizon_),
                          goal.with_job(most_cost_, shop(), job, shop().release(job)));
  if (!known) return;
  most_cost_ = schedule_cost(instance, *known, objective);
  known_ = values_of(shop(), view_.convert(*known));
}

Time CpModel::largest() const {
  const ObjectiveDefinition& goal = definition_of(objective_);
  Time largest = std::max(2 * horizon_, most_cost_);  // a start plus a time
  for (Job job = 0; job < shop().jobs(); ++job)
    largest = std::max({largest, goal.weight_of(shop(), job),
                        goal.term == Term::deviation ? shop().earliness_weight(job) : 0,
                        std::abs(goal.origin_of(shop(), job))});
  return largest;
}

/// Where a rule is about neighbours, and not about any two, the orders are circuits.
bool CpModel::orders_machines() const {
  return shop().has_setups() || rules_of(*instance_).flow == Flow::no_idle;
}

bool CpModel::orders_routes() const {
  return shop().routing() == JobShop::Routing::open &&
         (rules_of(*instance_).flow != Flow::buffered ||
          (shop().has_setups() && !shop().anticipatory()));
}

std::int64_t CpModel::pairs() const {
  std::vector<std::int64_t> queues(shop().machines());
  std::int64_t of_machines = 0;
  std::int64_t of_routes = 0;
  for (const JobShop::Route& route : shop().data().routes) {
    of_routes += std::ssize(route) * (std::ssize(route) - 1);
    for (const JobShop::Choices& choices : route) {
      for (const JobShop::Choice& choice : choices) of_machines += 2 * queues[choice.machine]++;
    }
  }
  const int copies = orders_machines()                            ? shop().rules().factories
                     : as_permutation_shop(*instance_) != nullptr ? 1
                                                                  : 0;
  const std::int64_t trips = shop().rules().resources.vehicles > 0 ? shop().operations() : 0;
  return trips * trips + copies * of_machines + (orders_routes() ? of_routes : 0);
}

JsonMembers CpModel::common_members() const {
  const Rules& rules = shop().rules();
  const ObjectiveDefinition& goal = definition_of(objective_);
  const int jobs = shop().jobs();
  const int operations = shop().operations();
  const auto due = [&](Job job) { return goal.needs_due_dates() ? shop().due_date(job) : 0; };
  return {{"jobs", std::to_string(jobs)},
          {"machines", std::to_string(shop().machines())},
          {"factories", std::to_string(rules.factories)},
          {"families", std::to_string(shop().families())},
          {"horizon", std::to_string(horizon_)},
          {"permutation", to_json(as_permutation_shop(*instance_) != nullptr)},
          {"anticipatory", to_json(shop().anticipatory())},
          {"takes_maximum", to_json(goal.tally == Tally::maximum)},
          {"fixed_cost", std::to_string(view_.cost_of_empty_jobs(objective_))},
          {"least_cost", std::to_string(lower_bound(*instance_, objective_))},
          {"most_cost", std::to_string(most_cost_)},
          {"release", numbers_of(jobs, [&](Job job) { return shop().release(job); })},
          {"due", numbers_of(jobs, due)},
          {"weight", numbers_of(jobs, [&](Job job) { return goal.weight_of(shop(), job); })},
          {"min_lag", numbers_of(operations, [&](int index) { return rules.min_lag(index); })},
          {"max_lag",
           numbers_of(operations, [&](int index) { return rules.max_lag(index).value_or(-1); })}};
}

std::string CpModel::dzn() const {
  const JobShop& shop = view_.shop();
  std::vector<std::vector<int>> precedes(shop.operations());
  for (const auto [before, after] : shop.data().precedences) precedes[before].push_back(after + 1);

  std::string text;
  const auto put = [&](std::string_view name, const auto& value) {
    text += fmt::format("{} = {};\n", name, value);
  };
  for (const auto& [name, value] : common_members()) put(name, value);
  put("operations", shop.operations());
  put("flow", flow_names[static_cast<int>(rules_of(*instance_).flow)]);
  put("routing", routing_names[static_cast<int>(shop.routing())]);
  put("term", term_names[static_cast<int>(definition_of(objective_).term)]);
  put("route", list_of(shop.jobs(), [&](Job job) {
        return fmt::format("{}..{}", shop.index(job, 1), shop.index(job, shop.operations(job)));
      }));
  put("job", per_operation(shop, [](Job job, int /*step*/) { return job + 1; }));
  put("family", per_operation(shop, [&](Job job, int step) { return shop.family(job, step) + 1; }));
  put("precedes", list_of(shop.operations(), [&](int index) {
        return fmt::format("{{{}}}", fmt::join(precedes[index], ", "));
      }));
  put("time", fmt::format("array2d(OP, MACHINE, {})",
                          numbers_of(shop.operations() * shop.machines(), [&](int cell) {
                            const auto [job, step] = shop.operation_at(cell / shop.machines());
                            return shop.processing(job, step, cell % shop.machines()).value_or(-1);
                          })));
  put("setup", fmt::format("array3d(MACHINE, 1..families, 1..families, {})",
                           numbers_of(shop.data().setups)));
  put("first_starts", known_ ? numbers_of(known_->start) : "[]");
  return text;
}

std::string CpModel::json() const {
  const JobShop& shop = view_.shop();
  JsonMembers members = common_members();
  const auto put = [&](const char* name, std::string value) {
    members.emplace_back(name, std::move(value));
  };
  const auto quoted = [](std::string_view word) { return fmt::format(R"("{}")", word); };
  put("flow", quoted(flow_names[static_cast<int>(rules_of(*instance_).flow)]));
  put("routing", quoted(routing_names[static_cast<int>(shop.routing())]));
  put("term", quoted(term_names[static_cast<int>(definition_of(objective_).term)]));
  put("orders_machines", to_json(orders_machines()));
  put("orders_routes", to_json(orders_routes()));
  put("longest_setup", std::to_string(longest_setup_));
  put("job", per_operation(shop, [](Job job, int /*step*/) { return job; }));
  put("family", per_operation(shop, [&](Job job, int step) { return shop.family(job, step); }));
  put("choices", list_of(shop.operations(), [&](int index) {
        const auto [job, step] = shop.operation_at(index);
        const std::span<const JobShop::Choice> choices = shop.choices(job, step);
        return list_of(static_cast<int>(choices.size()), [&](int at) {
          return fmt::format("[{}, {}]", choices[at].machine, choices[at].time);
        });
      }));
  const std::vector<JobShop::Arc>& arcs = shop.data().precedences;
  put("precedences", list_of(static_cast<int>(arcs.size()), [&](int at) {
        return fmt::format("[{}, {}]", arcs[at].before, arcs[at].after);
      }));
  put("setup", numbers_of(shop.data().setups));
  put("earliness_weight",
      numbers_of(shop.jobs(), [&](Job job) { return shop.earliness_weight(job); }));
  put("resources", json_object(resource_members(shop.rules().resources)));
  put("modes", list_of(shop.rules().resources.any() ? shop.operations() : 0,
                       [&](int index) { return modes_json(shop, index); }));
  put("known", known_ ? json_object({{"start", numbers_of(known_->start)},
                                     {"machine", numbers_of(known_->machine)},
                                     {"factory", numbers_of(known_->factory)},
                                     {"rank", numbers_of(known_->rank)}})
                      : "null");
  return json_object(members);
}

CpModel::Values CpModel::Values::from(const JsonNode& values) {
  const auto numbers = [&](std::string_view name, Time most) {
    std::vector<Time> list;
    for (const JsonNode& item : values.require(name).items(name))
      list.push_back(item.integer(name, 0, most));
    return list;
  };
  Values found{numbers("start", limits::horizon), numbers("machine", limits::machines),
               numbers("factory", limits::machines), numbers("rank", limits::operations)};
  if (const JsonNode* means = values.find("means")) {
    found.end = numbers("end", limits::horizon);
    std::ranges::transform(means->items("means"), std::back_inserter(found.means), read_means);
  }
  return found;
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
    if (values.means.empty()) continue;
    schedule.back().end = values.end.at(index);
    schedule.back().means = values.means.at(index);
  }
  return view_.restore(std::move(schedule));
}

TimedAnswer first_answer(const Floor& floor, const Problem& problem, const Search& search) {
  Search own = search.aside(search.budget().seconds.value_or(0) / 10);
  const Answer answer = floor.best(problem, own).answer;
  return {.answer = schedule_of(problem.instance, answer), .seconds = search.seconds()};
}

}  // namespace shoplab
