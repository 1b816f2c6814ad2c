#include "shoplab/methods/floor.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "shoplab/core/names.hpp"
#include "shoplab/methods/appraiser.hpp"
#include "shoplab/methods/flow_line/constructive/neh.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/sequence_timing.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {
namespace {

/// The slowest are last. `two-level` starts here too, so a change needs a revision of it.
constexpr std::array floor_methods{
    "spt",    "lwkr",  "mwkr",   "edd",    "atc",    "mdd",    "mod",  "mst",  "scr",
    "eddaf",  "mddaf", "mopnr",  "fifo",   "lpt",    "prtta",  "cr",   "craf", "johnson",
    "palmer", "cds",   "mm-ft1", "mm-ft2", "mm-ft3", "mm-ft4", "mddr", "neh",  "neh-ff"};

/// The rule and the order that most often do best.
std::array<std::string_view, 2> favourites_for(const ObjectiveDefinition& goal, const JobShop* shop,
                                               bool takes_turns) {
  const bool is_open = shop != nullptr && shop->routing() == JobShop::Routing::open;
  if (goal.is_makespan())
    return {is_open ? "spt" : "mwkr", takes_turns ? "in turns" : "longest first"};
  if (!goal.needs_due_dates()) return {"spt", "shortest first"};
  if (goal.tally == Tally::maximum || goal.term == Term::deviation) return {"edd", "by due date"};
  return {"atc", "by due date"};
}

template <class Shop>
std::vector<std::pair<std::string_view, Sequence>> simple_orders(const Shop& shop,
                                                                 const ObjectiveDefinition& goal) {
  std::vector<std::pair<std::string_view, Sequence>> orders;
  std::vector<double> keys(shop.jobs());
  const auto add = [&](std::string_view name, const auto& key) {
    for (Job job = 0; job < shop.jobs(); ++job) keys[job] = static_cast<double>(key(job));
    orders.emplace_back(name, indices_by(keys.size(), [&](Job job) { return keys[job]; }));
  };
  add("shortest first", [&](Job job) {
    return shop.mean_processing(job) / (static_cast<double>(goal.weight_of(shop, job)) + 1e-9);
  });
  add("longest first", [&](Job job) { return -shop.mean_processing(job); });
  if (shop.has_due_dates()) add("by due date", [&](Job job) { return shop.due_date(job); });
  if (!shop.data().releases.empty()) add("by release", [&](Job job) { return shop.release(job); });
  return orders;
}

Answer in_order(const FlowLine& line, const Problem& problem, const Sequence& order,
                Search& search) {
  const Sequence shared = share_out(line, order);
  if (definition_of(problem.objective).term != Term::deviation || AsJobShop::refusal(problem) ||
      line.rules().resources.any() ||
      (line.rules().flow == Flow::buffered && !line.rules().ties_operations()))
    return answer_for(Timeline(line), shared);
  const AsJobShop view(problem.instance, AsJobShop::Factories::kept);
  return SequenceTiming(problem, view, SequenceTiming::Times::rough, search).answer(shared);
}

/// In a large shop, it looks for gaps only among the last few jobs.
Answer in_order(const JobShop& /*shop*/, const Problem& problem, const Sequence& order,
                Search& search) {
  const AsJobShop view(problem.instance);
  const Placing placing{.waits = definition_of(problem.objective).term == Term::deviation,
                        .reach = std::max(1'000'000 / view.shop().operations(), 8)};
  return timetable(view.shop(), routes_in_order(view.shop(), order), search, placing);
}

/// Every job's first operation, then every job's second, and so on. In an open shop, each job
/// begins at another.
Answer in_turns(const Instance& instance) {
  const AsJobShop view(instance);
  const JobShop& shop = view.shop();
  ShopState state(shop);
  Schedule schedule;
  for (int turn = 0; std::ssize(schedule) < shop.operations(); ++turn) {
    for (Job job = 0; job < shop.jobs(); ++job) {
      const int first = shop.routing() == JobShop::Routing::open ? job : 0;
      if (turn < shop.operations(job))
        schedule.push_back(state.append(job, (first + turn) % shop.operations(job)));
    }
  }
  return schedule;
}

/// NEH's order for the line as it would be without its Resources.
Answer by_bare_neh(const FlowLine& line, Objective objective, Search& search) {
  FlowLine::Data data = line.data();
  data.rules.resources = {};
  const FlowLine bare(std::move(data));
  return answer_for(Timeline(line), neh(Timeline(bare), {objective}, Ties::first, search));
}

/// A rule looks at a whole queue for each operation.
bool are_rules_quick(const Instance& instance) {
  const Size size = size_of(instance);
  std::int64_t choices = std::int64_t{size.jobs} * size.machines;
  if (const auto* shop = std::get_if<JobShop>(&instance)) {
    choices = 0;
    for (const JobShop::Route& route : shop->data().routes) {
      for (const JobShop::Choices& one : route) choices += std::ssize(one);
    }
  }
  return choices * size.jobs <= 100'000'000;
}

}  // namespace

