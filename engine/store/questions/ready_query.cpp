#include "shoplab/store/questions/ready_query.hpp"

#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sqlite/expression.hpp"

namespace shoplab {
namespace {

Value typed(std::string_view text) {
  if (const auto integer = parse_integer(text); integer && !contains(text, '.')) return *integer;
  if (const auto real = parse_real(text)) return *real;
  return std::string(text);
}

void require_choices(UserSql& sql, const QueryText& query, const Record& given) {
  for (const auto& [name, select] : query.choices) {
    if (!given.has(name)) continue;
    Statement rows = sql.prepare(to_text(select));
    for (int index = 0; const std::string& other : rows.parameter_names())
      rows.bind(++index, given[other]);
    const Words valid = rows.first_column();
    if (!contains(valid, given.text(name)))
      throw InputError(unknown_name("value of " + name + ":", given.text(name), valid));
  }
}

}  // namespace

QueryText::QueryText(std::string_view text) : sql(text) {
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with("--")) break;
    const std::string_view comment = trim(line.substr(2));
    const auto words = split(comment, ' ');
    if (comment.starts_with(':') && words.size() > 3 && words[1] == "IN" && words[2] == "SELECT") {
      choices.set(words[0].substr(1), std::string(comment.substr(comment.find(" IN ") + 4)));
    } else if (comment.starts_with(':')) {
      defaults.set(words[0].substr(1),
                   words.size() > 2 && words[1] == "=" ? typed(words[2]) : Value());
    } else {
      summary.append(summary.empty() ? "" : " ").append(comment);
    }
  }
}

const std::vector<PublicTable>& public_tables() {
  static const std::vector<PublicTable> tables = [] {
    const Catalog none;
    const Connection db = empty_database();
    add_schedule_tables(db, none);
    std::vector<PublicTable> all;
    for (const std::string name :
         {"results", "scores", "instances", "traces", "fronts", "method_factors", "operations",
          "instance_operations", "instance_jobs"})
      all.push_back({name, db.prepare("SELECT * FROM " + name).column_names()});
    return all;
  }();
  return tables;
}

Statement prepare_question(UserSql& sql, std::string_view text) {
  Words columns;
  for (const PublicTable& table : public_tables()) {
    if (!has_word(text, table.name)) continue;
    for (const std::string& column : table.columns) add_once(columns, column);
  }
  try {
    return prepare_with_hints(sql, text, columns.empty() ? view_columns() : columns);
  } catch (const InputError& error) {
    constexpr std::string_view marker = "no such table: ";
    const auto at = error.cause().find(marker);
    if (at == std::string::npos) throw;
    throw InputError(
        unknown_name("table", error.cause().substr(at + marker.size()), names_of(public_tables())));
  }
}

void bind_parameters(UserSql& sql, Statement& statement, const QueryText& query, Record given) {
  if (given.has("run_id") && find_named(query.defaults, "run_id") != nullptr) {
    const StoredRun run = find_run(sql.connection(), given.text("run_id"));
    given.set("run_id", run.id);
    if (!run.outcome.metrics && has_word(query.sql, "operations"))
      throw InputError("this run has no schedule that shoplab has checked");
    if (places_of(sql.connection(), given.text("run_id")).rows.empty())
      throw InputError(
          "no experiment has this run any more, so SQL does not see it; `shoplab show` does");
  }
  const std::vector<std::string> names = statement.parameter_names();
  for (const Field& field : given) {
    if (!contains(names, field.name))
      throw InputError(unknown_name("parameter", field.name, names));
  }
  for (int index = 1; const std::string& name : names) {
    const Value& fallback = query.defaults[name];
    if (!given.has(name) && is_null(fallback))
      throw InputError(fmt::format("the query needs --set {}=VALUE", name));
    // A label such as 010 must stay as it is, and so must an id such as 12e45.
    const bool is_text = name == "run_id" || name == "instance_key" ||
                         (find_named(query.defaults, name) != nullptr && !as_number(fallback));
    const Value value = !given.has(name) ? fallback
                        : is_text        ? given[name]
                                         : typed(given.text(name));
    if (as_number(fallback) && !as_number(value))
      throw InputError(fmt::format("{} must be a number, not {}", name, in_quotes(to_text(value))));
    statement.bind(index++, value);
  }
  require_choices(sql, query, given);
}

}  // namespace shoplab
