#include "shoplab/store/experiments.hpp"

#include <fmt/format.h>

#include <utility>

#include "shoplab/catalog/goal.hpp"
#include "shoplab/catalog/status.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

void store_derived(const Connection& db, const Rows& derived) {
  db.execute(
      fmt::format("SAVEPOINT derived; CREATE TEMP TABLE derived (run_id TEXT PRIMARY KEY, {})",
                  join(std::span(derived.columns).subspan(1), ", ")));
  Statement insert = db.prepare(fmt::format("INSERT OR IGNORE INTO derived VALUES ({})",
                                            join(Words(derived.columns.size(), "?"), ", ")));
  for (const std::vector<Value>& row : derived.rows) {
    insert.reset();
    for (int index = 0; const Value& cell : row) insert.bind(++index, cell);
    insert.run();
  }
  db.execute("RELEASE derived");
}

}  // namespace

StoredExperiment find_experiment(const Connection& db, const std::string& name) {
  Statement row = db.prepare(
      "SELECT e.id, e.objective, s.path, s.text, e.axes,"
      " (SELECT count(*) FROM planned_instances WHERE experiment_id = e.id),"
      " (SELECT count(*) FROM planned_runs WHERE experiment_id = e.id),"
      " (SELECT avg(best_known NOT NULL) FROM planned_classes WHERE experiment_id = e.id),"
      " (SELECT max(budget <> '{}') FROM planned_runs JOIN configurations AS g ON g.id = "
      "configuration_id"
      "  WHERE experiment_id = e.id AND instance = 0), e.maximises"
      " FROM experiments AS e JOIN specs AS s ON s.id = e.spec_id WHERE e.name = ?");
  if (!row.with(name).step()) {
    throw InputError("in this database: " + unknown_name("experiment", name, experiment_names(db)));
  }
  Words labels;
  std::vector<MethodSetting> settings;
  Statement methods = db.prepare(
      "SELECT label, family, factors, latex, plans_by_budget FROM planned_methods WHERE "
      "experiment_id = ? ORDER BY method");
  for (methods.with(row.integer(0)); methods.step();) {
    settings.push_back({labels.emplace_back(methods.text(0)), std::string(methods.text(1)),
                        record_from_json(methods.text(2)), std::string(methods.text(3)),
                        std::string(methods.text(4))});
  }
  Statement first = db.prepare(
      "SELECT coalesce(checker, '{}'), jobs = 0, coalesce(aims, '{}') FROM planned_runs AS p JOIN "
      "configurations AS g ON "
      "g.id = configuration_id"
      " JOIN planned_instances USING (experiment_id, instance) WHERE experiment_id = ? LIMIT 1");
  const bool has_runs = first.with(row.integer(0)).step();
  const std::vector<Aim> aims = aims_from_json(has_runs ? first.text(2) : "{}");
  return {.id = row.integer(0),
          .name = name,
          .objective = std::string(row.text(1)),
          .spec = {std::string(row.text(2)), std::string(row.text(3))},
          .axes = record_from_json(row.text(4)),
          .methods = std::move(labels),
          .instances = row.integer(5),
          .runs = row.integer(6),
          .some_have_best_known = row.number(7) > 0,
          .all_have_best_known = row.number(7) == 1,
          .has_searches = row.integer(8) == 1,
          .unchecked = db.prepare(store_sql("quoting-methods")).with(row.integer(0)).first_column(),
          .checker = has_runs ? record_from_json(first.text(0)) : Record(),
          .is_raw = has_runs && first.integer(1) == 1,
          .maximises = row.integer(9) == 1 || !aims.empty(),
          .settings = std::move(settings),
          .clairvoyant =
              db.prepare(store_sql("clairvoyant-methods")).with(row.integer(0)).first_column(),
          .changes =
              db.prepare("SELECT 1 FROM (SELECT extras FROM results WHERE experiment = ? LIMIT 100)"
                         " WHERE json_extract(extras, '$.conduct') IN ('plan', 'reacts', 'replan', "
                         "'clairvoyant')")
                  .with(name)
                  .step(),
          .has_warmup =
              db.prepare("SELECT 1 FROM planned_classes JOIN sources ON id = source_id"
                         " WHERE experiment_id = ? AND json_extract(params, '$.warmup') NOT NULL")
                  .with(row.integer(0))
                  .step(),
          .aims = aims};
}

std::vector<InstanceKind> instance_kinds(const Connection& db, const StoredExperiment& experiment) {
  Statement rows = db.prepare(store_sql("instance-kinds"));
  const auto number = [&](int column) { return static_cast<int>(rows.integer(column)); };
  std::vector<InstanceKind> kinds;
  for (rows.with(experiment.id); rows.step();)
    kinds.push_back({std::string(rows.text(3)), number(0), {number(1), number(2)}, number(4) == 1});
  return kinds;
}

