#include <fmt/format.h>

#include <iostream>

#include <filesystem>
#include "shoplab/analysis/analyse.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/cli/signals.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/runner/dry_run.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/runner/rerun.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/instance_keys.hpp"

namespace shoplab {
namespace {

void print_forecast(const Catalog& catalog, const Plan& plan,
                    const std::vector<MethodForecast>& forecasts) {
  Rows rows{{"method", "planned", "stored", "to compute", "of which unsupported"}};
  std::string reasons =
      plan.checker.empty()
          ? ""
          : printable("the checker " + catalog.checker.explain(plan.checker)) + '\n';
  for (const std::string& source : plan.unknown.sources) reasons += printable(source) + '\n';
  // What is known, and what the instances from Python add to it: `each` for one, if that is known.
  const auto with_unknown = [&](std::int64_t known,
                                std::optional<std::int64_t> each = {}) -> Value {
    if (plan.unknown.sources.empty()) return known;
    if (each && plan.unknown.count) return known + *each * *plan.unknown.count;
    return plan.instances.empty() ? "unknown" : fmt::format("{} + unknown", known);
  };
  const auto so_many = [](const Value& count, std::string_view noun) {
    const auto* known = std::get_if<std::int64_t>(&count);
    return known != nullptr ? counted(*known, noun) : fmt::format("{} {}s", to_text(count), noun);
  };
  for (std::size_t method = 0; method < forecasts.size(); ++method) {
    const auto& [planned, stored, to_compute, refusals, to_measure] = forecasts[method];
    const std::string& label = plan.methods[method].label;
    if (const auto& explain = plan.methods[method].method->explain) {
      reasons += printable(label + ' ' +
                           explain(plan.configurations[plan.lineups.front()[method]].params)) +
                 '\n';
    }
    if (to_measure > 0)
      reasons +=
          printable(fmt::format("{} needs no search in {}: the checker measures the stored answer",
                                label, counted(to_measure, "run"))) +
          '\n';
    std::int64_t unsupported = 0;
    for (const auto& [reason, runs] : refusals) {
      unsupported += runs;
      reasons += wrapped(
          fmt::format("{} is unsupported in {}: {}", label, counted(runs, "run"), reason), 0);
    }
    rows.rows.push_back({label, with_unknown(planned, plan.methods[method].replicates),
                         with_unknown(stored), with_unknown(to_compute),
                         with_unknown(unsupported)});
  }
  std::cout << fmt::format("{}: {}, {}\n\n", plan.name,
                           so_many(with_unknown(std::ssize(plan.instances), 1), "instance"),
                           so_many(with_unknown(plan.runs(), plan.runs_per_instance()), "run"))
            << grid_text(grid_of(rows, false)) << (reasons.empty() ? "" : "\n") << reasons;
}

void require_labels(const Words& names, const std::vector<Plan>& plans) {
  Words valid;
  for (const Plan& plan : plans) {
    for (const PlannedMethod& method : plan.methods) {
      valid.push_back(method.label);
      if (!contains(valid, method.family)) valid.push_back(method.family);
    }
  }
  for (const std::string& name : names) {
    if (!contains(valid, name)) throw InputError(unknown_name("method label", name, valid));
  }
}

struct Run {
  std::vector<std::string> specs;
  SpecInput input;
  RunOptions run_options;
  std::string shard;
  Words only;
  Words rerun;
  bool dry = false;
  bool no_report = false;

  std::vector<Option> options() {
    return {
        {"SPEC", &specs, "a YAML file, or the name of a bundled experiment", true},
        {"--threads", Option::Number{&run_options.threads, 1, 4096}, "default: every core"},
        {"--dry-run", &dry, "say what would run, and what a method cannot solve; change nothing"},
        {"--retry-failed", &run_options.retry_failed,
         "compute the stored runs that are not ok again"},
        {"--only", &only, "a label: compute only that method's runs; may be repeated"},
        {"--rerun", &rerun,
         "a label: compute that method's runs again, and replace them all at once; may be "
         "repeated"},
        {"--shard", &shard, "I/N: only the Ith of N equal parts, into a database of its own"},
        {"--done-in", &run_options.done_in, "another database, whose runs need no computing"},
        {"--no-report", &no_report, "do not print the report"},
        input.option()};
  }

