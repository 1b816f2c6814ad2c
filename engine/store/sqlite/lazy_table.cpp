// SQLite's interface for virtual tables, as far as a LazyTable needs it.

#include "shoplab/store/sqlite/lazy_table.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <numeric>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

using Kind = LazyTable::Kind;

struct OpenTable : sqlite3_vtab {
  OpenTable(const LazyTable& declared, sqlite3* handle)
      : sqlite3_vtab{}, table(&declared), db(Connection::borrowed(handle)) {
    for (const LazyTable::Column& column : declared.columns)
      places.push_back(column.kind == Kind::number ? width++ : keys++);
  }

  /// A key chooses parts, and the first number rows within them.
  bool is_searchable(int column) const { return !is_number(column) || places[column] == 0; }
  bool is_number(int column) const { return table->columns[column].kind == Kind::number; }

  const LazyTable* table;
  Connection db;
  LazyTable::Finder find;
  std::vector<std::size_t> places;  ///< of each column, among the keys or among the numbers
  std::size_t keys = 0;
  std::size_t width = 0;
};

struct PartCursor : sqlite3_vtab_cursor {
  OpenTable& open() const { return *static_cast<OpenTable*>(pVtab); }

  /// Goes on to the next part while this one has no row left.
  void settle() {
    while (row == end && (part = next_part()) != nullptr) {
      row = first ? rows_below(*first) : 0;
      end = first && *first < INT64_MAX ? rows_below(*first + 1)
                                        : part->numbers.size() / open().width;
    }
  }

