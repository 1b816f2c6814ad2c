#include "shoplab/store/database.hpp"

#include <fmt/core.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> store_sql();
}

namespace {

namespace fs = std::filesystem;

/// 0 for a database with nothing in it.
int checked_version(const Connection& db, const std::string& path) {
  try {
    Statement header = db.prepare(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)"
        " FROM pragma_application_id, pragma_user_version");
    header.step();
    const std::int64_t version = header.integer(1);
    if (header.integer(0) == 0 && version == 0 && header.integer(2) == 0) return 0;
    if (header.integer(0) != application_id || version < 1) {
      throw InputError({path}, "this is another program's database; choose a new file with --db");
    }
    if (version > format_version) {
      throw InputError({path}, fmt::format("a newer shoplab wrote this database (format {}; this "
                                           "one reads up to {}); upgrade shoplab",
                                           version, format_version));
    }
    return static_cast<int>(version);
  } catch (const StoreError& error) {
    const std::string_view cause = error.what();
    throw InputError({path}, fmt::format("cannot be read as a shoplab database: {}",
                                         cause.substr(cause.rfind(": ") + 2)));
  }
}

/// Applies the schema files after `version`. Views hold no data, so they are simply made anew.
void migrate(const Connection& db, int version) {
  const std::array views{"results", "scores", "traces"};
  for (const char* view : views) db.execute(fmt::format("DROP VIEW IF EXISTS {}", view));
  while (version < format_version) db.execute(store_sql(fmt::format("schema-{}", ++version)));
  for (const char* view : views) {
    db.execute(fmt::format("CREATE VIEW {} AS\n{}", view, store_sql(view)));
  }
  db.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id,
                         format_version));
}

bool is_on_a_network(const std::string& path) {
  // NFS, SMB, CIFS, SMB2, Lustre, GPFS, BeeGFS, Ceph and AFS, as statfs(2) names them.
  constexpr std::array<std::uint32_t, 9> kinds{0x6969,     0x517B,     0xFF534D42,
                                               0xFE534D42, 0x0BD00BD0, 0x47504653,
                                               0x19830326, 0x00C36400, 0x5346414F};
  struct statfs system {};
  return statfs(path.c_str(), &system) == 0 &&
         contains(kinds, static_cast<std::uint32_t>(system.f_type));
}

bool folder_is_writable(const std::string& path) {
  return access(fs::absolute(path).parent_path().c_str(), W_OK) == 0;
}

}  // namespace

Connection open_for_writing(const std::string& path, bool for_a_cluster) {
  std::error_code reported_below;
  fs::create_directories(fs::absolute(path).parent_path(), reported_below);
  if (!folder_is_writable(path) || (database_exists(path) && access(path.c_str(), W_OK) != 0)) {
    throw InputError({path}, "cannot write to this file or its folder; choose another with --db");
  }
  Connection db(path, Connection::Access::write);
  const int version = checked_version(db, path);
  // With a write-ahead log, NORMAL survives any crash of the program. A power cut can lose the last
  // commits, but leaves the database sound.
  db.execute(for_a_cluster || is_on_a_network(path)
                 ? "PRAGMA journal_mode = DELETE"
                 : "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  db.execute("PRAGMA cache_size = -16000");
  if (version < format_version) {
    Transaction transaction(db);
    migrate(db, checked_version(db, path));  // another process may have been faster
    transaction.commit();
  }
  return db;
}

Connection open_for_reading(const std::string& path) {
  constexpr std::string_view nothing =
      "there is no database here yet; `shoplab run` makes one, and --db names another";
  if (!database_exists(path)) throw InputError({path}, nothing);
  // Only a connection that may write can undo the half of a transaction that a crash left.
  if (database_exists(path + "-journal") && folder_is_writable(path))
    checked_version(Connection(path, Connection::Access::write), path);
  // A reader normally makes a side file. Where it cannot, no writer can be at work either.
  const bool frozen = !folder_is_writable(path) && !database_exists(path + "-wal");
  Connection db(path, frozen ? Connection::Access::read_immutable : Connection::Access::read);
  const int version = checked_version(db, path);
  if (version == 0) throw InputError({path}, nothing);
  if (version < format_version) open_for_writing(path);
  db.execute("PRAGMA cache_size = -16000");
  return db;
}

Connection open_or_empty(const std::string& path) {
  const bool has_schema = database_exists(path) &&
                          checked_version(Connection(path, Connection::Access::write), path) > 0;
  return has_schema ? open_for_reading(path) : empty_database();
}

bool database_exists(const std::string& path) {
  std::error_code missing;
  return fs::file_size(path, missing) > 0 && !missing;
}

Connection empty_database() {
  Connection db = Connection::in_memory();
  migrate(db, 0);
  return db;
}

std::string store_sql(std::string_view name) {
  return std::string(named(embedded::store_sql(), name, "SQL file").text);
}

}  // namespace shoplab
