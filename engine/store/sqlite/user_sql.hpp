#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

/// A connection for SQL that users wrote. It can read, and do nothing else.
class UserSql {
 public:
  /// At the command line, where the user can press Ctrl-C.
  static UserSql interactive(Connection connection);

  /// From a page. It is as strict as a spec's, but has no limit until stop_when() gives one.
  static UserSql for_a_page(Connection connection);

  /// From a spec. It gives the same result every time, a mistyped "name" is not taken for text, and
  /// a statement stops after a number of steps that grows with the `rows` that it has to read.
  static UserSql for_spec(Connection connection, std::int64_t rows);

  /// The same on a scratch database, whose tables the caller refills through prepare_own().
  static UserSql on_scratch(Connection connection, std::int64_t rows);

  /// From now on a statement stops as soon as this holds, whatever its steps.
  void stop_when(std::function<bool()> condition) { limits_->must_stop = std::move(condition); }

  /// For shoplab's own SQL, which may write to a scratch database.
  Statement prepare_own(std::string_view sql);

  /// Throws InputError. Each call of this, or of renew(), starts the count of steps again.
  Statement prepare(std::string_view sql);
  void renew() { limits_->steps = 0; }

  /// What is prepared on it is held to the same limits.
  const Connection& connection() const { return connection_; }

 private:
  struct Limits {
    bool repeatable = false;
    std::int64_t most_steps = INT64_MAX;
    std::int64_t steps = 0;
    bool is_scratch = false;
    bool is_own = false;  ///< while prepare_own() is at work
    std::function<bool()> must_stop{};
  };

  UserSql(Connection connection, Limits limits);

  std::unique_ptr<Limits> limits_;  // SQLite holds its address
  Connection connection_;
};

}  // namespace shoplab
