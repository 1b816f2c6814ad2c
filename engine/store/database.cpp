#include "shoplab/store/database.hpp"

#include <filesystem>
#include <memory>

#include "shoplab/core/error.hpp"
#include "shoplab/store/runs/instance_keys.hpp"
#include "shoplab/store/sqlite/database_file.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;
using Access = Connection::Access;

constexpr const char* larger_cache = "PRAGMA cache_size = -16000";

std::string new_copy(Readable& readable, const std::string& name) {
  if (!readable.scratch) readable.scratch = std::make_shared<TemporaryFolder>();
  return readable.scratch->path(name);
}

/// Nothing where there is no database.
std::optional<Readable> find_readable(const std::string& path, const Migrations& migrations) {
  Readable found{behind_links(path)};
  if (!has_content(found.file)) return std::nullopt;
  if (const auto access = reading_access(found.file)) {
    found.access = *access;
  } else {
    const std::string copy = new_copy(found, "recovered.sqlite");
    for (const std::string suffix : {"", "-wal"}) {
      fs::copy_file(found.file + suffix, copy + suffix);
      fs::permissions(copy + suffix, fs::perms::owner_read | fs::perms::owner_write);
    }
    Connection(copy, Access::write).set_journal_mode("DELETE");
    found.file = copy;
  }

  // Only a connection that may write can undo the half of a transaction that a crash left.
  const bool recovers = has_content(found.file + "-journal") && !obstacle_to_writing(found.file);
  const Connection db(found.file, recovers ? Access::write : found.access);
  const int version = format_of(db, path, migrations);
  if (version == 0) return std::nullopt;
  if (!is_current(db, version, migrations)) {
    found.file = new_copy(found, "migrated.sqlite");
    found.access = Access::read_immutable;
    db.prepare("VACUUM INTO ?").with(found.file).run();
    migrate(Connection(found.file, Access::write), path, migrations);
  }
  return found;
}

Readable require_readable(const std::string& path, const Migrations& migrations) {
  if (auto found = find_readable(path, migrations)) return std::move(*found);
  throw InputError(
      {path}, "there is no database here yet; `shoplab run` makes one, and --db names another");
}

}  // namespace

Connection Readable::connect() const {
  Connection db(file, access);
  db.execute(larger_cache);
  return db;
}

bool Readable::blocks_writers() const {
  return !scratch && access == Access::read &&
         connect().prepare("PRAGMA journal_mode").first_value() != Value("wal");
}

Readable Readable::private_copy() const {
  Readable copy{.file = {}, .access = Access::read_immutable};
  copy.file = new_copy(copy, "copy.sqlite");
  const Connection target(copy.file, Access::write);
  target.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
  connect().copy_to(target);
  return copy;
}

Readable ready_for_questions(const std::string& path, const Catalog& catalog) {
  Readable readable = require_readable(path, released_migrations());
  if (readable.scratch) identify_instances(Connection(readable.file, Access::write), catalog);
  return readable;
}

Connection open_for_writing(const std::string& path, bool for_a_cluster,
                            const Migrations& migrations) {
  const std::string file = behind_links(path);
  std::error_code reported_below;
  fs::create_directories(fs::absolute(file).parent_path(), reported_below);
  if (const auto obstacle = obstacle_to_writing(file)) {
    throw InputError({path}, "cannot write to " + (*obstacle == path ? "this file" : *obstacle) +
                                 "; allow that, or choose another database with --db");
  }

  Connection db(path, Access::write);
  const int version = format_of(db, path, migrations);
  if (for_a_cluster || !is_on_a_local_disk(file)) {
    db.set_journal_mode("DELETE");
  } else {
    // With a write-ahead log, NORMAL survives any crash of the program. A power cut can lose the
    // last commits, but leaves the database sound.
    db.set_journal_mode("WAL");
    db.execute("PRAGMA synchronous = NORMAL");
  }
  db.execute(larger_cache);
  if (!is_current(db, version, migrations)) migrate(db, path, migrations);
  return db;
}

Connection open_for_reading(const std::string& path, const Migrations& migrations) {
  return require_readable(path, migrations).connect();
}

void attach_for_reading(const Connection& db, const std::string& path, std::string_view name,
                        const Migrations& migrations) {
  const Readable readable = require_readable(path, migrations);
  db.attach(readable.file, readable.access, name);
}

Connection open_or_empty(const std::string& path) {
  const auto readable = find_readable(path, released_migrations());
  return readable ? readable->connect() : empty_database();
}

Connection empty_database() {
  Connection db = Connection::in_memory();
  migrate(db, "memory", released_migrations());
  return db;
}

}  // namespace shoplab
