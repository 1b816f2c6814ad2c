#include "shoplab/model/checking/breakdown_checker.hpp"

#include <fmt/format.h>

#include <map>

#include "shoplab/model/state/breakdown.hpp"

namespace shoplab {
namespace {

struct Stint {
  Operation op;
  Time setup_start;
};

/// By job and stage.
std::map<std::pair<Job, Stage>, Stint> stints_of(const Instance& line, const Schedule& schedule) {
  const std::vector<Duration> setups = setups_in(line, schedule);
  std::map<std::pair<Job, Stage>, Stint> stints;
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    stints.try_emplace({schedule[i].job, schedule[i].operation}, schedule[i],
                       schedule[i].start - setups[i]);
  }
  return stints;
}

std::optional<Violation> fault_of(const Stint& planned, const Stint& done, bool must_stay,
                                  const Outage& outage) {
  const auto name = [&] {
    return fmt::format("operation {} of job {}", done.op.operation + 1, done.op.job + 1);
  };
  if (must_stay) {
    if (done.op == planned.op) return std::nullopt;
    return Violation{Fault::changed_past,
                     fmt::format("{} had begun by {}, and is not as planned", name(), outage.from)};
  }
  const bool while_down =
      done.op.end > outage.from && (!outage.until || done.setup_start < *outage.until);
  if (done.op.machine == outage.machine && while_down) {
    return Violation{Fault::failed_machine, fmt::format("{} uses machine {} while it is down",
                                                        name(), outage.machine + 1)};
  }
  if (done.setup_start >= outage.from) return std::nullopt;
  return Violation{Fault::changed_past,
                   fmt::format("{} or its setup begins at {}, before the breakdown at {}", name(),
                               done.setup_start, outage.from)};
}

}  // namespace

Verdict check_rescheduled(const Instance& line, const Schedule& plan, const Outage& outage,
                          const Schedule& executed) {
  if (Verdict before = check(line, plan); !before.metrics) {
    for (Violation& violation : before.violations) violation.detail += ", in the static plan";
    return before;
  }
  Verdict verdict = check(line, executed);
  if (!verdict.metrics) return verdict;

  const auto done = stints_of(line, executed);
  std::optional<Job> job_with_open_work;
  for (const auto& [key, planned] : stints_of(line, plan)) {
    const bool finished = planned.op.end <= outage.from;
    const bool goes_on = planned.setup_start < outage.from &&
                         planned.op.machine != outage.machine && job_with_open_work != key.first;
    if (!finished && !goes_on) job_with_open_work = key.first;
    const auto violation = fault_of(planned, done.at(key), finished || goes_on, outage);
    if (violation && verdict.violations.size() < Verdict::most_violations)
      verdict.violations.push_back(*violation);
  }
  if (!verdict.violations.empty()) verdict.metrics.reset();
  return verdict;
}

}  // namespace shoplab
