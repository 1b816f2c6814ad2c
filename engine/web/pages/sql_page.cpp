#include <fmt/format.h>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/documents.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/store/questions/ready_query.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/web/pages/page.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

constexpr std::string_view parameter_prefix = "set.";

struct Allowance {
  std::int64_t rows;
  std::size_t bytes;
};
constexpr Allowance on_a_page{1000, std::size_t{4} << 20};
constexpr Allowance in_a_file{1'000'000, std::size_t{256} << 20};

QueryText query_in(const Visit& visit) {
  const Address& address = visit.address();
  if (!address["q"].empty() || address["query"].empty())
    return QueryText(replace_all(address["q"], "\r\n", "\n"));
  return QueryText(named(visit.catalog().queries, address["query"], "query").text);
}

/// A form may still have the fields of the query before.
Record values_for(const Statement& statement, const Address& address) {
  const Words names = statement.parameter_names();
  Record given;
  for (const Field& field : address.starting_with(parameter_prefix)) {
    if (contains(names, field.name)) given.set(field.name, field.value);
  }
  return given;
}

std::string parameter_fields(const Visit& visit, const Statement& statement, const QueryText& query,
                             const Record& given) {
  std::string html;
  for (const std::string& name : statement.parameter_names()) {
    const std::string field = std::string(parameter_prefix) + name;
    if (name != "experiment") {
      html += text_field(name, field, to_text(given[name]), to_text(query.defaults[name]));
      continue;
    }
    Choices experiments;
    for (const std::string& experiment : experiment_names(visit.db()))
      experiments.emplace_back(experiment, experiment);
    html += choice_field(name, field, experiments, to_text(given[name]));
  }
  return html;
}

std::string result_html(Statement& statement, const Address& address) {
  Rows rows{statement.column_names()};
  std::size_t bytes = 0;
  bool is_cut = false;
  while (!is_cut && statement.step()) {
    for (int column = 0; column < statement.columns(); ++column)
      bytes += statement.number(column) ? sizeof(double) : statement.text(column).size();
    is_cut = std::ssize(rows.rows) == on_a_page.rows || bytes > on_a_page.bytes;
    if (!is_cut) rows.rows.push_back(statement.row());
  }
  Address download = address;
  download.path = "/sql.csv";
  const std::string count = counted(std::ssize(rows.rows), "row");
  const auto of_cell = [&](std::size_t row, std::size_t column) {
    const std::string id = rows.columns[column] == "run_id" ? to_text(rows.rows[row][column]) : "";
    return id_in(id) ? address_of_run(id, "").url() : "";
  };
  return fmt::format("<p class=\"links\">{}{}</p>\n",
                     element("span", is_cut ? "The first " + count + "; there are more" : count),
                     link_html(download.url(), "Download as CSV")) +
         grid_html(grid_of(rows, false), {.of_cell = of_cell, .folds = false});
}

std::string reference_html(const Catalog& catalog) {
  std::string tables;
  for (const auto& [name, columns] : public_tables())
    tables += folded(name, element("p", join(columns, ", "), "columns"));
  std::string queries;
  for (const Document& query : catalog.queries) {
    const std::string name(query.name);
    queries +=
        fmt::format("<dt>{}</dt>{}", link_html(Address{"/sql", {{"query", name}}}.url(), name),
                    element("dd", QueryText(query.text).summary));
  }
  return web_template("sql-reference.html", {{"tables", tables}, {"queries", queries}});
}

}  // namespace

Page sql_page(Visit& visit) {
  const QueryText query = query_in(visit);
  Page page{"SQL"};
  std::string fields;
  std::string result;
  try {
    if (!trim(query.sql).empty()) {
      UserSql sql = visit.users_sql(query.sql);
      Statement statement = prepare_question(sql, query.sql);
      const Record given = values_for(statement, visit.address());
      fields = parameter_fields(visit, statement, query, given);
      Words missing = statement.parameter_names();
      std::erase_if(missing, [&](const std::string& name) {
        return given.has(name) || query.defaults.has(name);
      });
      if (missing.empty()) bind_parameters(sql, statement, query, given);
      result = missing.empty()
                   ? result_html(statement, visit.address())
                   : element("p", fmt::format("Give {}, and run it.", in_words(missing)), "note");
    }
  } catch (const InputError& error) {
    result = error_html(error.what());
    page.status = 400;
  }
  page.html = web_template(
      "sql.html",
      {{"sql", html_text(query.sql)},
       {"lines", std::to_string(std::clamp<std::size_t>(split(query.sql, '\n').size() + 1, 6, 18))},
       {"fields", fields},
       {"seconds", std::to_string(Visit::time_for_sql.count())},
       {"result", result},
       {"reference", reference_html(visit.catalog())}});
  return page;
}

Reply csv_reply(Visit& visit) {
  const QueryText query = query_in(visit);
  UserSql sql = visit.users_sql(query.sql);
  Statement rows = prepare_question(sql, query.sql);
  bind_parameters(sql, rows, query, values_for(rows, visit.address()));
  const Words names = rows.column_names();
  std::string text = csv_line(std::vector<Value>(names.begin(), names.end()));
  for (std::int64_t count = 1; rows.step(); ++count) {
    text += csv_line(rows.row());
    if (count > in_a_file.rows || text.size() > in_a_file.bytes)
      throw InputError(fmt::format(
          "a download has at most {} and {} MB; `shoplab query --format csv` has no limit",
          counted(in_a_file.rows, "row"), in_a_file.bytes >> 20));
  }
  return {200, "text/csv", std::move(text), "query.csv"};
}

}  // namespace shoplab
