#include "shoplab/runner/staleness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "shoplab/core/files.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

void warn_of_doubts(const Connection& db, const Plan& plan) {
  std::set<std::string> said;
  for (int index = 0; index < std::ssize(plan.methods); ++index) {
    const PlannedMethod& planned = plan.methods[index];
    if (!planned.method->doubts) continue;
    Statement oldest = db.prepare(store_sql("earlier-runs"));
    if (!oldest.with(plan.name, index).step()) continue;
    const Record& params = plan.configurations[plan.lineups.front()[index]].params;
    // The levels of a grid have the same code.
    if (!said.insert(to_text(params["fingerprint"]) + to_text(params["python"]) +
                     std::string(oldest.text(1)))
             .second)
      continue;
    if (const auto doubt = planned.method->doubts(
            params, {oldest.number(0).value_or(0), std::string(oldest.text(1))}))
      log_warning(fmt::format("{}: {}: {}", plan.name, planned.label, *doubt));
  }
}

}  // namespace

/// Those that have changed come first.
void warn_of_unlisted_files(const Connection& db, const Plan& plan) {
  const auto is_the_users = [](const PlannedMethod& planned) {
    return planned.method->open_parameters;
  };
  if (plan.checker.empty() && std::ranges::none_of(plan.methods, is_the_users)) return;
  constexpr std::size_t most_warnings = 5;
  Words changed;
  Words others;
  Statement rows = db.prepare(store_sql("unlisted-files"));
  for (rows.with(plan.name); rows.step();) {
    const std::optional<double> time = changed_at(rows.text(1));
    const bool has_changed = !time || time > rows.number(2);
    (has_changed ? changed : others)
        .push_back(fmt::format("{}: {}: its stored runs have read {}, {}; list it under `files` to "
                               "have them computed again",
                               plan.name, rows.text(0), rows.text(1),
                               !time         ? "which is not there now"
                               : has_changed ? "which has changed since"
                                             : "whose edits go unnoticed"));
  }
  changed.insert(changed.end(), others.begin(), others.end());
  changed.resize(std::min(changed.size(), most_warnings));
  for (const std::string& warning : changed) log_warning(warning);
}

void warn_of_stale_runs(const Connection& db, const Plan& plan) {
  warn_of_doubts(db, plan);
  warn_of_unlisted_files(db, plan);
}

}  // namespace shoplab
