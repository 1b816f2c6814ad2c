#include "shoplab/runner/dry_run.hpp"

#include <mutex>

#include "shoplab/process/cores.hpp"
#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/judging/execute.hpp"
#include "shoplab/runner/pipeline.hpp"
#include "shoplab/runner/staleness.hpp"

namespace shoplab {

std::vector<MethodForecast> dry_run(const Connection& db, const Catalog& catalog, const Plan& plan,
                                    const RunOptions& options, const StopFlag& stop) {
  std::vector<MethodForecast> forecasts;
  for (int method = 0; method < std::ssize(plan.methods); ++method)
    forecasts.push_back({plan.runs_of(method), plan.runs_of(method)});
  warn_of_unlisted_files(db, plan);
  Backlog backlog = find_backlog(db, plan, options.retry_failed);
  for (const PlannedRun& run : backlog.runs) --forecasts[run.method].stored;
  narrow_backlog(backlog, db, catalog, plan, options);
  for (const PlannedRun& run : backlog.runs)
    forecasts[run.method].to_measure +=
        backlog.answers.contains(backlog.key_of(plan, run, plan.configuration_of(run))) ? 1 : 0;
  std::mutex mutex;
  for_each_instance(backlog.runs, options.threads > 0 ? options.threads : available_threads(), stop,
                    [&](std::span<const PlannedRun> runs) {
                      const PlannedInstance& planned = plan.instances[runs.front().instance];
                      const Subject subject(catalog, plan.class_of(planned).source, planned.number,
                                            plan.class_of(planned).goal);
                      for (const PlannedRun& run : runs) {
                        const Refusal reason =
                            refusal(*plan.methods[run.method].method,
                                    plan.configurations[plan.configuration_of(run)], subject);
                        const std::scoped_lock lock(mutex);
                        ++forecasts[run.method].to_compute;
                        if (reason) ++forecasts[run.method].refusals[*reason];
                      }
                    });
  return forecasts;
}

}  // namespace shoplab