std::vector<std::string> stored_factors(const Connection& db, const StoredExperiment& experiment) {
  Statement rows = db.prepare(
      "VALUES ('instance'), ('jobs'), ('stages'), ('machines') UNION SELECT key FROM "
      "planned_classes, json_each(factors) WHERE experiment_id = ?");
  return rows.with(experiment.id).first_column();
}

std::vector<std::vector<Budget>> stored_budgets(const Connection& db,
                                                const StoredExperiment& experiment) {
  Statement rows = db.prepare(
      "SELECT DISTINCT p.method, budget FROM planned_runs AS p JOIN configurations AS g ON g.id = "
      "configuration_id WHERE experiment_id = ? AND replicate = 1");
  std::vector<std::vector<Budget>> budgets(experiment.methods.size());
  for (rows.with(experiment.id); rows.step();)
    budgets.at(rows.integer(0)).push_back(budget_from(record_from_json(rows.text(1))));
  return budgets;
}

bool has_extra(const Connection& db, const StoredExperiment& experiment, const std::string& name) {
  return db
      .prepare("SELECT 1 FROM results, json_each(extras) WHERE experiment = ? AND key = ? LIMIT 1")
      .with(experiment.name, name)
      .step();
}

std::vector<std::string> extra_names(const Connection& db, const StoredExperiment& experiment) {
  Statement names =
      db.prepare("SELECT DISTINCT key FROM results, json_each(extras) WHERE experiment = ?");
  return names.with(experiment.name).first_column();
}

std::vector<std::string> experiment_names(const Connection& db) {
  return db.prepare("SELECT name FROM experiments ORDER BY id").first_column();
}

std::vector<std::string> planned_configurations(const Connection& db) {
  Statement keys = db.prepare(
      "SELECT key FROM configurations WHERE id IN (SELECT configuration_id FROM planned_runs)");
  return keys.first_column();
}

Rows provenance_of(const Connection& db, const StoredExperiment& experiment) {
  return db.prepare(store_sql("provenance")).with(experiment.id).all_rows();
}

Rows experiment_progress(const Connection& db, const std::optional<std::string>& only) {
  std::string counts;
  for (const std::string_view status : status_names)
    counts += fmt::format(", sum(status = '{0}') AS {0}", status);
  return db
      .prepare(fmt::format(
          "SELECT experiment, count(*) AS planned{}, round(total(cpu_seconds), 2) AS cpu_seconds"
          " FROM results WHERE experiment = coalesce(?, experiment) GROUP BY experiment",
          counts))
      .with(only)
      .all_rows();
}

std::vector<std::string> wrong_bounds(const Connection& db,
                                      const std::optional<std::string>& experiment) {
  return db.prepare(store_sql("wrong-bounds")).with(experiment).first_column();
}

const std::vector<std::string>& view_columns() {
  static const std::vector<std::string> names =
      empty_database().prepare("SELECT * FROM scores").column_names();
  return names;
}

std::vector<std::string> reserved_columns() {
  Words names = view_columns();
  std::erase_if(names, [](const std::string& name) {
    return find_named(later_metrics, name) != nullptr ||
           contains(Words{"replan", "clairvoyant", "instance_key"}, name);
  });
  return names;
}

UserSql narrow_to(Connection db, const Catalog& catalog, const StoredExperiment& experiment,
                  Copies copies, const Rows& derived) {
  db.execute("PRAGMA temp.cache_size = -64000");
  const bool has_more = !derived.columns.empty();
  if (has_more) store_derived(db, derived);
  // Temporary objects hide those of the same name in the file.
  const auto hide = [&](std::string_view view, bool copy, const std::string& select,
                        bool widens = false) {
    db.execute(fmt::format(
        "CREATE TEMP {} {} AS\n{}", copy ? "TABLE" : "VIEW", view,
        widens ? fmt::format("SELECT * FROM ({}\n) LEFT JOIN derived USING (run_id)", select)
               : select));
  };
  const auto narrowed = [&](std::string_view view) {
    return fmt::format("{}WHERE e.id = {}", store_sql(view), experiment.id);
  };
  hide("results", copies.results, narrowed("results"), has_more);
  hide("traces", copies.traces, fmt::format("{}AND e.id = {}", store_sql("traces"), experiment.id));
  for (const char* view : {"method_factors", "instances", "fronts"})
    hide(view, copies.unpacks, narrowed(view));
  if (copies.traces) db.execute("CREATE INDEX temp.traces_of_run ON traces (run_id, method)");
  hide("scores", copies.scores, store_sql("scores"), has_more);
  add_schedule_tables(db, catalog, experiment.id);
  const std::int64_t operations =
      copies.unpacks
          ? db.prepare(store_sql("operation-count")).with(experiment.id).first_integer().value_or(0)
          : 0;
  return UserSql::for_spec(std::move(db), experiment.runs + operations / 10);
}

}  // namespace shoplab
