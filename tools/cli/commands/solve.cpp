#include <fmt/format.h>

#include <iostream>
#include <utility>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/cli/settings.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/report/runs/run_view.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/spec/instances/known_values.hpp"

namespace shoplab {
namespace {

struct Solve {
  InstanceInput input;
  std::string method_name;
  std::vector<std::string> settings;
  std::string objective;
  std::string gantt;
  int seed = 1;
  bool json = false;

  std::vector<Option> options() {
    std::vector<Option> all = input.options("FILE");
    std::ranges::copy(input.options_of_changes(), std::back_inserter(all));
    all.insert(
        all.begin() + 1,
        {{"--method", &method_name,
          "see `shoplab list methods`; or a Python function, as in mine.py:solve", true},
         {"--set", &settings,
          "KEY=VALUE: a parameter, a limit of the budget, or replan, breakdown.at and the like"},
         {"--objective", &objective,
          "default: total_tardiness if there are due dates, else makespan", false,
          names_of(all_objectives)},
         {"--seed", Option::Number{&seed, 0, INT32_MAX},
          "for a stochastic method, noise and failures; default: 1"},
         {"--gantt", &gantt, "draw the schedule into this .svg or .pdf file"},
         {"--json", &json, "print the schedule as `check` reads it"}});
    return all;
  }

  Configuration configuration_for(const Method& method, const Instance& instance) const {
    const Objective usual =
        has_due_dates(instance) ? Objective::total_tardiness : Objective::makespan;
    return configuration_from(
        method, read_settings(settings),
        objective.empty() ? usual : named(all_objectives, objective, "objective").objective);
  }

  std::string solve(const Catalog& catalog, const Method& method, const NamedInstance& found,
                    const std::string& format) const {
    const Instance instance = input.amend(found.instance);
    const Configuration configuration = configuration_for(method, instance);
    const Published known =
        published_for(catalog, {found.name, found.best_known, found.lower_bound},
                      amended_source(file_source(pack_instance(found.instance)),
                                     input.amendments_for(found.instance), 1),
                      configuration.goal);
    Subject subject(instance, configuration.goal);
    subject.futures = static_cast<std::uint64_t>(seed);
    const StopFlag never;
    const Outcome outcome = execute(method, configuration, subject, seed, never);
    if (outcome.status == Status::unsupported) {
      throw InputError(
          {input.path},
          fmt::format("{} cannot solve this: {}{}{}", method.name, outcome.stop_reason,
                      found.notes.empty() ? "" : "\n  Note: ", join(found.notes, "; ")));
    }
    if (!outcome.metrics) {
      throw std::runtime_error(
          fmt::format("{} on {}: {}: {}", method.name, found.name, name_of(outcome.status),
                      outcome.stop_reason) +
          (outcome.extras.has("traceback") ? "\n" + to_text(outcome.extras["traceback"]) : ""));
    }

    double published = known.lower_bound.value_or(0);
    if (outcome.value < published) {
      log_warning(
          fmt::format("{}: its lower bound {} is wrong, since a checked schedule is below it",
                      input.path, std::exchange(published, 0)));
    }

    Words notes = found.notes;
    if (known.best_known && outcome.value < known.best_known)
      notes.emplace_back("this beats the best known value");
    const auto text_or_null = [](const std::string& text) { return text.empty() ? Value() : text; };
    Record fields{{"instance", found.name},
                  {"known_as", text_or_null(known.known_as)},
                  {"format", format},
                  {"note", text_or_null(join(notes, "; "))},
                  {"shop", describe(instance)},
                  {"problem", notation(instance, configuration.goal.pursued())},
                  {"machine_names", found.machine_names.empty() ? Value() : found.machine_names},
                  {"method", method.name},
                  {"seed", method.is_stochastic(configuration.params) || rules_of(instance).chance
                               ? Value(seed)
                               : Value()},
                  {"objective", configuration.goal.name()},
                  {"value", exact_value(outcome.value)},
                  {"lower_bound",
                   exact_value(std::max<ExactNumber>(outcome.lower_bound.value_or(0), published))},
                  {"best_known", or_null(known.best_known)},
                  {"best_known_from", text_or_null(known.source)},
                  {"stop_reason", outcome.stop_reason},
                  {"cpu_seconds", outcome.cpu_seconds},
                  {"over_budget", outcome.over_budget ? Value(true) : Value()}};
    const CheckedSchedule shown{restore(instance, subject.futures, configuration, outcome),
                                found.job_names};
    if (!gantt.empty()) write_gantt(shown, gantt);
    return run_text({fields,
                     {{"params", configuration.params},
                      {"budget", to_record(configuration.budget)},
                      {"extras", outcome.extras}},
                     shown},
                    json);
  }

  Exit run(const Context& context) {
    if (method_name.find(".py:") != std::string::npos)
      settings.push_back("function=" + std::exchange(method_name, "python"));
    const Method& method = named_in_any_case(context.catalog.methods, method_name, "method");
    if (method.per_instance)
      throw InputError(method.name + " solves nothing; it is a method for a spec");
    const InstanceFile file = input.read(context.catalog);
    if (!gantt.empty() && file.instances.size() > 1)
      throw InputError({input.path}, "--gantt draws one instance; choose it with --instance");
    std::vector<std::string> answers;
    for (const NamedInstance& found : file.instances)
      answers.push_back(solve(context.catalog, method, found, file.format));
    std::cout << (json && answers.size() > 1 ? json_array(answers) : join(answers, "\n"))
              << (json ? "\n" : "");
    return Exit::success;
  }
};

}  // namespace

Command solve_command() {
  return make_command<Solve>("solve", "Solve an instance file with one method, without a database");
}

}  // namespace shoplab
