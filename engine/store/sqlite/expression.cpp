#include "shoplab/store/sqlite/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <memory>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

std::string select(std::string_view expression, const std::vector<std::string>& names) {
  std::vector<std::string> columns;
  for (const std::string& name : names) {
    columns.push_back(fmt::format("?{} AS {}", columns.size() + 1, sql_name(name)));
  }
  // The line break ends any comment in the expression.
  return fmt::format("SELECT ({}\n) FROM (SELECT {})", expression, join(columns, ", "));
}

/// Takes a word, an operator, a quoted text, a comment or any one character off the start.
std::string_view next_token(std::string_view& sql) {
  const auto through = [&](std::string_view end) {
    const auto at = sql.find(end, 1);
    return at == std::string_view::npos ? sql.size() : at + end.size();
  };
  const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  std::size_t size = std::ranges::find_if_not(sql, in_word) - sql.begin();
  if (sql[0] == '\'' || sql[0] == '"') size = through(sql.substr(0, 1));
  if (sql[0] == '<' || sql[0] == '>' || sql.starts_with("->"))
    size = sql.find_first_not_of("<>=", 1);
  if (sql.starts_with("--")) size = through("\n");
  if (sql.starts_with("/*")) size = through("*/");
  const std::string_view token = sql.substr(0, std::max<std::size_t>(size, 1));
  sql.remove_prefix(token.size());
  return token;
}

/// SQL takes `3 < jobs < 6` as `(3 < jobs) < 6`, which is always true.
void refuse_chained_comparisons(std::string_view sql) {
  static const Words comparisons{"<", "<=", ">", ">="};
  static const Words separators{",",    "=",     "<>",   "is",     "and",   "or",
                                "case", "when",  "then", "else",   "end",   "from",
                                "on",   "where", "by",   "having", "select"};
  std::vector<bool> compared{false};  // within each open bracket, since the last separator
  while (!sql.empty()) {
    const std::string token = lower_case(next_token(sql));
    if (token == "(") compared.push_back(false);
    if (token == ")" && compared.size() > 1) compared.pop_back();
    if (contains(separators, token)) compared.back() = false;
    if (!contains(comparisons, token)) continue;
    if (compared.back())
      throw InputError(
          "in the SQL: comparisons do not chain; for 3 < x < 6, write 3 < x AND x < 6");
    compared.back() = true;
  }
}

}  // namespace

Expression::Expression(std::string_view sql, std::vector<std::string> names)
    : names_(std::move(names)),
      sql_(UserSql::for_spec(Connection::in_memory(), 0)),
      statement_(prepare_with_hints(sql_, select(sql, names_), names_)) {}

Value Expression::evaluate(const Record& values) {
  sql_.renew();
  for (int i = 0; i < std::ssize(names_); ++i) statement_.bind(i + 1, values[names_[i]]);
  return statement_.first_value();
}

std::function<bool(const Record&)> condition_of(std::string sql) {
  return [sql = std::move(sql),
          expression = std::shared_ptr<Expression>()](const Record& values) mutable {
    if (!expression)
      expression =
          std::make_shared<Expression>(fmt::format("({}\n) IS TRUE", sql), names_of(values));
    return as_number(expression->evaluate(values)) == 1;
  };
}

Statement prepare_with_hints(UserSql& connection, std::string_view sql,
                             const std::vector<std::string>& names) {
  refuse_chained_comparisons(sql);
  try {
    return connection.prepare(sql);
  } catch (const InputError& error) {
    if (error.cause().ends_with("row value misused")) {
      throw InputError(
          "in the SQL: a comma stands where one value should be; write 0.5 and 1000, not 0,5 and "
          "1,000");
    }
    constexpr std::string_view marker = "no such column: ";
    const auto at = error.cause().find(marker);
    if (at == std::string::npos) throw;
    std::string column = error.cause().substr(at + marker.size());
    if (column.starts_with('"')) column = column.substr(1, column.find('"', 1) - 1);
    if (contains(names, column)) throw;
    throw InputError(unknown_name("column", column, names) +
                     " (text in SQL goes in 'single quotes')");
  }
}

}  // namespace shoplab
