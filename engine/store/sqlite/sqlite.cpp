#include "shoplab/store/sqlite/sqlite.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <filesystem>
#include <system_error>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// SQLite's own words, with the system's reason or with what to do.
std::string explained(sqlite3* db) {
  std::string cause = sqlite3_errmsg(db);
  switch (sqlite3_errcode(db) & 0xFF) {
    case SQLITE_IOERR:
      if (const int error = sqlite3_system_errno(db); error != 0)
        cause += fmt::format(" ({})", std::generic_category().message(error));
      [[fallthrough]];
    case SQLITE_FULL:
      return cause +
             "; the stored runs are safe: see that the disk and your quota have room, and give the "
             "same command again";
    case SQLITE_CORRUPT:
      return cause +
             "; it is damaged or was copied only in part, and `.recover` in the sqlite3 shell can "
             "save the rest";
    case SQLITE_BUSY: return cause + "; another program is holding it";
    default: return cause;
  }
}

[[noreturn]] void fail(sqlite3* db) {
  const int code = sqlite3_errcode(db) & 0xFF;
  const std::string cause = sqlite3_errmsg(db);
  if (code == SQLITE_AUTH || cause.starts_with("not authorized") ||
      cause.starts_with("cannot modify") || cause.starts_with("authorization denied")) {
    throw InputError("SQL here can only read: " + cause);
  }
  if (code == SQLITE_INTERRUPT) {
    throw InputError(
        "the SQL was stopped because it ran too long; look for an endless recursion or a join "
        "without a condition");
  }
  if (code == SQLITE_ERROR || code == SQLITE_TOOBIG || code == SQLITE_MISMATCH) {
    throw InputError("in the SQL: " + printable(cause));
  }
  const char* path = sqlite3_db_filename(db, "main");
  throw StoreError(path != nullptr && *path != '\0' ? path : "the database", explained(db));
}

void require_ok(int code, sqlite3_stmt* statement) {
  if (code != SQLITE_OK) fail(sqlite3_db_handle(statement));
}

/// Always a URI, so that no file name is ever taken for one, or for ":memory:".
std::string uri(const std::string& path, Connection::Access access) {
  std::string escaped;
  for (const unsigned char c : std::filesystem::absolute(path).string()) {
    const bool plain = c < 0x80 && c != '%' && c != '?' && c != '#';
    escaped += plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }

  if (access == Connection::Access::write) return "file://" + escaped;
  return "file://" + escaped +
         (access == Connection::Access::read ? "?mode=ro" : "?mode=ro&immutable=1");
}

/// SQLite takes a null pointer for NULL, where an empty view means an empty value.
const char* start_of(std::string_view bytes) { return bytes.empty() ? "" : &bytes.front(); }

}  // namespace

Statement::Statement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}

void Statement::reset() { sqlite3_reset(handle_.get()); }

void Statement::bind(int index, std::int64_t value) {
  require_ok(sqlite3_bind_int64(handle_.get(), index, value), handle_.get());
}

void Statement::bind(int index, double value) {
  require_ok(sqlite3_bind_double(handle_.get(), index, value), handle_.get());
}

void Statement::bind(int index, std::string_view value) {
  // Python and R refuse a whole table for one text that is not UTF-8.
  std::string mended;
  if (!is_ascii(value)) value = mended = valid_utf8(value);
  require_ok(sqlite3_bind_text64(handle_.get(), index, start_of(value), value.size(),
                                 SQLITE_TRANSIENT, SQLITE_UTF8),
             handle_.get());
}

void Statement::bind(int index, Blob value) {
  require_ok(sqlite3_bind_blob64(handle_.get(), index, start_of(value.bytes), value.bytes.size(),
                                 SQLITE_TRANSIENT),
             handle_.get());
}

void Statement::bind(int index, const Value& value) {
  if (is_null(value)) return require_ok(sqlite3_bind_null(handle_.get(), index), handle_.get());
  if (const auto* flag = std::get_if<bool>(&value)) return bind(index, *flag ? 1 : 0);
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return bind(index, *integer);
  if (const auto* real = std::get_if<double>(&value)) return bind(index, *real);
  const auto* range = std::get_if<Range>(&value);
  if (range != nullptr && range->low == range->high) return bind(index, range->low);
  bind(index, to_text(value));
}

std::vector<std::string> Statement::parameter_names() const {
  std::vector<std::string> names;
  for (int index = 1; index <= sqlite3_bind_parameter_count(handle_.get()); ++index) {
    const char* name = sqlite3_bind_parameter_name(handle_.get(), index);
    names.push_back(name != nullptr ? name + 1 : std::to_string(index));
  }
  return names;
}

bool Statement::step() {
  const int code = sqlite3_step(handle_.get());
  if (code != SQLITE_ROW && code != SQLITE_DONE) fail(sqlite3_db_handle(handle_.get()));
  return code == SQLITE_ROW;
}

void Statement::run() {
  while (step()) {
  }
}

Value Statement::first_value() {
  Value first = step() ? value(0) : Value();
  reset();
  return first;
}

std::optional<std::int64_t> Statement::first_integer() {
  const std::optional<std::int64_t> first = step() ? optional_integer(0) : std::nullopt;
  reset();
  return first;
}

Words Statement::first_column() {
  Words texts;
  while (step()) texts.emplace_back(text(0));
  return texts;
}

Rows Statement::all_rows() {
  Rows result{column_names()};
  while (step()) result.rows.push_back(row());
  return result;
}

