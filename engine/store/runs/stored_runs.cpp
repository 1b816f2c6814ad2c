#include "shoplab/store/runs/stored_runs.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <memory>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/runs/columns.hpp"
#include "shoplab/store/runs/front_json.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

Statement row_by_id(const Connection& db, std::string_view columns, std::string_view table,
                    std::int64_t id) {
  Statement row = db.prepare(fmt::format("SELECT {} FROM {} WHERE id = ?", columns, table));
  if (!row.with(id).step())
    throw StoreError("the database is damaged", fmt::format("{} has no row {}", table, id));
  return row;
}

Goal next_goal(Columns& next) {
  const std::string name = next.text();
  const bool is_checkers = next.integer() == 1;
  const bool maximises = next.integer() == 1;
  std::vector<Aim> aims = aims_from_json(next.text());
  const std::string pursued = next.text();
  if (!aims.empty())
    return Goal(std::move(aims)).pursuing(pursued.empty() ? std::nullopt : std::optional(pursued));
  return is_checkers ? Goal(name, maximises) : named(all_objectives, name, "objective").objective;
}

Scenario next_scenario(Columns& next) {
  const std::string kind = next.text();
  const Record params = next.record();
  return kind.empty() ? Scenario() : Scenario(named(scenario_kinds(), kind, "scenario"), params);
}

Configuration read_configuration(const Connection& db, std::int64_t id) {
  const Statement row = row_by_id(db,
                                  "key, method, revision, params, objective, has_own_objective, "
                                  "maximises, coalesce(aims, '{}'), pursued, budget,"
                                  " scenario, coalesce(breakdown, '{}'), coalesce(checker, '{}')",
                                  "configurations", id);
  Columns next(row);
  return {next.text(),         next.text(),     next.small(),
          next.record(),       next_goal(next), budget_from(next.record()),
          next_scenario(next), next.record()};
}

}  // namespace

Source stored_source(const Connection& db, std::int64_t id) {
  const Statement row = row_by_id(db,
                                  "key, generator, revision, params, stream, content, "
                                  "coalesce(amendments, '{}'), amendment_seed, due_factor",
                                  "sources", id);
  Columns next(row);
  Source source{next.text(),    next.text(), next.small(),  next.record(),
                next.integer(), next.text(), next.record(), next.optional_integer()};
  if (const auto due_factor = next.number()) source.amendments.set("due_factor", *due_factor);
  return source;
}

const StoredRun& RunReader::read_run(const Statement& row) {
  Columns next(row);
  run_.id = next.text();
  if (const std::int64_t id = next.integer(); id != source_id_) {
    run_.source = stored_source(*db_, id);
    source_id_ = id;
  }
  run_.number = next.small();
  const auto [known, is_new] = configurations_.try_emplace(next.integer());
  if (is_new) known->second = read_configuration(*db_, known->first);
  run_.configuration = known->second;
  run_.seed = next.small();
  Record fractions;
  run_.outcome = {status_named(next.text()),
                  next.text(),
                  next.exact(),
                  next.metrics(fractions),
                  next.exact(),
                  next.record(),
                  next.number().value_or(0),
                  next.number().value_or(0),
                  next.text(),
                  next.text()};
  run_.outcome.over_budget = next.integer() == 1;
  run_.is_quoted = next.integer() == 1;
  run_.outcome.environment = next.text();
  run_.outcome.front = front_from_json(next.text());
  if (run_.outcome.status != Status::ok || run_.is_quoted ||
      unpack_raw_instance(run_.source.content))
    run_.outcome.metrics.reset();
  if (run_.outcome.metrics) run_.outcome.fractions = std::move(fractions);
  run_.provenance = {next.text(), next.text(), next.text(), next.text(), next.small(), next.text()};
  run_.started_at = next.text();
  run_.spec_path = next.text();
  return run_;
}

const StoredRun* RunReader::at(const RunKey& key) {
  if (!by_key_)
    by_key_ =
        db_->prepare(store_sql("stored-runs") +
                     "WHERE (r.source_id, r.number, r.configuration_id, r.seed) = (?, ?, ?, ?)");
  const bool is_stored =
      by_key_->with(key.source_id, key.number, key.configuration_id, key.seed).step();
  const StoredRun* run = is_stored ? &read_run(*by_key_) : nullptr;
  by_key_->reset();
  return run;
}

std::string id_text(std::int64_t id) {
  return fmt::format("{:016x}", static_cast<std::uint64_t>(id));
}

std::optional<std::int64_t> id_in(std::string_view text) {
  std::uint64_t id = 0;
  const char* const end = std::to_address(text.end());
  if (text.size() != 16 || std::from_chars(std::to_address(text.begin()), end, id, 16).ptr != end)
    return std::nullopt;
  return static_cast<std::int64_t>(id);
}

StoredRun find_run(const Connection& db, std::string_view id) {
  const std::string prefix = lower_case(trim(id));
  if (prefix.empty() || prefix.size() > 16 ||
      prefix.find_first_not_of("0123456789abcdef") != std::string::npos) {
    throw InputError(fmt::format("{} is not a run id; take one from the run_id column of `results`",
                                 in_quotes(id)));
  }
  Statement rows = db.prepare(store_sql("stored-runs") + "WHERE r.run_id BETWEEN ? AND ?");
  const auto filled_with = [&](char digit) {
    return id_in(prefix + std::string(16 - prefix.size(), digit));
  };
  if (!rows.with(filled_with('0'), filled_with('f')).step()) {
    const bool planned = db.prepare("SELECT 1 FROM planned_runs WHERE run_id BETWEEN ? AND ?")
                             .with(filled_with('0'), filled_with('f'))
                             .step();
    throw InputError(planned ? fmt::format("run {} is pending; `shoplab run` computes it", prefix)
                             : fmt::format("no run has an id that starts with {}", prefix));
  }
  StoredRun run = RunReader(db).read_run(rows);
  if (rows.step())
    throw InputError(fmt::format("several runs start with {}; give more of the id", prefix));
  return run;
}

Rows places_of(const Connection& db, const std::string& run_id) {
  return db.prepare(store_sql("run-places")).with(id_in(run_id)).all_rows();
}

Rows trace_of(const Connection& db, const StoredRun& run) {
  return db.prepare(store_sql("run-trace"))
      .with(run.source.key, run.number, run.configuration.key, run.seed)
      .all_rows();
}

void for_each_ok_run(const Connection& db, const std::optional<std::string>& experiment,
                     const std::function<void(const StoredRun&)>& visit) {
  Statement rows = db.prepare(store_sql("stored-runs") +
                              "WHERE r.status = 'ok' AND (?1 IS NULL OR r.run_id IN"
                              " (SELECT run_id FROM planned_runs WHERE experiment_id = ?1))"
                              " ORDER BY r.source_id, r.number");
  rows.with(experiment ? std::optional(find_experiment(db, *experiment).id) : std::nullopt);
  RunReader reader(db);
  while (rows.step()) visit(reader.read_run(rows));
}

std::vector<std::string> structural_faults(const Connection& db) {
  Statement rows = db.prepare(
      "SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok' UNION ALL"
      " SELECT count(*) || ' rows of ' || \"table\" || ' refer to missing rows of ' || parent"
      " FROM pragma_foreign_key_check GROUP BY \"table\", parent");
  return rows.first_column();
}

}  // namespace shoplab
