#include "shoplab/store/run_index.hpp"

namespace shoplab {

RunIndex::RunIndex(const Connection& db)
    : find_source_(db.prepare("SELECT id FROM sources WHERE key = ?")),
      find_configuration_(db.prepare("SELECT id FROM configurations WHERE key = ?")),
      find_run_(db.prepare("SELECT status FROM runs WHERE (source_id, number, configuration_id, "
                           "seed) = (?, ?, ?, ?)")) {}

std::int64_t RunIndex::source_id(const std::string& key) {
  return find_source_.with(key).first_integer().value_or(0);
}

std::int64_t RunIndex::configuration_id(const std::string& key) {
  return find_configuration_.with(key).first_integer().value_or(0);
}

Status RunIndex::status(const RunKey& key) {
  const Value status =
      find_run_.with(key.source_id, key.number, key.configuration_id, key.seed).first_value();
  return is_null(status) ? Status::pending : status_named(to_text(status));
}

}  // namespace shoplab
