#include "shoplab/store/sqlite/user_sql.hpp"

#include <sqlite3.h>

#include <array>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/sqlite/aggregates.hpp"

namespace shoplab {
namespace {

constexpr int steps_between_checks = 100;

/// About two seconds, and then some 100 times what a pass over the rows takes.
std::int64_t steps_for(std::int64_t rows) { return 100'000'000 + 5'000 * rows; }

bool pragma_only_reads(const char* name, const char* argument) {
  constexpr std::array<std::string_view, 8> listings{
      "table_info", "table_xinfo",       "table_list",      "index_list",
      "index_info", "foreign_key_check", "integrity_check", "quick_check"};
  constexpr std::array<std::string_view, 5> settings{"application_id", "user_version",
                                                     "journal_mode", "page_count", "page_size"};
  const std::string pragma = lower_case(name);
  return contains(listings, pragma) || (argument == nullptr && contains(settings, pragma));
}

bool is_allowed(bool repeatable, int action, const char* first, const char* second) {
  switch (action) {
    case SQLITE_SELECT:
    case SQLITE_READ:
    case SQLITE_RECURSIVE: return true;
    case SQLITE_PRAGMA: return pragma_only_reads(first, second);
    case SQLITE_FUNCTION: {
      const std::string function = lower_case(second);
      if (function == "load_extension" || function == "fts3_tokenizer") return false;
      return !repeatable || !function.starts_with("random");
    }
    // SQLite asks this of itself when it first opens a table function such as json_each. A user's
    // statement cannot change that table, and the connection is query-only besides.
    case SQLITE_UPDATE: return std::string_view(first) == "sqlite_master";
    default: return false;
  }
}

}  // namespace

UserSql::UserSql(Connection connection, Limits limits)
    : limits_(std::make_unique<Limits>(std::move(limits))), connection_(std::move(connection)) {
  constexpr int longest_value = 64 << 20;
  sqlite3* db = connection_.handle();
  add_aggregates(connection_);
  if (!limits_->is_scratch) connection_.execute("PRAGMA query_only = ON");
  sqlite3_limit(db, SQLITE_LIMIT_ATTACHED, 0);
  if (limits_->repeatable) {
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, longest_value);
    sqlite3_db_config(db, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  }
  sqlite3_set_authorizer(
      db,
      [](void* state, int action, const char* first, const char* second, const char* /*database*/,
         const char* /*view*/) {
        const Limits& current = *static_cast<Limits*>(state);
        return current.is_own || is_allowed(current.repeatable, action, first, second)
                   ? SQLITE_OK
                   : SQLITE_DENY;
      },
      limits_.get());
  sqlite3_progress_handler(
      db, steps_between_checks,
      [](void* state) {
        Limits& current = *static_cast<Limits*>(state);
        current.steps += steps_between_checks;
        return current.steps > current.most_steps || (current.must_stop && current.must_stop()) ? 1
                                                                                                : 0;
      },
      limits_.get());
}

UserSql UserSql::interactive(Connection connection) { return {std::move(connection), {}}; }

UserSql UserSql::for_a_page(Connection connection) {
  return {std::move(connection), {.repeatable = true}};
}

UserSql UserSql::for_spec(Connection connection, std::int64_t rows) {
  return {std::move(connection), {.repeatable = true, .most_steps = steps_for(rows)}};
}

UserSql UserSql::on_scratch(Connection connection, std::int64_t rows) {
  return {std::move(connection),
          {.repeatable = true, .most_steps = steps_for(rows), .is_scratch = true}};
}

Statement UserSql::prepare_own(std::string_view sql) {
  limits_->is_own = true;
  const auto restore = [](Limits* limits) { limits->is_own = false; };
  const std::unique_ptr<Limits, decltype(restore)> guard(limits_.get(), restore);
  return connection_.prepare(sql);
}

Statement UserSql::prepare(std::string_view sql) {
  renew();
  Statement statement = connection_.prepare(sql);
  if (statement.columns() == 0) throw InputError("SQL here can only read: give a SELECT statement");
  return statement;
}

}  // namespace shoplab
