#include "shoplab/report/runs/run_view.hpp"

#include <fmt/format.h>

#include <utility>

#include "shoplab/analysis/figures/gantt.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/model/features.hpp"
#include "shoplab/model/resource_rows.hpp"
#include "shoplab/model/time_order.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/grid.hpp"
#include "shoplab/report/text_report.hpp"

namespace shoplab {
namespace {

std::string labelled(const std::string& label, std::string_view text) {
  constexpr int indent = 17;
  const std::string lines = wrapped(text, indent);
  return fmt::format("{:<{}} {}", printable(label), indent - 1, lines.substr(indent));
}

std::string job_name(const CheckedSchedule& shown, Job job) {
  return shown.job_names.empty() ? std::to_string(job + 1) : shown.job_names[job];
}

std::string sequences_text(const CheckedSchedule& shown, const FlowLine& line) {
  std::string text;
  for (int factory = 1; const Sequence& sequence : sequences_of(line, shown.run.schedule)) {
    std::vector<std::string> jobs;
    for (const Job job : sequence) jobs.push_back(job_name(shown, job));
    text += labelled(line.rules().factories > 1 ? fmt::format("factory {}", factory++) : "sequence",
                     jobs.empty() ? "unused" : join(jobs, shown.job_names.empty() ? " " : ", "));
  }
  return text;
}

/// The machines, and then the other resources.
std::vector<ResourceRow> all_rows(const Instance& instance, Schedule schedule) {
  const Rules& rules = rules_of(instance);
  std::vector<ResourceRow> rows;
  for (int number = 1; number <= size_of(instance).machines * rules.factories; ++number)
    rows.push_back({{"machine"}, number});
  sort_by_time(schedule);
  for (const Operation& op : schedule)
    rows[op.machine].stints.push_back({op.job, op.start, op.end});
  for (ResourceRow& row : resource_rows(rules.resources, schedule)) rows.push_back(std::move(row));
  return rows;
}

std::string run_json(const RunView& run) {
  JsonMembers members;
  for (const auto& [name, value] : run.fields) members.emplace_back(name, to_json(value));
  for (const auto& [name, record] : run.groups) members.emplace_back(name, to_json(record));
  Words points;
  for (const std::vector<Value>& point : run.front.rows)
    points.push_back(json_row(run.front.columns, point));
  if (!points.empty()) members.emplace_back("front", json_array(points));
  if (!run.raw_answer.empty()) members.emplace_back("answer", run.raw_answer);
  if (!run.schedule) return json_object(members);
  const auto& [restored, job_names, window] = *run.schedule;
  std::vector<std::string> names;
  for (const std::string& name : job_names) names.push_back(to_json(name));
  if (!names.empty()) members.emplace_back("job_names", fmt::format("[{}]", join(names, ", ")));
  for (auto& member : schedule_json(restored.instance, restored.schedule, restored.metrics))
    members.push_back(std::move(member));
  return json_object(members);
}

}  // namespace

std::string schedule_text(const CheckedSchedule& shown) {
  const Instance& instance = shown.run.instance;
  const FlowLine* line = as_permutation_shop(instance);
  std::string text = line != nullptr ? sequences_text(shown, *line) : "";
  if (line != nullptr && !line->rules().resources.any()) return text;
  const std::optional<Range> window = shown.window ? shown.window : usual_window(shown.run);
  text +=
      labelled("schedule",
               "job[start-end]" + (window ? fmt::format(", in the window {}..{}; --json has it all",
                                                        window->low, window->high)
                                          : ""));
  for (const ResourceRow& row : all_rows(instance, shown.run.schedule)) {
    std::string stints;
    for (const ResourceRow::Stint& one : row.stints) {
      if (!window || (one.end >= window->low && one.start <= window->high))
        stints += fmt::format("{}[{}-{}] ", job_name(shown, one.job), one.start, one.end);
    }
    text += labelled(fmt::format("  {} {}", row.kind.name, row.number),
                     stints.empty() ? "unused" : stints);
  }
  return text;
}

std::string field_text(const Field& field) {
  const auto* real = std::get_if<double>(&field.value);
  if (real == nullptr) return to_text(field.value);
  return field.name == "value" ? fmt::format("{:.15g}", *real) : number_text(*real);
}

std::string fields_text(const Record& fields) {
  std::string text;
  for (const Field& field : fields) {
    if (const std::string shown = field_text(field); !shown.empty())
      text += labelled(field.name, shown);
  }
  return text;
}

Record metrics_to_read(const Instance& instance, const Metrics& metrics) {
  Record record = to_record(metrics, counted_size(instance).jobs);
  if (!features_of(instance).has(Feature::weights))
    record.set_all({{"total_weighted_flowtime", Value()},
                    {"total_weighted_tardiness", Value()},
                    {"mean_weighted_tardiness", Value()}});
  if (!features_of(instance).has(Feature::releases))
    record.set_all({{"total_completion", Value()}, {"max_flowtime", Value()}});
  if (!features_of(instance).has(Feature::setups)) record.set("total_setup", Value());
  return record;
}

void write_gantt(const CheckedSchedule& shown, const std::string& path) {
  const bool pdf = lower_case(path).ends_with(".pdf");
  if (!pdf && !lower_case(path).ends_with(".svg"))
    throw InputError({path}, "a Gantt chart goes into a .svg or a .pdf file");
  if (!has_gnuplot()) throw InputError(gnuplot_advice);
  const Figure figure =
      gantt_figure(shown.run, shown.window ? shown.window : usual_window(shown.run));
  write_text_file(path, draw(std::vector{figure}, pdf ? "pdf" : "svg").front());
}

std::string run_text(const RunView& run, bool json) {
  if (json) return run_json(run);
  Record fields = run.fields;
  for (const auto& [name, record] : run.groups) fields.set(name, to_text(record));
  fields.set("answer", run.raw_answer);
  const std::string front =
      run.front.rows.empty() ? "" : "\n" + grid_text(grid_of(run.front, true));
  if (!run.schedule) return fields_text(fields) + front;
  const RestoredRun& restored = run.schedule->run;
  if (const int scenarios = scenarios_of(restored.instance); scenarios > 1)
    fields.set(
        "scenario",
        fmt::format("{} of {}; the value is the mean of all, and what follows is of this one",
                    restored.scenario + 1, scenarios));
  fields.set_all(metrics_to_read(restored.instance, restored.metrics));
  return fields_text(fields) + schedule_text(*run.schedule) + front;
}

}  // namespace shoplab