int Statement::columns() const { return sqlite3_column_count(handle_.get()); }

std::vector<std::string> Statement::column_names() const {
  std::vector<std::string> names(columns());
  for (int column = 0; column < columns(); ++column)
    names[column] = sqlite3_column_name(handle_.get(), column);
  return names;
}

std::vector<Value> Statement::row() const {
  std::vector<Value> values(columns());
  for (int column = 0; column < std::ssize(values); ++column) values[column] = value(column);
  return values;
}

Value Statement::value(int column) const {
  switch (sqlite3_column_type(handle_.get(), column)) {
    case SQLITE_NULL: return {};
    case SQLITE_INTEGER: return integer(column);
    case SQLITE_FLOAT: return sqlite3_column_double(handle_.get(), column);
    case SQLITE_TEXT: return std::string(text(column));
    default: break;
  }
  std::string hex;
  for (const unsigned char byte : text(column)) hex += fmt::format("{:02x}", byte);
  return hex;
}

std::int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(handle_.get(), column);
}

std::optional<std::int64_t> Statement::optional_integer(int column) const {
  if (sqlite3_column_type(handle_.get(), column) == SQLITE_NULL) return std::nullopt;
  return integer(column);
}

std::optional<double> Statement::number(int column) const {
  const int type = sqlite3_column_type(handle_.get(), column);
  if (type != SQLITE_INTEGER && type != SQLITE_FLOAT) return std::nullopt;
  return sqlite3_column_double(handle_.get(), column);
}

std::string_view Statement::text(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

Connection::Connection(const std::string& name, const std::string& path, int flags)
    : handle_(nullptr, sqlite3_close_v2) {
  constexpr int lock_wait_ms = 120'000;
  // Counting memory takes a global lock for each allocation, and nothing here reads the count.
  [[maybe_unused]] static const int once = sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  sqlite3* db = nullptr;
  const int code =
      sqlite3_open_v2(name.c_str(), &db, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(db);
  if (code != SQLITE_OK) throw InputError({path}, sqlite3_errstr(code));
  sqlite3_busy_timeout(db, lock_wait_ms);
}

Connection::Connection(const std::string& path, Access access)
    : Connection(uri(path, access), path,
                 access == Access::write ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
                                         : SQLITE_OPEN_READONLY) {}

Connection Connection::copy() const {
  Connection other = in_memory();
  copy_to(other);
  return other;
}

void Connection::copy_to(const Connection& other) const {
  sqlite3_backup* backup = sqlite3_backup_init(other.handle(), "main", handle(), "main");
  const bool is_whole = backup != nullptr && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
  sqlite3_backup_finish(backup);
  if (!is_whole) throw StoreError("a copy of the database", sqlite3_errmsg(other.handle()));
}

Connection Connection::in_memory() { return {":memory:", "memory", SQLITE_OPEN_READWRITE}; }

Connection Connection::borrowed(sqlite3* handle) {
  return {handle, [](sqlite3* /*db*/) { return SQLITE_OK; }};
}

Statement Connection::prepare(std::string_view sql) const {
  const char* rest = start_of(sql);
  const char* const end = rest + sql.size();
  const auto next = [&]() -> std::optional<Statement> {
    sqlite3_stmt* statement = nullptr;
    while (statement == nullptr && rest < end && *rest != '\0') {
      if (sqlite3_prepare_v2(handle(), rest, static_cast<int>(end - rest), &statement, &rest) !=
          SQLITE_OK) {
        fail(handle());
      }
    }
    return statement != nullptr ? std::optional<Statement>(statement) : std::nullopt;
  };
  std::optional<Statement> first = next();
  if (!first) throw InputError("the SQL is empty");
  if (next()) throw InputError("give one SQL statement, not several");
  return std::move(*first);
}

void Connection::execute(const std::string& sql) const {
  if (sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) fail(handle());
}

void Connection::set_journal_mode(std::string_view mode) const {
  // SQLite does not wait for this lock, which two programs want if both create the file.
  const std::string sql = fmt::format("PRAGMA journal_mode = {}", mode);
  for (int tries = 0; tries < 500; ++tries) {
    if (sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_BUSY) break;
    sqlite3_sleep(20);
  }
  execute(sql);
}

void Connection::attach(const std::string& path, Access access, std::string_view name) const {
  prepare("ATTACH ? AS " + sql_name(name)).with(uri(path, access)).run();
}

void Connection::require_in_place() const {
  int moved = 0;
  sqlite3_file_control(handle(), "main", SQLITE_FCNTL_HAS_MOVED, &moved);
  if (moved == 0) return;
  execute("PRAGMA wal_checkpoint(TRUNCATE)");
  throw StoreError(sqlite3_db_filename(handle(), "main"),
                   "the file was moved or removed during the run; a moved one has the finished "
                   "runs, and --db goes on with it");
}

std::int64_t Connection::last_id() const { return sqlite3_last_insert_rowid(handle()); }

int Connection::changes() const { return sqlite3_changes(handle()); }

Transaction::Transaction(const Connection& connection) : connection_(&connection) {
  connection.execute("BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
  if (open_) sqlite3_exec(connection_->handle(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Transaction::commit() {
  connection_->execute("COMMIT");
  open_ = false;
}

std::string sql_name(std::string_view text) { return '"' + replace_all(text, "\"", "\"\"") + '"'; }

}  // namespace shoplab
