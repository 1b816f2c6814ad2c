#include <fstream>
#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/questions/ready_query.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"

namespace shoplab {
namespace {

// These two print each row as it comes, so a result of any size needs no memory.

void print_csv(Statement& rows, std::ostream& out) {
  const std::vector<std::string> names = rows.column_names();
  out << csv_line(std::vector<Value>(names.begin(), names.end()));
  while (out && rows.step()) out << csv_line(rows.row());
}

void print_json(Statement& rows, std::ostream& out) {
  const std::vector<std::string> names = rows.column_names();
  bool first = true;
  for (; out && rows.step(); first = false)
    out << (first ? "[\n  " : ",\n  ") << json_row(names, rows.row());
  out << (first ? "[]\n" : "\n]\n");
}

/// On a plain journal a reader keeps writers out, so it must not wait for a pager.
void print_through_a_file(Statement& rows, void (*print)(Statement&, std::ostream&)) {
  std::fstream spool(TemporaryFolder().path("rows"),
                     std::ios::in | std::ios::out | std::ios::trunc);
  print(rows, spool);
  if (!spool.seekg(0))
    throw std::runtime_error("cannot keep the rows in a temporary file; see TMPDIR");
  std::cout << spool.rdbuf();
}

struct Query {
  std::string sql;
  std::vector<std::string> settings;
  std::string format = "table";

  std::vector<Option> options() {
    return {{"SQL", &sql, "a SELECT statement, a .sql file, or a name from `shoplab list queries`",
             true},
            {"--set", &settings, "KEY=VALUE: the value of :KEY in the query"},
            {"--format", &format, "", false, {"table", "csv", "json"}}};
  }

  /// SQL has a space or a bracket somewhere, and a name has neither.
  QueryText text(const Catalog& catalog) const {
    if (sql.ends_with(".sql")) return QueryText(read_text_file(sql).text);
    if (sql.find_first_of(" \t\n(*;") != std::string::npos) return QueryText(sql);
    return QueryText(named(catalog.queries, sql, "query").text);
  }

  Exit run(const Context& context) const {
    const QueryText query = text(context.catalog);
    Record given = read_settings(settings);
    const Readable readable = ready_for_questions(context.database, context.catalog);
    Connection db = readable.connect();
    add_schedule_tables(db, context.catalog);
    if (names_schedule_tables(query.sql)) let_views_lead(db);
    // A mistyped name would only give an empty table.
    if (given.has("experiment") && find_named(query.defaults, "experiment") != nullptr)
      given.set("experiment", experiment_named(db, given.text("experiment")));

    UserSql connection = UserSql::interactive(std::move(db));
    Statement rows = prepare_question(connection, query.sql);
    bind_parameters(connection, rows, query, given);
    const auto print = format == "csv" ? print_csv : print_json;
    if (format == "table") {
      std::cout << grid_text(grid_of(rows.all_rows(), false));
    } else if (readable.blocks_writers()) {
      print_through_a_file(rows, print);
    } else {
      print(rows, std::cout);
    }
    return Exit::success;
  }
};

}  // namespace

Command query_command() { return make_command<Query>("query", "Run SQL that reads the database"); }

}  // namespace shoplab
