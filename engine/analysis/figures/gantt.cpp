#include "shoplab/analysis/figures/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

enum Part : std::uint8_t { operations, setups, gaps, outages, due_met, due_missed, blocked };

double real(Time time) { return static_cast<double>(time); }

std::vector<std::string> machine_names(const Instance& instance) {
  const auto* line = std::get_if<FlowLine>(&instance);
  std::vector<std::string> names;
  const int factories = rules_of(instance).factories;
  const int machines = size_of(instance).machines;
  const bool staged = line != nullptr && line->stages() > 1 && machines > line->stages();
  for (int factory = 0; factory < factories; ++factory) {
    Stage stage = 0;
    for (Machine machine = 0; machine < machines; ++machine) {
      if (staged && machine == line->end_machine(stage)) ++stage;
      names.push_back(fmt::format(
          "{}{}M{}", factories > 1 ? fmt::format("factory {}, ", factory + 1) : "",
          staged ? fmt::format("stage {}, ", stage + 1) : "", factory * machines + machine + 1));
    }
  }
  return names;
}

/// In a row of their own, in order of time. A date far past the end is drawn at the edge.
void add_due_dates(Figure& figure, const Instance& instance, const std::vector<Time>& completions,
                   Time edge) {
  figure.categories.emplace_back("due");
  std::vector<std::pair<Time, Job>> dates;
  for (Job job = 0; job < std::ssize(completions); ++job) {
    dates.emplace_back(std::visit([&](const auto& shop) { return shop.due_date(job); }, instance),
                       job);
  }
  std::ranges::sort(dates);
  double labelled = -HUGE_VAL;
  for (const auto& [due, job] : dates) {
    const double at = real(std::min(due, edge));
    const bool has_room =
        at - labelled >
        0.012 * real(edge) * (1 + static_cast<double>(std::to_string(job + 1).size()));
    if (has_room) labelled = at;
    figure.series[completions[job] > due ? due_missed : due_met].points.push_back(
        {static_cast<double>(figure.categories.size()), at, at, has_room ? job + 1.0 : 0});
  }
}

}  // namespace

Figure gantt_figure(const Instance& instance, const Schedule& schedule,
                    const std::optional<Outage>& outage) {
  Figure figure{.kind = FigureKind::gantt,
                .title = "Gantt chart",
                .caption = "Each box is an operation, with its job's number where that fits.",
                .x_label = "time",
                .categories = machine_names(instance),
                .columns = {"row", "from", "to", "job"},
                .series = {{"operation"},
                           {"setup"},
                           {"idle gap"},
                           {"breakdown"},
                           {"due, met"},
                           {"due, missed"},
                           {"blocked"}}};
  const std::vector<Duration> setup_of = setups_in(instance, schedule);
  const std::vector<Time> departure_of = departures_in(instance, schedule);
  std::vector<std::size_t> order = first_indices<std::size_t>(schedule.size());
  std::ranges::sort(order, {}, [&](std::size_t i) {
    return std::tie(schedule[i].machine, schedule[i].start, schedule[i].end, departure_of[i]);
  });

  std::vector<Time> completions(size_of(instance).jobs);
  const Operation* previous = nullptr;
  for (const std::size_t i : order) {
    const Operation& op = schedule[i];
    const auto add = [&](Part part, Time from, Time to) {
      if (from < to || part == operations)
        figure.series[part].points.push_back(
            {op.machine + 1.0, real(from), real(to), op.job + 1.0});
    };
    add(operations, op.start, op.end);
    add(setups, op.start - setup_of[i], op.start);
    if (previous != nullptr && previous->machine == op.machine)
      add(gaps, departure_of[previous - schedule.data()], op.start - setup_of[i]);
    add(blocked, op.end, departure_of[i]);
    completions[op.job] = std::max(completions[op.job], op.end);
    previous = &op;
  }

  const Time makespan = std::max<Time>(std::ranges::max(completions), 1);
  Time edge = makespan;
  if (has_due_dates(instance)) {
    const Time last_due = std::visit(
        [](const auto& shop) { return std::ranges::max(shop.data().due_dates); }, instance);
    edge = std::clamp(last_due, makespan, makespan + makespan / 4);
    add_due_dates(figure, instance, completions, edge);
  }
  if (outage)
    figure.series[outages].points = {{outage->machine + 1.0, real(outage->from),
                                      real(std::min(outage->until.value_or(edge), edge)), 0}};
  figure.numbers = {{"x_max", edge},
                    {"factories", rules_of(instance).factories},
                    {"factory_rows", size_of(instance).machines}};
  return figure;
}

}  // namespace shoplab
