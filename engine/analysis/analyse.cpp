#include "shoplab/analysis/analyse.hpp"

#include <algorithm>
#include <utility>

#include "shoplab/analysis/defaults.hpp"
#include "shoplab/analysis/table_builder.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab {
namespace {

bool mentions(std::string_view sql, std::string_view word) {
  return lower_case(sql).find(word) != std::string::npos;
}
bool is_timing(std::string_view sql) { return mentions(sql, "_seconds"); }

void drop_timings(std::vector<TableSpec>& tables) {
  for (TableSpec& table : tables) {
    std::erase_if(table.show, [](const Measure& measure) { return is_timing(measure.sql); });
    std::erase_if(table.published, [&](const PublishedRow& row) {
      return find_named(table.show, row.measure.text) == nullptr;
    });
  }
  std::erase_if(tables, [](const TableSpec& table) {
    return table.sql ? is_timing(table.sql->text) : table.show.empty();
  });
}

Copies copies_for(const ReportSpec& spec) {
  Copies copies;
  const auto note = [&](const Placed& sql) {
    copies = {true, copies.scores || mentions(sql.text, "scores")};
  };
  for (const ClaimSpec& claim : spec.claims) note(claim.sql);
  for (const TableSpec& table : spec.tables) {
    if (table.sql) note(*table.sql);
  }
  return copies;
}

std::vector<Shortfall> find_shortfalls(UserSql& sql, const std::vector<std::string>& methods) {
  Statement rows = sql.prepare(
      "SELECT method, status, count(*), min(stop_reason) FROM results WHERE status <> 'ok' GROUP "
      "BY method, status");
  std::vector<Shortfall> shortfalls;
  while (rows.step()) {
    shortfalls.push_back({std::string(rows.text(0)), status_named(rows.text(1)), rows.integer(2),
                          std::string(rows.text(3))});
  }
  std::ranges::stable_sort(shortfalls, {}, [&](const Shortfall& shortfall) {
    return std::ranges::find(methods, shortfall.method);
  });
  return shortfalls;
}

std::vector<std::string> methods_with_ok_runs(UserSql& sql, const Report& report) {
  if (report.shortfalls.empty()) return report.methods;
  Statement rows = sql.prepare("SELECT DISTINCT method FROM results WHERE status = 'ok'");
  std::vector<std::string> labels;
  while (rows.step()) labels.emplace_back(rows.text(0));
  return labels;
}

/// A verdict on part of a study would not be the study's verdict.
Claim judge_claim(UserSql& sql, const ClaimSpec& spec, bool complete) {
  Claim claim{spec};
  if (!complete) return claim;
  claim.measured = located(spec.sql.where, [&]() -> std::optional<double> {
    Statement rows = sql.prepare(spec.sql.text);
    const Value value = rows.step() ? rows.value(0) : Value();
    if (std::holds_alternative<std::string>(value)) {
      throw InputError("a claim's SQL must give a number, not " + in_quotes(to_text(value)));
    }
    if (!is_null(value) && rows.step())
      throw InputError("a claim's SQL must give one value, but gives several rows");
    return as_number(value);
  });
  if (!claim.measured) return claim;
  const bool holds = *claim.measured >= spec.at_least.value_or(*claim.measured) &&
                     *claim.measured <= spec.at_most.value_or(*claim.measured);
  claim.verdict = holds ? ClaimVerdict::reproduced : ClaimVerdict::differs;
  return claim;
}

Table table_from_sql(UserSql& sql, const TableSpec& spec, const Placed& query, bool complete) {
  constexpr std::size_t most_rows = 100'000;
  Table table{spec.title};
  table.content = located(query.where, [&] {
    Statement statement = sql.prepare(query.text);
    Rows rows{statement.column_names()};
    while (statement.step()) {
      if (rows.rows.size() == most_rows)
        throw InputError("the SQL was stopped because it gives more than " +
                         counted(most_rows, "row"));
      rows.rows.push_back(statement.row());
    }
    return rows;
  });
  if (!spec.note.empty()) table.notes.push_back(spec.note);
  if (!complete)
    table.notes.emplace_back("Some runs are not ok, so this may rest on part of the study.");
  return table;
}

std::vector<Table> make_tables(UserSql& sql, const std::vector<TableSpec>& specs,
                               const Report& report) {
  const std::vector<std::string> finished = methods_with_ok_runs(sql, report);
  Expressions expressions;
  std::vector<TableBuilder> builders;
  for (const TableSpec& spec : specs) {
    if (!spec.sql)
      builders.emplace_back(spec, Contest(spec.scope, report.methods, finished, expressions),
                            expressions);
  }
  for_each_instance(sql, report.methods, expressions, [&](const InstanceRuns& instance) {
    for (TableBuilder& builder : builders) builder.add(instance);
  });

  std::vector<Table> tables;
  auto builder = builders.begin();
  for (const TableSpec& spec : specs) {
    tables.push_back(spec.sql ? table_from_sql(sql, spec, *spec.sql, report.shortfalls.empty())
                              : (builder++)->table());
  }
  return tables;
}

}  // namespace

Report analyse(const std::string& database, const std::string& experiment,
               const AnalysisOptions& options) {
  Connection db = open_for_reading(database);
  db.execute("BEGIN");
  const StoredExperiment stored = find_experiment(db, experiment);
  ReportSpec spec = read_report_spec(parse_yaml(stored.spec));
  if (spec.tables.empty()) spec.tables = default_tables(stored);
  if (!options.timings) drop_timings(spec.tables);
  UserSql sql = narrow_to(std::move(db), stored, copies_for(spec));

  Report report{.experiment = stored.name,
                .description = spec.description,
                .objective = stored.objective,
                .instances = stored.instances,
                .planned_runs = stored.runs,
                .methods = stored.methods,
                .shortfalls = find_shortfalls(sql, stored.methods)};
  for (const ClaimSpec& claim : spec.claims) {
    report.claims.push_back(judge_claim(sql, claim, report.runs_with(Status::pending) == 0));
    if (!options.timings && is_timing(claim.sql.text)) report.claims.back().measured.reset();
  }
  report.tables = make_tables(sql, spec.tables, report);
  return report;
}

}  // namespace shoplab
