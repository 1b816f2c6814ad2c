#include "shoplab/catalog/scenarios/remainder.hpp"

#include <algorithm>
#include <map>

#include "shoplab/core/names.hpp"

namespace shoplab {
namespace {

/// Times of the shop as times of the remainder.
struct Calendar {
  Time start = 0;  ///< of the jobs that stand for machines
  Time lead = 0;   ///< by which they are ahead of the others; 0 if there are none
  Time shift = 0;
};

/// The remainder has no release to count a flow time from, so a due date does that.
template <class Shop>
std::optional<Time> due_in(const Shop& shop, Job job, Objective objective) {
  if (objective == Objective::max_flowtime) return shop.release(job);
  return shop.has_due_dates() ? std::optional(shop.due_date(job)) : std::nullopt;
}

Objective stand_in_for(Objective objective) {
  return objective == Objective::max_flowtime ? Objective::max_tardiness : objective;
}

Duration wait_for(const Standing& standing, Machine machine) {
  return static_cast<Duration>(
      std::min<Time>(standing.machines[machine].free - standing.now, limits::duration / 2));
}

template <class Shop>
Calendar calendar_of(const Shop& shop, const Standing& standing, Objective objective) {
  Time origin = standing.now;
  double work = 0;
  double longest = 0;
  for (const Standing::OpenJob& open : standing.jobs) {
    origin = std::min(origin, due_in(shop, open.job, objective).value_or(origin));
    work += shop.mean_processing(open.job);
    longest = std::max(longest, shop.mean_processing(open.job));
  }
  Time hindrance = 0;  // the most that a job could gain by going before a machine's stand-in
  for (const Standing::Station& machine : standing.machines)
    hindrance = std::max(hindrance, machine.free - standing.now +
                                        (machine.last_family ? standing.longest_setup : 0));
  const double gainers = definition_of(objective).tally == Tally::maximum
                             ? 1
                             : static_cast<double>(standing.jobs.size());
  const double enough =
      work / shop.machines() + longest + gainers * static_cast<double>(hindrance) + 1;
  const auto lead = static_cast<Time>(hindrance > 0 ? std::min(enough, limits::duration / 2.0) : 0);
  return {standing.now - origin, lead, lead - origin};
}

template <class Shop>
void add_dates(typename Shop::Data& data, const Shop& shop, const Standing& standing,
               const Calendar& calendar, Objective objective) {
  for (const Standing::OpenJob& open : standing.jobs) {
    data.releases.push_back(open.ready + calendar.shift);
    data.weights.push_back(shop.weight(open.job));
    if (const auto due = due_in(shop, open.job, objective))
      data.due_dates.push_back(*due + calendar.shift);
  }
}

void add_stand_in_dates(auto& data, const Calendar& calendar, Time length) {
  data.releases.push_back(calendar.start);
  data.weights.push_back(std::ranges::max(data.weights));
  if (!data.due_dates.empty()) data.due_dates.push_back(calendar.start + length);
}

/// For a remainder with so many `jobs`, of which the last are stand-ins, and with these operations
/// of the shop.
Rules rules_for(const Rules& of_shop, const Standing& standing, std::size_t jobs,
                std::span<const int> operations) {
  Sequence open(jobs, Rules::added);
  std::ranges::transform(standing.jobs, open.begin(), &Standing::OpenJob::job);
  Rules rules{.flow = of_shop.flow, .extra = of_shop.extra};
  rules.take_lists(of_shop, open, operations);
  return rules;
}

/// Between the `families` of the shop, and from one more, which is each machine's present state.
std::vector<Duration> setups_among(const std::vector<int>& families, const Standing& standing,
                                   const auto& setup) {
  std::vector<Duration> setups;
  for (Machine machine = 0; machine < std::ssize(standing.machines); ++machine) {
    const auto add_row = [&](std::optional<int> previous, std::optional<int> diagonal) {
      for (const int next : families)
        setups.push_back(setup(machine, next == diagonal ? std::nullopt : previous, next));
      setups.push_back(0);
    };
    for (const int previous : families) add_row(previous, previous);
    add_row(standing.machines[machine].last_family, std::nullopt);
  }
  return setups;
}

}  // namespace

Remainder remainder_of(const JobShop& shop, const Standing& standing, Objective objective) {
  const Calendar calendar = calendar_of(shop, standing, objective);
  JobShop::Data data{
      .machines = shop.machines(), .routing = shop.routing(), .anticipatory = shop.anticipatory()};
  add_dates(data, shop, standing, calendar, objective);
  std::map<int, int> index_in_remainder;
  std::vector<int> families;
  std::vector<int> operations;
  const auto add_operation = [&](JobShop::Choices choices, std::optional<int> index, int family) {
    if (index && !shop.data().precedences.empty())
      index_in_remainder[*index] = static_cast<int>(data.families.size());
    data.routes.back().push_back(std::move(choices));
    data.families.push_back(family);
    operations.push_back(index.value_or(Rules::added));
  };
  for (const Standing::OpenJob& open : standing.jobs) {
    data.routes.emplace_back();
    for (const int operation : open.operations) {
      const int family = shop.has_setups() ? shop.family(open.job, operation) : 0;
      add_once(families, family);
      add_operation(shop.data().routes[open.job][operation], shop.index(open.job, operation),
                    static_cast<int>(std::ranges::find(families, family) - families.begin()));
    }
  }
  const auto real_operations = std::ssize(data.families);
  for (Machine machine = 0; calendar.lead > 0 && machine < shop.machines(); ++machine) {
    if (wait_for(standing, machine) == 0 && !shop.has_setups()) continue;
    const Duration length = static_cast<Duration>(calendar.lead) + wait_for(standing, machine);
    data.routes.emplace_back();
    add_operation({{machine, length}}, standing.machines[machine].running,
                  static_cast<int>(families.size()));
    add_stand_in_dates(data, calendar, length);
  }

  data.rules = rules_for(shop.rules(), standing, data.routes.size(), operations);
  for (const auto [before, after] : shop.data().precedences) {
    const auto first = index_in_remainder.find(before);
    const auto second = index_in_remainder.find(after);
    if (first != index_in_remainder.end() && second != index_in_remainder.end() &&
        second->second < real_operations)
      data.precedences.push_back({first->second, second->second});
  }
  if (shop.has_setups()) {
    data.setups = setups_among(families, standing, [&](Machine machine, auto previous, int next) {
      return shop.setup(machine, previous, next);
    });
  }
  return {JobShop(std::move(data)), stand_in_for(objective)};
}

Remainder remainder_of(const FlowLine& line, const Standing& standing, Objective objective) {
  const Calendar calendar = calendar_of(line, standing, objective);
  const bool has_stand_in = calendar.lead > 0;
  FlowLine::Data data{.jobs = static_cast<int>(standing.jobs.size()) + (has_stand_in ? 1 : 0),
                      .machines = line.data().machines,
                      .anticipatory = line.anticipatory(),
                      .permutation = true};
  add_dates(data, line, standing, calendar, objective);
  Sequence jobs;
  std::vector<int> operations;
  for (const Standing::OpenJob& open : standing.jobs) {
    jobs.push_back(open.job);
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      data.processing.push_back(line.processing(open.job, stage));
      operations.push_back(static_cast<int>(line.index(open.job, stage)));
    }
  }
  Time length = 0;
  for (Stage stage = 0; has_stand_in && stage < line.stages(); ++stage) {
    const Time end = std::max(length, calendar.lead + wait_for(standing, stage));
    data.processing.push_back(static_cast<Duration>(end - std::exchange(length, end)));
    operations.push_back(Rules::added);
  }
  if (has_stand_in) add_stand_in_dates(data, calendar, length);
  data.rules = rules_for(line.rules(), standing, data.jobs, operations);

  for (Stage stage = 0; line.has_setups() && stage < line.stages(); ++stage) {
    for (int row = 0; row < data.jobs; ++row) {
      const auto previous =
          row < std::ssize(jobs) ? jobs[row] : standing.machines[stage].last_family;
      for (const Job next : jobs)
        data.setups.push_back(line.setup(stage, previous.value_or(next), next));
      if (has_stand_in) data.setups.push_back(0);
    }
  }
  return {FlowLine(std::move(data)), stand_in_for(objective)};
}

}  // namespace shoplab
