#include "shoplab/report/runs/run_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "shoplab/analysis/figures/gantt.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/model/features.hpp"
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
  const Schedule& schedule = shown.run.schedule;
  const Words& job_names = shown.job_names;
  const auto name = [&](Job job) {
    return job_names.empty() ? std::to_string(job + 1) : job_names[job];
  };
  if (const FlowLine* line = as_permutation_shop(instance)) {
    std::string text;
    for (int factory = 1; const Sequence& sequence : sequences_of(*line, schedule)) {
      std::vector<std::string> jobs;
      for (const Job job : sequence) jobs.push_back(name(job));
      text +=
          labelled(line->rules().factories > 1 ? fmt::format("factory {}", factory++) : "sequence",
                   jobs.empty() ? "unused" : join(jobs, job_names.empty() ? " " : ", "));
    }
    return text;
  }
  const std::optional<Range> window = shown.window ? shown.window : usual_window(shown.run);
  Schedule sorted = schedule;
  std::erase_if(sorted, [&](const Operation& op) {
    return window && (op.end < window->low || op.start > window->high);
  });
  std::ranges::sort(sorted, {}, [](const Operation& op) { return std::tie(op.start, op.end); });
  std::vector<std::string> machines(static_cast<std::size_t>(size_of(instance).machines) *
                                    rules_of(instance).factories);
  for (const Operation& op : sorted)
    machines[op.machine] += fmt::format("{}[{}-{}] ", name(op.job), op.start, op.end);
  std::string text =
      labelled("schedule",
               "job[start-end]" + (window ? fmt::format(", in the window {}..{}; --json has it all",
                                                        window->low, window->high)
                                          : ""));
  for (std::size_t machine = 0; machine < machines.size(); ++machine) {
    text += labelled(fmt::format("  machine {}", machine + 1),
                     machines[machine].empty() ? "unused" : machines[machine]);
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
