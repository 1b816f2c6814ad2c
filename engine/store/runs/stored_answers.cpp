#include "shoplab/store/runs/stored_answers.hpp"

#include "shoplab/core/json.hpp"
#include "shoplab/store/runs/columns.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {

AnswerReader::AnswerReader(const Connection& db)
    : run_(db.prepare(store_sql("stored-answer"))),
      gains_(db.prepare("SELECT json_extract(value, '$[0]'), json_extract(value, '$[1]'),"
                        " json_extract(value, '$[2]') FROM json_each(nullif(?, ''))")) {}

std::optional<StoredAnswer> AnswerReader::read(const RunKey& key) {
  if (!run_.with(key.source_id, key.number, key.configuration_id, key.seed).step())
    return std::nullopt;
  Columns next(run_);
  StoredAnswer answer{.outcome = {.status = Status::ok,
                                  .stop_reason = next.text(),
                                  .lower_bound = next.exact(),
                                  .extras = next.record(),
                                  .cpu_seconds = next.number().value_or(0),
                                  .wall_seconds = next.number().value_or(0),
                                  .schedule = next.text(),
                                  .static_plan = next.text(),
                                  .over_budget = next.integer() == 1,
                                  .startup_seconds = next.number(),
                                  .environment = next.text(),
                                  .is_thinned = next.integer() == 1}};
  for (gains_.with(next.text()); gains_.step();)
    answer.outcome.trace.push_back(
        {gains_.integer(0), gains_.number(1).value_or(0), gains_.integer(2)});
  answer.has_mixed_extras = next.integer() == 1;
  answer.provenance = {next.text(), next.text(),  next.text(),
                       next.text(), next.small(), next.text()};
  answer.started_at = next.text();
  run_.reset();
  return answer;
}

std::vector<Record> stored_checkers(const Connection& db) {
  std::vector<Record> checkers;
  for (Statement rows = db.prepare("SELECT checker FROM configurations WHERE checker NOT NULL"
                                   " GROUP BY checker ORDER BY max(id) DESC");
       rows.step();)
    checkers.push_back(record_from_json(rows.text(0)));
  return checkers;
}

}  // namespace shoplab
