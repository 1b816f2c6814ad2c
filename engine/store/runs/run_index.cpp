#include "shoplab/store/runs/run_index.hpp"

namespace shoplab {

RunIndex::RunIndex(const Connection& db)
    : find_source_(db.prepare("SELECT id FROM sources WHERE key = ?")),
      find_configuration_(db.prepare("SELECT id FROM configurations WHERE key = ?")),
      find_last_number_(db.prepare("SELECT max(number) FROM runs WHERE source_id = ?")),
      // In format 1 a wrong published bound failed a run, and its schedule was not kept.
      find_runs_(db.prepare(
          "SELECT configuration_id, seed, status FROM runs WHERE source_id = ? AND number = ?"
          " AND (status <> 'failed' OR stop_reason NOT LIKE 'the value % published lower bound "
          "%')")),
      find_schedule_(
          db.prepare("SELECT schedule FROM runs JOIN solutions ON id = solution_id"
                     " WHERE (source_id, number, configuration_id, seed) = (?, ?, ?, ?)")),
      find_value_(db.prepare("SELECT value FROM runs WHERE (source_id, number, configuration_id, "
                             "seed) = (?, ?, ?, ?)")) {}

std::optional<double> RunIndex::value(const RunKey& key) {
  return as_number(
      find_value_.with(key.source_id, key.number, key.configuration_id, key.seed).first_value());
}

std::string RunIndex::packed_schedule(const RunKey& key) {
  find_schedule_.with(key.source_id, key.number, key.configuration_id, key.seed);
  std::string bytes(find_schedule_.step() ? find_schedule_.text(0) : "");
  find_schedule_.reset();
  return bytes;
}

std::int64_t RunIndex::source_id(const std::string& key) {
  return find_source_.with(key).first_integer().value_or(0);
}

std::int64_t RunIndex::configuration_id(const std::string& key) {
  return find_configuration_.with(key).first_integer().value_or(0);
}

Status RunIndex::status(const RunKey& key) {
  const bool same_source = loaded_ && loaded_->source_id == key.source_id;
  if (!same_source)
    last_number_ = find_last_number_.with(key.source_id).first_integer().value_or(0);
  if (!same_source || loaded_->number != key.number) {
    loaded_ = key;
    statuses_.clear();
    for (find_runs_.with(key.source_id, key.number);
         key.number <= last_number_ && find_runs_.step();) {
      statuses_[{find_runs_.integer(0), find_runs_.integer(1)}] = status_named(find_runs_.text(2));
    }
  }
  const auto found = statuses_.find({key.configuration_id, key.seed});
  return found != statuses_.end() ? found->second : Status::pending;
}

}  // namespace shoplab