  /// How many rows of the part start with a smaller number.
  std::size_t rows_below(std::int64_t number) const {
    const std::size_t width = open().width;
    std::size_t low = 0;
    for (std::size_t high = part->numbers.size() / width; low < high;) {
      const std::size_t middle = std::midpoint(low, high);
      if (part->numbers[middle * width] < number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  LazyTable::NextPart next_part;
  std::optional<std::int64_t> first;  ///< that the rows' first number must be
  std::shared_ptr<const LazyTable::Part> part;
  std::size_t row = 0;
  std::size_t end = 0;
};

PartCursor& cursor_of(sqlite3_vtab_cursor* cursor) { return *static_cast<PartCursor*>(cursor); }

/// No exception may pass through SQLite.
int guarded(sqlite3_vtab* table, const auto& work) {
  try {
    work();
    return SQLITE_OK;
  } catch (const std::exception& error) {
    sqlite3_free(table->zErrMsg);
    table->zErrMsg = sqlite3_mprintf("%s", error.what());
    return SQLITE_ERROR;
  }
}

int connect_table(sqlite3* db, void* declared, int /*count*/, const char* const* /*arguments*/,
                  sqlite3_vtab** result, char** /*error*/) {
  const LazyTable& table = *static_cast<LazyTable*>(declared);
  Words columns;
  for (const LazyTable::Column& column : table.columns)
    columns.push_back(sql_name(column.name) +
                      (column.kind == Kind::text_key ? " TEXT" : " INTEGER"));
  const int code =
      sqlite3_declare_vtab(db, fmt::format("CREATE TABLE x ({})", join(columns, ", ")).c_str());
  if (code == SQLITE_OK) *result = std::make_unique<OpenTable>(table, db).release();
  return code;
}

/// `idxNum` gets a bit for each column whose value start_scan() is given. SQLite tests each row
/// again, so a search may find too much.
int plan_scan(sqlite3_vtab* table, sqlite3_index_info* plan) {
  const OpenTable& open = *static_cast<OpenTable*>(table);
  double rows = 1e12;
  double share = 1;
  for (int column = 0, given = 0; column < std::ssize(open.places); ++column) {
    for (int index = 0; index < plan->nConstraint && open.is_searchable(column); ++index) {
      const auto& term = plan->aConstraint[index];
      if (term.iColumn != column || term.usable == 0 || term.op != SQLITE_INDEX_CONSTRAINT_EQ ||
          sqlite3_stricmp(sqlite3_vtab_collation(plan, index), "BINARY") != 0)
        continue;
      plan->aConstraintUsage[index].argvIndex = ++given;
      plan->idxNum |= 1 << column;
      const LazyTable::Column& declared = open.table->columns[column];
      if (declared.kind == Kind::text_key) rows = std::min(rows, declared.rows);
      if (declared.kind != Kind::text_key) share /= 10;
      break;
    }
  }
  plan->estimatedCost = rows * share;
  plan->estimatedRows = static_cast<std::int64_t>(rows * share) + 1;
  return SQLITE_OK;
}

int start_scan(sqlite3_vtab_cursor* base, int given, const char* /*text*/, int /*count*/,
               sqlite3_value** values) {
  return guarded(base->pVtab, [&] {
    PartCursor& cursor = cursor_of(base);
    OpenTable& open = cursor.open();
    std::vector<Value> keys(open.keys);
    cursor.first.reset();
    cursor.row = cursor.end = 0;
    for (int column = 0; column < std::ssize(open.places); ++column) {
      if ((given >> column & 1) == 0) continue;
      sqlite3_value* value = *values++;
      if (open.table->columns[column].kind == Kind::text_key) {
        const auto* text = static_cast<const char*>(sqlite3_value_blob(value));
        keys[open.places[column]] = std::string(text, text + sqlite3_value_bytes(value));
      } else if (open.is_number(column)) {
        cursor.first = sqlite3_value_int64(value);
      } else {
        keys[open.places[column]] = std::int64_t{sqlite3_value_int64(value)};
      }
    }
    if (!open.find) open.find = open.table->open(open.db);
    cursor.next_part = open.find(keys);
    cursor.settle();
  });
}

int give_column(sqlite3_vtab_cursor* base, sqlite3_context* result, int column) {
  const PartCursor& cursor = cursor_of(base);
  const OpenTable& open = cursor.open();
  const std::size_t place = open.places[column];
  if (open.is_number(column)) {
    const std::int64_t number = cursor.part->numbers[cursor.row * open.width + place];
    if (number != LazyTable::null) sqlite3_result_int64(result, number);
  } else if (const auto* text = std::get_if<std::string>(&cursor.part->keys[place])) {
    sqlite3_result_text(result, text->c_str(), -1, SQLITE_TRANSIENT);
  } else if (const auto* number = std::get_if<std::int64_t>(&cursor.part->keys[place])) {
    sqlite3_result_int64(result, *number);
  }
  return SQLITE_OK;
}

/// For `a OR b`, SQLite scans twice, and tells by this which rows it has had.
int give_row_id(sqlite3_vtab_cursor* base, sqlite3_int64* id) {
  const PartCursor& cursor = cursor_of(base);
  std::string keys;
  for (const Value& key : cursor.part->keys) keys += to_text(key) + ' ';
  *id = static_cast<std::int64_t>(std::hash<std::string>()(keys) + cursor.row);
  return SQLITE_OK;
}

sqlite3_module lazy_module() {
  sqlite3_module calls{};
  calls.xConnect = connect_table;
  calls.xBestIndex = plan_scan;
  calls.xDisconnect = [](sqlite3_vtab* table) {
    const std::unique_ptr<OpenTable> owned(static_cast<OpenTable*>(table));
    return SQLITE_OK;
  };
  calls.xOpen = [](sqlite3_vtab* table, sqlite3_vtab_cursor** cursor) {
    return guarded(table, [&] { *cursor = std::make_unique<PartCursor>().release(); });
  };
  calls.xClose = [](sqlite3_vtab_cursor* cursor) {
    const std::unique_ptr<PartCursor> owned(&cursor_of(cursor));
    return SQLITE_OK;
  };
  calls.xFilter = start_scan;
  calls.xNext = [](sqlite3_vtab_cursor* cursor) {
    ++cursor_of(cursor).row;
    return guarded(cursor->pVtab, [&] { cursor_of(cursor).settle(); });
  };
  calls.xEof = [](sqlite3_vtab_cursor* cursor) { return cursor_of(cursor).part ? 0 : 1; };
  calls.xColumn = give_column;
  calls.xRowid = give_row_id;
  return calls;
}

}  // namespace

void add_lazy_table(const Connection& db, LazyTable table) {
  static const sqlite3_module calls = lazy_module();
  LazyTable* owned = std::make_unique<LazyTable>(std::move(table)).release();
  sqlite3_create_module_v2(db.handle(), owned->name.c_str(), &calls, owned, [](void* declared) {
    const std::unique_ptr<LazyTable> freed(static_cast<LazyTable*>(declared));
  });
}

}  // namespace shoplab
