#include "shoplab/formats/draft.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/require.hpp"
#include "shoplab/model/variant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace shoplab {
namespace {

template <class Number>
std::vector<Number> values_in(const Draft& draft, Datum datum) {
  std::vector<Number> values;
  values.reserve(draft[datum].size());
  for (const Draft::Entry& entry : draft[datum])
    values.push_back(static_cast<Number>(std::max<std::int64_t>(entry.value, 0)));
  return values;
}

int count_of(const Draft& draft, Datum datum, int fallback) {
  return static_cast<int>(draft.last(datum).value_or(fallback));
}

int first_number(const Draft& draft, std::initializer_list<Datum> data) {
  const auto has_zero = [&](Datum datum) {
    return std::ranges::count(draft[datum], 0, &Draft::Entry::value) > 0;
  };
  return draft.traits.first_number.value_or(std::ranges::any_of(data, has_zero) ? 0 : 1);
}

template <class Data>
void take_shared(Draft& draft, int matrices, std::size_t side, Data& data) {
  data.releases = values_in<Time>(draft, Datum::release);
  data.due_dates = values_in<Time>(draft, Datum::due);
  data.weights = values_in<Time>(draft, Datum::weight);
  data.rules.factories = count_of(draft, Datum::factories, 1);
  data.anticipatory = draft.traits.anticipatory;
  data.setups = std::move(draft.setups);
  const std::size_t cells = side * side;
  if (data.setups.size() == cells) {
    require_size(static_cast<std::int64_t>(side), matrices, true);
    data.setups.resize(cells * matrices);
    for (std::size_t at = cells; at < data.setups.size(); ++at)
      data.setups[at] = data.setups[at - cells];
  }
  // Those without a machine hold for all.
  const std::vector<Draft::Entry>& firsts = draft[Datum::first_setup];
  if (!firsts.empty() && (data.setups.empty() || draft.setups_between_operations))
    throw InputError("first-setup needs a matrix of setups between jobs");
  for (const auto& [job, machine, time] : firsts) {
    for (std::size_t at = machine * cells + job * (side + 1); at < data.setups.size(); at += cells)
      data.setups[at] = static_cast<Duration>(time);
  }
  if (draft.traits.first_setups || !firsts.empty()) return;
  bool any = false;
  for (std::size_t row = 0; row < data.setups.size() / side; ++row)
    any |= std::exchange(data.setups[row * side + row % side], 0) > 0;
  if (any)
    draft.notes.emplace_back(
        "the diagonal of the setups is passed over: a machine's first operation has none");
}

FlowLine assemble_line(Draft& draft) {
  FlowLine::Data data{.jobs = count_of(draft, Datum::jobs, 0),
                      .machines = values_in<int>(draft, Datum::parallel),
                      .processing = values_in<Duration>(draft, Datum::time)};
  const int machines = count_of(draft, Datum::machines, 1);
  // With one time for each job, the machines are parallel ones.
  const bool one_stage = machines > 1 && std::ssize(data.processing) == data.jobs;
  data.permutation = data.machines.empty() && !one_stage;
  if (data.machines.empty())
    data.machines = one_stage ? std::vector{machines} : std::vector(machines, 1);
  take_shared(draft, static_cast<int>(data.machines.size()), data.jobs, data);
  return FlowLine(std::move(data));
}

/// Whether every job takes all the machines in their order.
bool flows(const Draft& draft) {
  const std::vector<Draft::Entry>& machines = draft[Datum::machine];
  const int first = first_number(draft, {Datum::machine});
  return std::ssize(machines) ==
             std::int64_t{count_of(draft, Datum::jobs, 0)} * count_of(draft, Datum::machines, 0) &&
         std::ranges::all_of(
             machines,
             [&](const Draft::Entry& entry) { return entry.value == entry.place + first; }) &&
         std::ranges::adjacent_find(machines, {}, [](const Draft::Entry& entry) {
           return std::pair(entry.job, entry.place);
         }) == machines.end();
}

/// Operations that arcs connect are one job. If each job is a chain, this is an ordinary job shop.
void split_into_jobs(const Draft& draft, JobShop::Data& data) {
  JobShop::Route all = std::move(data.routes.front());
  const int count = static_cast<int>(all.size());
  const int first = draft.traits.first_number.value_or(
      first_number(draft, {Datum::before, Datum::after, Datum::machine}));
  require_count("ends of arcs", std::ssize(draft[Datum::after]), std::ssize(draft[Datum::before]));
  std::vector<int> leader = first_indices(count);
  const auto find = [&](int at) {
    while (leader[at] != at) at = leader[at] = leader[leader[at]];
    return at;
  };
  for (std::size_t i = 0; i < draft[Datum::before].size(); ++i) {
    const auto end = [&](Datum datum) {
      require_between("an arc's operation", draft[datum][i].value, first, first + count - 1);
      return static_cast<int>(draft[datum][i].value - first);
    };
    const auto [before, after] =
        data.precedences.emplace_back(end(Datum::before), end(Datum::after));
    const auto [low, high] = std::minmax({find(before), find(after)});
    leader[high] = low;
  }

  const std::vector<int> order = indices_by(count, find);
  std::vector<int> index(count);
  data.routes.clear();
  for (int at = 0; at < count; ++at) {
    if (find(order[at]) == order[at]) data.routes.emplace_back();
    data.routes.back().push_back(std::move(all[order[at]]));
    index[order[at]] = at;
  }
  for (JobShop::Arc& arc : data.precedences) arc = {index[arc.before], index[arc.after]};
  if (std::ranges::all_of(data.precedences,
                          [](JobShop::Arc arc) { return arc.after == arc.before + 1; })) {
    data.precedences.clear();
  } else {
    data.routing = JobShop::Routing::graph;
  }
}

void put_times_in_route_order(Draft& draft, int first) {
  const int machines = count_of(draft, Datum::machines, 0);
  const std::vector<Draft::Entry> by_machine = draft[Datum::time];
  require_count("times, one for each job and machine", std::ssize(by_machine),
                std::int64_t{count_of(draft, Datum::jobs, 0)} * machines);
  for (auto time = draft[Datum::time].begin(); const Draft::Entry& visit : draft[Datum::machine]) {
    require_between("a machine's number", visit.value, first, first + machines - 1);
    time++->value = by_machine.at(std::int64_t{visit.job} * machines + visit.value - first).value;
  }
}

JobShop assemble_job_shop(Draft& draft) {
  require_count("machine numbers, one for each time", std::ssize(draft[Datum::machine]),
                std::ssize(draft[Datum::time]));
  require_apart(!draft[Datum::parallel].empty(), "machines at each stage", "a job shop");
  const int first = first_number(draft, {Datum::machine});
  if (draft.traits.times_by_machine) put_times_in_route_order(draft, first);
  JobShop::Data data{.routes = std::vector<JobShop::Route>(count_of(draft, Datum::jobs, 1))};
  int operations = 0;
  for (auto time = draft[Datum::time].begin();
       const auto& [job, place, machine] : draft[Datum::machine]) {
    JobShop::Route& route = data.routes.at(job);
    if (place > std::ssize(route))
      throw InputError(
          fmt::format("operation {} of job {} has no machine", route.size() + 1, job + 1));
    if (place == std::ssize(route)) ++operations;
    route.resize(place + 1);
    route.back().push_back(
        {static_cast<Machine>(machine - first), static_cast<Duration>(time++->value)});
    data.machines = std::max(data.machines, route.back().back().machine + 1);
  }
  data.machines = count_of(draft, Datum::machines, data.machines);
  if (const auto& counts = draft[Datum::operations]; !counts.empty()) {
    const auto declared = values_in<std::int64_t>(draft, Datum::operations);
    require_count("operations that a machine can run", operations,
                  std::reduce(declared.begin(), declared.end()));
  }
  if (!draft.last(Datum::jobs)) split_into_jobs(draft, data);
  if (draft.setups_between_operations && !draft.setups.empty()) {
    require_apart(!draft.last(Datum::jobs), "setups between operations", "arcs");
    data.families = first_indices(operations);
  }
  take_shared(draft, data.machines, data.families.empty() ? data.routes.size() : operations, data);
  return JobShop(std::move(data));
}

}  // namespace

