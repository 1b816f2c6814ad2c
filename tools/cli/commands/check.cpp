#include <fmt/format.h>

#include <cmath>
#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/answers/schedule_file.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/state/decoder.hpp"
#include "shoplab/report/runs/run_view.hpp"
#include "shoplab/runner/progress/log.hpp"

namespace shoplab {
namespace {

bool is_order_of(const Sequence& sequence, const Instance& instance, const Schedule& schedule) {
  const auto* line = std::get_if<FlowLine>(&instance);
  std::vector<Sequence> orders = factory_orders(sequence);
  if (line == nullptr || orders.size() == 1) return sequence == sequence_of(schedule);
  orders.resize(line->rules().factories);
  return orders == sequences_of(*line, schedule);
}

/// What the file says of its schedule that is not so. Metrics pass that may be its author's own.
std::vector<std::string> false_statements(const ScheduleFile& file, const Instance& instance,
                                          const Schedule& schedule, const Record& metrics) {
  std::vector<std::string> faults;
  for (const auto& [name, stated] : file.metrics) {
    if (find_named(later_metrics, name) != nullptr) continue;
    const auto actual = as_number(metrics[name]);
    // A mean may have been rounded to two decimals.
    if (actual && std::abs(*actual - as_number(stated).value_or(0)) > 0.00501) {
      faults.push_back(fmt::format("wrong metric: the file gives {} as {}, but it is {}", name,
                                   to_text(stated), *actual));
    }
  }
  if (file.sequence && !is_order_of(*file.sequence, instance, schedule)) {
    faults.emplace_back(
        "wrong sequence: it is not the order of the operations; to check it alone, remove them");
  }
  return faults;
}

bool are_other_numbers(const std::vector<std::string>& job_names) {
  return std::ranges::any_of(job_names, [&](const std::string& name) {
    const auto number = parse_integer(name);
    return number && *number != &name - job_names.data() + 1;
  });
}

std::string verdict_text(const Instance& instance, const Verdict& verdict, const Words& faults) {
  std::string text = !verdict.metrics ? "infeasible\n"
                     : faults.empty() ? "feasible\n"
                                      : "feasible, but not as the file describes it\n";
  for (const std::string& fault : faults) text += fmt::format("  {}\n", printable(fault));
  if (verdict.violations.size() == Verdict::most_violations) text += "  and perhaps more\n";
  return verdict.metrics ? text + fields_text(metrics_to_read(instance, *verdict.metrics)) : text;
}

struct Check {
  InstanceInput input;
  std::string schedule_path;
  bool json = false;

  std::vector<Option> options() {
    std::vector<Option> all = input.options("INSTANCE");
    all.push_back({"SCHEDULE", &schedule_path,
                   R"(a JSON file with "operations", a "sequence" or "sequences")", true});
    all.push_back({"--json", &json, "print the verdict and the metrics as JSON"});
    return all;
  }

  Exit run(const Context& context) const {
    const InstanceFile instances = input.read(context.catalog);
    if (instances.instances.size() > 1) {
      throw InputError({input.path},
                       fmt::format("the file has {} instances; choose one with --instance",
                                   instances.instances.size()));
    }
    const Instance instance = input.amend(instances.instances.front().instance);
    for (const std::string& note : instances.instances.front().notes)
      log_info(input.path + ": " + note);
    if (rules_of(instance).chance)
      log_info(input.path +
               ": the check goes by the stated times; `shoplab verify` checks a run against its "
               "noise and failures");
    if (are_other_numbers(instances.instances.front().job_names))
      log_warning(
          "a schedule counts the jobs by their rows from 1, and not by the numbers that name them "
          "in " +
          input.path);
    const ScheduleFile file = read_schedule(read_text_file(schedule_path));
    const Schedule schedule =
        located({schedule_path}, [&] { return schedule_of(instance, file.answer); });

    const Verdict verdict = check(instance, schedule);
    const Record metrics =
        verdict.metrics ? to_record(*verdict.metrics, counted_size(instance).jobs) : Record();
    Words faults = verdict.metrics ? false_statements(file, instance, schedule, metrics) : Words();
    for (const Violation& violation : verdict.violations) faults.push_back(to_text(violation));
    if (json) {
      std::cout << json_object({{"feasible", to_json(verdict.metrics.has_value())},
                                {"violations", to_json(faults)},
                                {"metrics", verdict.metrics ? to_json(metrics) : "null"}})
                << '\n';
    } else {
      std::cout << verdict_text(instance, verdict, faults);
    }
    return faults.empty() ? Exit::success : Exit::fault;
  }
};

}  // namespace

Command check_command() {
  return make_command<Check>("check", "Check anyone's schedule, and measure it");
}

}  // namespace shoplab