Floor::Floor(const Catalog& catalog) {
  for (const char* name : floor_methods) methods_.push_back(named(catalog.methods, name, "method"));
}

[[gnu::cold]] std::vector<Floor::Construction> Floor::constructions_for(const Problem& problem,
                                                                        Neh neh,
                                                                        bool has_seconds) const {
  const ObjectiveDefinition& goal = definition_of(problem.objective);
  std::vector<Construction> all;
  const auto add_orders = [&](const auto& shop) {
    for (auto& [name, order] : simple_orders(shop, goal))
      all.push_back({name, [&, jobs = std::move(order)](Search& search) {
                       return in_order(shop, problem, jobs, search);
                     }});
  };
  const auto* shop = std::get_if<JobShop>(&problem.instance);
  if (shop == nullptr || Timetable::takes(*shop)) std::visit(add_orders, problem.instance);
  const bool takes_turns =
      shop != nullptr && Timetable::takes(*shop) && !shop->rules().ties_operations();
  if (takes_turns) all.push_back({"in turns", [&](Search&) { return in_turns(problem.instance); }});
  for (const Method& method : methods_) {
    if (neh == Neh::left_to_the_solver && method.name == "neh") continue;
    const Record params = resolve(method.parameters, {});
    if (method.refusal({problem.instance, problem.objective, params})) continue;
    all.push_back({method.name, [&, params](Search& search) {
                     Rng unused(1);
                     return method
                         .solve({problem.instance, problem.objective, params}, unused, search)
                         .answer;
                   }});
  }

  if (const auto* line = std::get_if<FlowLine>(&problem.instance);
      line != nullptr && line->rules().resources.any())
    all.push_back({"neh without resources", [&, line](Search& search) {
                     return by_bare_neh(*line, problem.objective, search);
                   }});

  auto favourites = favourites_for(goal, shop, takes_turns);
  const bool is_huge = !are_rules_quick(problem.instance);
  if (is_huge) std::ranges::reverse(favourites);
  const std::array first{favourites[0], favourites[1], std::string_view("spt")};
  sort_stably(all, {}, [&](const Construction& one) { return std::ranges::find(first, one.name); });
  if (is_huge && !has_seconds) all.resize(std::min(all.size(), first.size()));
  return all;
}

Floor::Found Floor::best(const Problem& problem, Search& search, Neh neh) const {
  Appraiser appraiser(problem, search);
  const std::optional<double> seconds = search.budget().seconds;
  std::optional<Found> best;
  for (const auto& [name, build] : constructions_for(problem, neh, seconds.has_value())) {
    if (best && seconds && search.seconds() >= *seconds / 2) break;
    // One that is cut short is of no use. NEH can take far longer than the others, and gain less.
    const double share = name.starts_with("neh") ? 0.25 : 1;
    Search own = search.aside(best && seconds ? std::optional(share * (*seconds - search.seconds()))
                                              : std::nullopt);
    auto [answer, cost] = appraiser.appraise(build(own));
    if (!best || cost < best->cost) best = {std::move(answer), cost, std::string(name)};
  }
  return std::move(best).value();
}

}  // namespace shoplab