void Draft::add(Datum datum, std::int64_t value, Job job, int place) {
  const DatumDefinition& definition = definition_of(datum);
  require_between(definition.one, value, definition.least, definition.most);
  (*this)[datum].push_back({job, place, value});
}

NamedInstance assemble(Draft draft, const Location& where) {
  const auto place = [](const Draft::Entry& entry) { return std::pair(entry.job, entry.place); };
  for (const Datum datum : {Datum::time, Datum::machine, Datum::release, Datum::due, Datum::weight,
                            Datum::first_setup}) {
    if (!std::ranges::is_sorted(draft[datum], {}, place)) sort_stably(draft[datum], {}, place);
  }
  // A bound of 0 stands for none.
  const auto bound = [&](Datum datum) {
    const std::int64_t value = draft.last(datum).value_or(0);
    return value > 0 ? std::optional(static_cast<double>(value)) : std::nullopt;
  };
  return located(where, [&] {
    if (bound(Datum::upper))
      require_between("the lower bound", draft.last(Datum::lower).value_or(0), 0,
                      draft.last(Datum::upper).value_or(0));
    require_apart(!draft[Datum::after].empty() && draft.last(Datum::jobs),
                  "arcs, which make the jobs,", "a number of jobs");
    const bool is_line = !draft.traits.job_shop && (draft[Datum::machine].empty() || flows(draft));
    Instance instance =
        is_line ? Instance(assemble_line(draft)) : Instance(assemble_job_shop(draft));
    if (draft.traits.parallel_machines)
      instance = with_variant(instance, Variant::parallel_machines);
    if (!draft[Datum::machine].empty() || std::ssize(draft[Datum::time]) == draft.last(Datum::jobs))
      draft.evidence.strength = Evidence::Strength::certain;
    draft.evidence.has_sizes |= !draft[Datum::machine].empty();  // routes show them
    return NamedInstance{.instance = std::move(instance),
                         .name = draft.name,
                         .best_known = bound(Datum::upper),
                         .lower_bound = bound(Datum::lower),
                         .notes = draft.notes,
                         .evidence = draft.evidence};
  });
}

}  // namespace shoplab
