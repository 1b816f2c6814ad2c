#include "shoplab/runner/runner.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/runner/instance_work.hpp"
#include "shoplab/runner/judging/earlier_answers.hpp"
#include "shoplab/runner/pipeline.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/runner/progress/tally.hpp"
#include "shoplab/runner/provenance.hpp"
#include "shoplab/runner/staleness.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/runs/instance_keys.hpp"
#include "shoplab/store/runs/run_index.hpp"

namespace shoplab {
namespace {

void warn_of_left_out_runs(const Plan& plan, const Backlog& backlog) {
  if (backlog.left_out == 0) return;
  log_warning(fmt::format(
      "{}: the spec or its files have changed, and its reports no longer have {}. None is "
      "deleted: the earlier spec (see `shoplab query specs`) and files bring them back",
      plan.name, counted(backlog.left_out, "finished run")));
}

/// The scenarios of the backlog hit the static plans of `other`, where it computes none of its
/// own.
void borrow_static_plans(Backlog& backlog, const Plan& plan, const Connection& other) {
  std::set<RunKey> computed;
  for (const PlannedRun& run : backlog.runs)
    computed.insert(backlog.key_of(plan, run, plan.configuration_of(run)));
  RunIndex index(other);
  for (const PlannedRun& run : backlog.runs) {
    const int base = plan.static_configuration_of(run);
    const RunKey here = backlog.key_of(plan, run, base);
    if (computed.contains(here)) continue;
    if (const RunKey there = index.key_of(plan.class_of(plan.instances[run.instance]).source,
                                          plan.configurations[base], here.number, here.seed);
        index.status(there) == Status::ok)
      backlog.static_plans.try_emplace(here, index.packed_schedule(there));
  }
}

}  // namespace

bool is_among(const PlannedMethod& method, const Words& names) {
  return contains(names, method.label) || contains(names, method.family);
}

void narrow_backlog(Backlog& backlog, const Connection& db, const Catalog& catalog,
                    const Plan& plan, const RunOptions& options) {
  if (options.shard) {
    const ShardSplit split(plan, options.shard->count);
    std::erase_if(backlog.runs, [&](const PlannedRun& run) {
      return split.shard_of(run) != options.shard->index;
    });
  }
  if (!options.done_in.empty()) {
    const Backlog there = find_backlog(open_or_empty(options.done_in), plan, options.retry_failed);
    std::erase_if(backlog.runs, [&](const PlannedRun& run) {
      return !std::ranges::binary_search(there.runs, run);
    });
  }
  if (const auto& only = options.only) {
    // Labels that share a run have it in the backlog once, under the first of them.
    std::erase_if(backlog.runs, [&](const PlannedRun& run) {
      for (int method = run.method; method < std::ssize(plan.methods); ++method) {
        if (plan.configuration_of({run.instance, method}) == plan.configuration_of(run) &&
            is_among(plan.methods[method], *only))
          return false;
      }
      return true;
    });
  }
  for (const std::string& other : {options.done_in, options.static_plans_in}) {
    if (!other.empty()) borrow_static_plans(backlog, plan, open_or_empty(other));
  }
  find_earlier_answers(backlog, plan, catalog.checker.parameters, db);
  if (!options.done_in.empty())
    find_earlier_answers(backlog, plan, catalog.checker.parameters, open_or_empty(options.done_in));
}

Runner::Runner(const Connection& db, const Catalog& catalog, RunOptions options,
               const StopFlag& stop)
    : db_(&db), catalog_(&catalog), options_(std::move(options)), stop_(&stop) {
  if (options_.threads == 0) options_.threads = available_threads();
}

Runner::~Runner() {
  if (catalog_->end_workers) catalog_->end_workers();
}

RunSummary Runner::compute(const Plan& plan, const Backlog& backlog, std::int64_t to_follow) {
  Session& session =
      session_ ? *session_
               : session_.emplace(*db_, plan.name, backlog.spec_id, provenance(options_.threads));
  if (computed_ == 0) session.tell({std::ssize(backlog.runs) + to_follow});
  InstanceWork::Sessions finders;
  for (const auto& [key, answer] : backlog.answers) {
    if (const auto [entry, is_new] = finders.try_emplace({answer.started_at, answer.provenance});
        is_new)
      entry->second =
          add_session(*db_, plan.name, backlog.spec_id, answer.provenance, answer.started_at);
  }
  RunTally tally(plan, backlog, options_.quiet);
  RunWriter writer(*db_, session.id(), [&](auto batch) {
    const auto [runs, computed, share] = tally.add(batch);
    const std::int64_t all = computed_ + runs + to_follow;
    const Advance advance{all, computed_ + computed,
                          (static_cast<double>(computed_) + share * static_cast<double>(runs)) /
                              static_cast<double>(all)};
    session.tell(advance);
    if (options_.also_told != nullptr) options_.also_told->tell(advance);
  });
  const InstanceWork work(plan, backlog, writer, *stop_, tally, finders);
  for_each_instance(backlog.runs, options_.threads, *stop_,
                    [&](std::span<const PlannedRun> runs) { work.compute(*catalog_, runs); });
  writer.finish();
  computed_ += tally.summary().computed;
  return tally.summary();
}

RunSummary Runner::run(const Plan& plan, std::int64_t to_follow) {
  const Stopwatch stopwatch;
  const auto say = [&](const std::string& message) {
    if (!options_.quiet) log_info(fmt::format("{}: {}", plan.name, message));
  };

  Backlog backlog = record_plan(*db_, plan, options_.retry_failed);
  // Each shard would make all instances, which `merge` does once.
  if (!options_.shard) identify_instances(*db_, *catalog_, {plan.name, options_.threads, stop_});
  if (!options_.quiet) warn_of_left_out_runs(plan, backlog);
  if (!options_.quiet && backlog.stored > 0) warn_of_stale_runs(*db_, plan);
  narrow_backlog(backlog, *db_, *catalog_, plan, options_);
  say(fmt::format("{} planned, {} stored, {} to compute on {}", counted(plan.runs(), "run"),
                  with_commas(backlog.stored), with_commas(std::ssize(backlog.runs)),
                  counted(options_.threads, "thread")));
  if (!backlog.answers.empty())
    say(
        fmt::format("only the checker differs from that of {}, so their answers are measured again "
                    "without a search",
                    counted(std::ssize(backlog.answers), "stored run")));
  RunSummary summary{.failures = backlog.stored_failures};
  if (!backlog.runs.empty()) {
    summary = compute(plan, backlog, to_follow);
    summary.interrupted = summary.computed + summary.stopped < std::ssize(backlog.runs);
    say(fmt::format("computed {} in {}", counted(summary.computed, "run"),
                    duration_text(stopwatch.wall_seconds())));
  }
  if (const Words wrong = options_.quiet ? Words() : wrong_bounds(*db_, plan.name); !wrong.empty())
    log_warning(fmt::format("{}: {}", plan.name, wrong.front()));
  return summary;
}

}  // namespace shoplab
