#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/report/data_report.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/expression.hpp"

namespace shoplab {
namespace {

// These two print each row as it comes, so a result of any size needs no memory.

void print_csv(Statement& rows) {
  const std::vector<std::string> names = rows.column_names();
  std::cout << csv_line(std::vector<Value>(names.begin(), names.end()));
  while (std::cout && rows.step()) std::cout << csv_line(rows.row());
}

void print_json(Statement& rows) {
  const std::vector<std::string> names = rows.column_names();
  bool first = true;
  for (; std::cout && rows.step(); first = false)
    std::cout << (first ? "[\n  " : ",\n  ") << json_row(names, rows.row());
  std::cout << (first ? "[]\n" : "\n]\n");
}

struct Query {
  std::string sql;
  std::string format = "table";

  std::vector<Option> options() {
    return {{"SQL", &sql, "a SELECT statement; the views are `results` and `scores`", true},
            {"--format", &format, "", false, {"table", "csv", "json"}}};
  }

  Exit run(const Context& context) const {
    UserSql connection = UserSql::interactive(open_for_reading(context.database));
    Statement rows = prepare_with_hints(connection, sql, view_columns());
    if (format == "csv") {
      print_csv(rows);
    } else if (format == "json") {
      print_json(rows);
    } else {
      std::cout << grid_text(grid_of(rows.all_rows(), false));
    }
    return Exit::success;
  }
};

}  // namespace

Command query_command() { return make_command<Query>("query", "Run SQL that reads the database"); }

}  // namespace shoplab
