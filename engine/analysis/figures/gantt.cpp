#include "shoplab/analysis/figures/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "shoplab/model/checker.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/resource_rows.hpp"

namespace shoplab {
namespace {

enum Part : std::uint8_t {
  operations,
  setups,
  gaps,
  outages,
  due_met,
  due_missed,
  blocked,
  breaks,
  approaches,
  dividers
};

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

/// As far as it is shown. Only an operation is drawn even if it takes no time.
void add_box(Figure& figure, Part part, int row, Range span, Job job, Range shown) {
  if ((span.low < span.high || part == operations) && span.high >= shown.low &&
      span.low <= shown.high)
    figure.series[part].points.push_back({row + 1.0, real(std::max(span.low, shown.low)),
                                          real(std::min(span.high, shown.high)), job + 1.0});
}

/// A box for each part of it between the machine's breaks.
void add_work(Figure& figure, const Resources& resources, int row, const Operation& op,
              Range shown) {
  Time from = op.start;
  for (const Break* next = resources.next_break(op.machine, from);
       next != nullptr && next->from < op.end; next = resources.next_break(op.machine, from))
    add_box(figure, operations, row, {std::exchange(from, next->until), next->from}, op.job, shown);
  add_box(figure, operations, row, {from, op.end}, op.job, shown);
}

/// A line below so many rows.
void add_divider(Figure& figure, int rows) {
  figure.series[dividers].points.push_back({rows + 0.5, 0, 0, 0});
}

void add_resources(Figure& figure, const Resources& resources, const Schedule& schedule,
                   Range shown) {
  for (Machine machine = 0; machine < std::ssize(resources.breaks); ++machine) {
    for (const auto [from, until] : resources.breaks[machine])
      add_box(figure, breaks, machine, {from, until}, -1, shown);
  }
  for (const auto& [kind, number, stints] : resource_rows(resources, schedule)) {
    const auto row = static_cast<int>(figure.categories.size());
    if (number == 1) add_divider(figure, row);
    if (number == 1 && !kind.stint.empty())
      figure.caption += fmt::format(" In a {}'s row, a box is a {}.", kind.name, kind.stint);
    if (!kind.approach.empty()) figure.series[approaches].label = kind.approach;
    figure.categories.push_back(fmt::format("{} {}", kind.name, number));
    for (const auto [job, start, end, approach] : stints) {
      add_box(figure, approaches, row, {start - approach, start}, job, shown);
      add_box(figure, operations, row, {start, end}, job, shown);
    }
  }
}

/// In a row of their own, in order of time. A date far past the end of the whole schedule is drawn
/// at the edge.
void add_due_dates(Figure& figure, const Instance& instance, const std::vector<Time>& completions,
                   Range shown, bool is_window) {
  const Time edge = shown.high;
  figure.categories.emplace_back("due");
  std::vector<std::pair<Time, Job>> dates;
  for (Job job = 0; job < std::ssize(completions); ++job) {
    const Time due = std::visit([&](const auto& shop) { return shop.due_date(job); }, instance);
    if (!is_window || (due >= shown.low && due <= edge)) dates.emplace_back(due, job);
  }
  std::ranges::sort(dates);
  double labelled = -HUGE_VAL;
  for (const auto& [due, job] : dates) {
    const double at = real(std::min(due, edge));
    const bool has_room =
        at - labelled >
        0.012 * real(edge - shown.low) * (1 + static_cast<double>(std::to_string(job + 1).size()));
    if (has_room) labelled = at;
    figure.series[completions[job] > due ? due_missed : due_met].points.push_back(
        {static_cast<double>(figure.categories.size()), at, at, has_room ? job + 1.0 : 0});
  }
}

void add_outages(Figure& figure, const RestoredRun& run, Range shown) {
  auto& points = figure.series[outages].points;
  if (const std::optional<Outage>& outage = run.outage)
    points = {{outage->machine + 1.0, real(outage->from),
               real(std::min(outage->until.value_or(shown.high), shown.high)), 0}};
  if (run.future == nullptr || !run.future->failures()) return;
  figure.series[outages].label = "failure";
  const int machines = size_of(run.instance).machines * rules_of(run.instance).factories;
  for (Machine machine = 0; machine < machines; ++machine) {
    for (Downtime down = run.future->downtime(machine, shown.low); down.from < shown.high;
         down = run.future->downtime(machine, down.until))
      points.push_back({machine + 1.0, real(std::max(down.from, shown.low)),
                        real(std::min(down.until, shown.high)), 0});
  }
}

}  // namespace

std::optional<Range> usual_window(const RestoredRun& run) {
  const std::optional<JobRange>& recorded = rules_of(run.instance).recorded;
  if (!recorded) return std::nullopt;
  const auto release = [&](Job job) {
    return std::visit([&](const auto& shop) { return shop.release(job); }, run.instance);
  };
  const Range window{release(recorded->first),
                     release(std::min(recorded->first + 30, recorded->last))};
  return recorded->count() > 30 && window.low < window.high ? std::optional(window) : std::nullopt;
}

Figure gantt_figure(const RestoredRun& run, const std::optional<Range>& window) {
  const Instance& instance = run.instance;
  const Schedule& schedule = run.schedule;
  const Resources& resources = rules_of(instance).resources;
  Range shown = window.value_or(Range{0, Downtime::never});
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
                           {"blocked"},
                           {"break"},
                           {"approach"},
                           {"divider"}}};
  for (int factory = 1; factory < rules_of(instance).factories; ++factory)
    add_divider(figure, factory * size_of(instance).machines);
  const std::vector<Duration> setup_of = setups_in(instance, schedule, run.future.get());
  const std::vector<Time> departure_of = departures_in(instance, schedule, run.future.get());
  std::vector<std::size_t> order = first_indices<std::size_t>(schedule.size());
  std::ranges::sort(order, {}, [&](std::size_t i) {
    return std::tie(schedule[i].machine, schedule[i].start, schedule[i].end, departure_of[i]);
  });

  std::vector<Time> completions(rules_of(instance).recorded
                                    ? std::ranges::max(schedule, {}, &Operation::job).job + 1
                                    : size_of(instance).jobs);
  const Operation* previous = nullptr;
  for (const std::size_t i : order) {
    const Operation& op = schedule[i];
    const auto add = [&](Part part, Time from, Time to) {
      add_box(figure, part, op.machine, {from, to}, op.job, shown);
    };
    add_work(figure, resources, op.machine, op, shown);
    add(setups, op.start - setup_of[i], op.start);
    if (previous != nullptr && previous->machine == op.machine)
      add(gaps, departure_of[previous - schedule.data()], op.start - setup_of[i]);
    add(blocked, op.end, departure_of[i]);
    completions[op.job] = std::max(completions[op.job], op.end);
    previous = &op;
  }

  const Time makespan = std::max<Time>(std::ranges::max(completions), 1);
  if (!window) shown.high = makespan;
  if (has_due_dates(instance) && !window) {
    const Time last_due = std::visit(
        [](const auto& shop) { return std::ranges::max(shop.data().due_dates); }, instance);
    shown.high = std::clamp(last_due, makespan, makespan + makespan / 4);
  }
  add_resources(figure, resources, schedule, shown);
  if (has_due_dates(instance))
    add_due_dates(figure, instance, completions, shown, window.has_value());
  add_outages(figure, run, shown);
  if (window)
    figure.caption += fmt::format(" It shows the time from {} to {}.", shown.low, shown.high);
  if (const auto& chance = rules_of(instance).chance; chance && chance->scenarios > 1)
    figure.caption +=
        fmt::format(" This is scenario {} of {}.", run.scenario + 1, chance->scenarios);
  figure.numbers = {
      {"x_min", shown.low}, {"x_max", shown.high}, {"has_failures", run.outage ? 0 : 1}};
  return figure;
}

}  // namespace shoplab
