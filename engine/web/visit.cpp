#include "shoplab/web/visit.hpp"

#include "shoplab/core/names.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"

namespace shoplab {

using namespace std::chrono_literals;

Connection snapshot_of(const Readable& readable) {
  Connection db = readable.connect();
  db.execute("BEGIN");
  return db;
}

Visit::Visit(Holdings& holdings, Address address)
    : holdings_(&holdings),
      address_(std::move(address)),
      state_(holdings.database.state()),
      db_(snapshot_of(state_.readable)) {}

std::shared_ptr<KeptExperiment> Visit::kept(const std::string& experiment) const {
  const std::string planned_at =
      to_text(db_.prepare("SELECT planned_at FROM experiments WHERE name = ?")
                  .with(experiment)
                  .first_value());
  if (planned_at.empty())
    throw InputError(unknown_name("experiment", experiment, experiment_names(db_)));
  std::shared_ptr<KeptExperiment> outdated;  // its end may wait for a thread, so not under the lock
  const std::scoped_lock lock(holdings_->mutex);
  std::shared_ptr<KeptExperiment>& entry = holdings_->experiments[experiment];
  if (!entry || entry->planned_at != planned_at) {
    outdated = std::exchange(entry, std::make_shared<KeptExperiment>());
    entry->planned_at = planned_at;
  }
  return entry;
}

Kept<RunList>::Shared Visit::run_list(const std::string& experiment, bool waits) {
  // All the lists of a page share its time.
  const auto left =
      std::max<std::chrono::nanoseconds>(start_ + 150ms - std::chrono::steady_clock::now(), 0ms);
  return kept(experiment)
      ->runs.get(state_.stamp, {left, waits ? 20s : left},
                 [readable = state_.readable, experiment] {
                   return read_run_list(snapshot_of(readable), experiment);
                 });
}

std::shared_ptr<const RunList> Visit::runs(const std::string& experiment) {
  if (auto list = take(run_list(experiment, true))) return list;
  throw NotReady();
}

std::shared_ptr<const RunList> Visit::runs_at_hand(const std::string& experiment) {
  return take(run_list(experiment, false));
}

UserSql Visit::users_sql(std::string_view query) const {
  Connection db = state_.readable.connect();
  add_schedule_tables(db, catalog());
  if (names_schedule_tables(query)) let_views_lead(db);
  return limited(UserSql::for_a_page(std::move(db)));
}

UserSql Visit::users_sql(const RunList& list) const {
  return limited(
      narrow_to(state_.readable.connect(), catalog(), list.experiment, {}, list.indicators));
}

UserSql Visit::limited(UserSql sql) const {
  sql.stop_when([end = std::chrono::steady_clock::now() + time_for_sql, &stop = holdings_->stop] {
    return stop || std::chrono::steady_clock::now() > end;
  });
  return sql;
}

}  // namespace shoplab