  /// Every spec is validated before any runs.
  std::vector<Plan> load_all(const Catalog& catalog) const {
    std::vector<Plan> plans;
    for (const std::string& spec : specs) {
      Plan plan = input.load(spec, catalog);
      if (const Plan* other = find_named(plans, plan.name)) {
        throw InputError({plan.spec.path}, fmt::format("{} has the name {} too", other->spec.path,
                                                       in_quotes(plan.name)));
      }
      plans.push_back(std::move(plan));
    }
    require_labels(only, plans);
    require_labels(rerun, plans);
    return plans;
  }

  RunOptions options_of_rerun() const {
    RunOptions options = run_options;
    options.only = rerun;
    return options;
  }

  bool reruns(const Plan& plan) const {
    return std::ranges::any_of(
        plan.methods, [&](const PlannedMethod& method) { return is_among(method, rerun); });
  }

  /// First the runs to compute again, and then those that are missing.
  RunSummary compute(const Context& context, const Connection& db, const Plan& plan,
                     const StopFlag& stop) const {
    RunSummary again;
    if (reruns(plan))
      again = rerun_plan(context.database, context.catalog, plan, options_of_rerun(), stop);
    if (stop || again.stopped > 0) return again;
    RunSummary summary = run_plan(db, context.catalog, plan, run_options, stop);
    summary.failures = std::max(summary.failures, again.failures);
    return summary;
  }

  Exit forecast(const Context& context, const std::vector<Plan>& plans) const {
    const Connection db = open_or_empty(context.database);
    const StopFlag never;
    for (const Plan& plan : plans) {
      if (&plan != plans.data()) std::cout << '\n';
      std::vector<MethodForecast> forecasts =
          dry_run(db, context.catalog, plan, run_options, never);
      if (reruns(plan)) {
        const auto again = dry_run(open_or_empty(rerun_database(context.database, plan, rerun)),
                                   context.catalog, plan, options_of_rerun(), never);
        for (std::size_t method = 0; method < again.size(); ++method) {
          if (is_among(plan.methods[method], rerun)) forecasts[method] = again[method];
        }
      }
      print_forecast(context.catalog, plan, forecasts);
    }
    return Exit::success;
  }

  Exit run(Context context) {
    if (!only.empty()) run_options.only = only;
    if (!rerun.empty() && !shard.empty())
      throw InputError("--rerun replaces runs all at once, so it cannot go with --shard");
    if (!shard.empty()) {
      run_options.shard = parse_shard(shard);
      no_report = true;
      if (!context.database_is_given)
        context.database = shard_database(context.database, *run_options.shard);
    }
    std::error_code ignored;
    if (!run_options.done_in.empty() && !std::filesystem::exists(run_options.done_in, ignored))
      log_info("--done-in: there is no " + run_options.done_in + ", so it spares no run");
    if (dry && context.catalog.distrust_specs) context.catalog.distrust_specs();
    const std::vector<Plan> plans = load_all(context.catalog);
    if (dry) return forecast(context, plans);

    const Connection db = open_for_writing(context.database, !shard.empty());
    const StopFlag& stop = stop_on_signals();
    if (shard.empty())
      identify_instances(db, context.catalog, {.threads = run_options.threads, .stop = &stop});
    Exit status = Exit::success;
    for (const Plan& plan : plans) {
      const RunSummary summary = compute(context, db, plan, stop);
      if (stop) {
        log_info(interruption_advice);
        return Exit::interrupted;
      }
      if (!no_report) {
        std::cout << (&plan != plans.data() ? "\n" : "")
                  << text_report(analyse(context.database, context.catalog, plan.name))
                  << std::flush;
      }
      if (summary.stopped > 0) status = Exit::fault;
      if (summary.failures > 0) {
        log_warning(fmt::format(
            "{}: {} failed; `results.stop_reason` says why, and --retry-failed tries again",
            plan.name, counted(summary.failures, "run")));
        status = Exit::fault;
      }
    }
    return status;
  }
};

}  // namespace

Command run_command() {
  return make_command<Run>("run", "Compute the runs that are missing, then print the report");
}

}  // namespace shoplab
