#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "shoplab/core/rows.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace shoplab {

/// The database could not be read or written: a full disk, a damaged file. A statement that is
/// itself at fault throws InputError instead.
class StoreError : public std::runtime_error {
 public:
  StoreError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": " + cause), cause_(cause) {}

  const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

struct Blob {
  std::string_view bytes;
};

class Statement {
 public:
  explicit Statement(sqlite3_stmt* handle);

  /// Starts the statement afresh with these parameters.
  template <class... Args>
  Statement& with(const Args&... args) {
    reset();
    int index = 0;
    (bind(++index, args), ...);
    return *this;
  }

  void reset();

  /// Parameters count from 1, as in SQL. Text is made valid UTF-8.
  void bind(int index, int value) { bind(index, std::int64_t{value}); }
  void bind(int index, std::int64_t value);
  void bind(int index, double value);
  void bind(int index, std::string_view value);
  void bind(int index, const std::string& value) { bind(index, std::string_view(value)); }
  void bind(int index, Blob value);
  void bind(int index, const Value& value);
  template <class T>
  void bind(int index, const std::optional<T>& value) {
    value ? bind(index, *value) : bind(index, Value());
  }

  /// Without their colons, in the order of their indices.
  std::vector<std::string> parameter_names() const;

  /// Moves to the next row, if there is one.
  bool step();
  void run();

  /// The first column of the first row, or null.
  Value first_value();
  std::optional<std::int64_t> first_integer();
  /// The texts of the first column of all rows.
  Words first_column();
  Rows all_rows();

  /// Columns count from 0.
  int columns() const;
  std::vector<std::string> column_names() const;
  std::vector<Value> row() const;
  Value value(int column) const;
  std::int64_t integer(int column) const;
  std::optional<std::int64_t> optional_integer(int column) const;
  std::optional<double> number(int column) const;  ///< nothing for null and for text
  std::string_view text(int column) const;         ///< valid until the next step; also for blobs

 private:
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

/// One thread at a time may use a connection and its statements.
class Connection {
 public:
  enum class Access : std::uint8_t { read, write, read_immutable };

  Connection(const std::string& path, Access access);
  static Connection in_memory();
  /// One that another object closes.
  static Connection borrowed(sqlite3* handle);

  /// A database in memory with the same content. No transaction may be open.
  Connection copy() const;
  /// The same into another one, which is replaced.
  void copy_to(const Connection& other) const;

  sqlite3* handle() const { return handle_.get(); }

  /// Exactly one statement.
  Statement prepare(std::string_view sql) const;

  /// Any number of statements.
  void execute(const std::string& sql) const;

  /// "WAL" or "DELETE".
  void set_journal_mode(std::string_view mode) const;

  /// `access` is one of those that only read.
  void attach(const std::string& path, Access access, std::string_view name) const;

  /// Throws StoreError if the file was renamed or removed since it was opened, after bringing it up
  /// to date: its log does not follow it.
  void require_in_place() const;

  std::int64_t last_id() const;

  /// The rows that the last statement wrote.
  int changes() const;

 private:
  Connection(const std::string& name, const std::string& path, int flags);
  Connection(sqlite3* handle, int (*close)(sqlite3*)) : handle_(handle, close) {}

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

/// Holds the write lock, and rolls back unless it is committed.
class Transaction {
 public:
  explicit Transaction(const Connection& connection);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();

  void commit();

 private:
  const Connection* connection_;
  bool open_ = true;
};

/// The text as an SQL name in double quotes.
std::string sql_name(std::string_view text);

}  // namespace shoplab
