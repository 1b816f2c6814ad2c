#include "shoplab/runner/progress/tally.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

void warn_in_lines(Progress& progress, const std::string& text) {
  for (const std::string_view line : split(trim(text), '\n')) progress.warn(line);
}

}  // namespace

RunTally::RunTally(const Plan& plan, const Backlog& backlog, bool quiet)
    : plan_(&plan), backlog_(&backlog), stragglers_(plan) {
  summary_.failures = backlog.stored_failures;
  for (const PlannedRun& run : backlog.runs) cost_ += estimated_cost(plan, run);
  if (!quiet) progress_.emplace(plan.name);
}

Advance RunTally::add(std::span<const FinishedRun> batch) {
  const std::scoped_lock lock(mutex_);
  for (const FinishedRun& finished : batch) {
    if (!finished.ticket) continue;
    const PlannedRun& run = backlog_->runs[*finished.ticket];
    ++summary_.computed;
    summary_.failures += is_failure(finished.outcome.status) ? 1 : 0;
    cost_done_ += estimated_cost(*plan_, run);
    if (progress_) warn_of(run, finished.outcome, *progress_);
  }
  const Advance advance{std::ssize(backlog_->runs), summary_.computed,
                        std::min(cost_done_ / cost_, 1.0)};
  if (progress_) progress_->show(advance, stragglers_.text());
  return advance;
}

void RunTally::warn_of(const PlannedRun& run, const Outcome& outcome, Progress& progress) {
  constexpr int most_warnings = 5;
  constexpr std::size_t most_of_a_method = 3;
  const std::string& label = plan_->methods[run.method].label;
  if (outcome.extras.has("warning")) {
    const std::string warning = to_text(outcome.extras["warning"]);
    std::set<std::string>& given = warned_[run.method];
    if (given.size() < most_of_a_method && given.insert(warning).second)
      progress.warn(fmt::format("{}: {}", label, warning));
  }
  if (!is_failure(outcome.status)) return;
  if (outcome.extras.has("traceback") && traced_.insert(run.method).second)
    warn_in_lines(progress, fmt::format("{}: {}", label, to_text(outcome.extras["traceback"])));
  if (summary_.failures - backlog_->stored_failures <= most_warnings) {
    progress.warn(fmt::format("{} on {}: {}: {}", label,
                              plan_->name_of(plan_->instances[run.instance]),
                              name_of(outcome.status), outcome.stop_reason));
  }
}

void RunTally::stop(int method, const std::string& reason) {
  const std::scoped_lock lock(mutex_);
  ++summary_.stopped;
  summary_.stop_reason = reason;
  if (progress_ && stop_reasons_.insert(reason).second)
    warn_in_lines(*progress_, fmt::format("{} is stopped, and its runs stay pending. {}",
                                          plan_->methods[method].label, reason));
}

}  // namespace shoplab
