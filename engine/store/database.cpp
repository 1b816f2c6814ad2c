#include "shoplab/store/database.hpp"

#include <sys/vfs.h>
#include <unistd.h>
#include <array>
#include <filesystem>
#include <fstream>
#include <optional>

#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;
using Access = Connection::Access;

constexpr const char* larger_cache = "PRAGMA cache_size = -16000";

bool is_on_a_network(const std::string& path) {
  // NFS, SMB, CIFS, SMB2, Lustre, GPFS, BeeGFS, Ceph and AFS, as statfs(2) names them.
  constexpr std::array<std::uint32_t, 9> kinds{0x6969,     0x517B,     0xFF534D42,
                                               0xFE534D42, 0x0BD00BD0, 0x47504653,
                                               0x19830326, 0x00C36400, 0x5346414F};
  struct statfs system {};
  return statfs(path.c_str(), &system) == 0 &&
         contains(kinds, static_cast<std::uint32_t>(system.f_type));
}

bool has_content(const std::string& path) {
  std::error_code missing;
  return fs::file_size(path, missing) > 0 && !missing;
}

/// The folder or file that keeps us from writing to the database, if any does.
std::optional<std::string> obstacle_to_writing(const std::string& path) {
  std::string folder = fs::absolute(path).parent_path().string();
  if (access(folder.c_str(), W_OK) != 0) return folder;
  for (const std::string& file : {path, path + "-wal", path + "-shm"}) {
    if (access(file.c_str(), W_OK) != 0 && errno != ENOENT) return file;
  }
  return std::nullopt;
}

bool lacks_room_for_side_files(const std::string& path) {
  constexpr std::uintmax_t side_file_bytes = 1 << 16;
  std::error_code unknown;  // gives the largest number
  return !has_content(path + "-shm") && fs::space(path, unknown).available < side_file_bytes;
}

/// As the file's header has it.
bool is_in_wal_mode(const std::string& path) {
  constexpr int version_byte = 18;
  return std::ifstream(path, std::ios::binary).seekg(version_byte).get() == 2;
}

/// In WAL mode a reader normally makes side files. Those of a read-only database would be read-only
/// too, and stay to block a later writer. It needs none unless a log has something in it.
Access reading_access(const std::string& path) {
  const bool frozen = (obstacle_to_writing(path) || lacks_room_for_side_files(path)) &&
                      !has_content(path + "-wal") && is_in_wal_mode(path);
  return frozen ? Access::read_immutable : Access::read;
}

/// 0 where there is no database.
int stored_format(const std::string& path, const Migrations& migrations) {
  if (!has_content(path)) return 0;
  // Only a connection that may write can undo the half of a transaction that a crash left.
  const bool recovers = has_content(path + "-journal") && !obstacle_to_writing(path);
  return format_of(Connection(path, recovers ? Access::write : reading_access(path)), path,
                   migrations);
}

/// Calls `open(path, access)` for the database in the newest format.
template <class Open>
auto in_newest_format(const std::string& path, const Migrations& migrations, const Open& open) {
  const int version = stored_format(path, migrations);
  if (version == 0) {
    throw InputError(
        {path}, "there is no database here yet; `shoplab run` makes one, and --db names another");
  }
  if (version == std::ssize(migrations)) return open(path, reading_access(path));

  const TemporaryFolder scratch;  // a file that is open outlives its name
  const std::string copy = scratch.path("copy.sqlite");
  Connection(path, reading_access(path)).prepare("VACUUM INTO ?").with(copy).run();
  migrate(Connection(copy, Access::write), path, migrations);
  return open(copy, Access::read_immutable);
}

}  // namespace

Connection open_for_writing(const std::string& path, bool for_a_cluster,
                            const Migrations& migrations) {
  std::error_code reported_below;
  fs::create_directories(fs::absolute(path).parent_path(), reported_below);
  if (const auto obstacle = obstacle_to_writing(path)) {
    throw InputError({path}, "cannot write to " + (*obstacle == path ? "this file" : *obstacle) +
                                 "; allow that, or choose another database with --db");
  }
  Connection db(path, Access::write);
  const int version = format_of(db, path, migrations);
  if (for_a_cluster || is_on_a_network(path)) {
    db.set_journal_mode("DELETE");
  } else {
    // With a write-ahead log, NORMAL survives any crash of the program. A power cut can lose the
    // last commits, but leaves the database sound.
    db.set_journal_mode("WAL");
    db.execute("PRAGMA synchronous = NORMAL");
  }
  db.execute(larger_cache);
  if (version < std::ssize(migrations)) migrate(db, path, migrations);
  return db;
}

Connection open_for_reading(const std::string& path, const Migrations& migrations) {
  Connection db = in_newest_format(path, migrations, [](const std::string& file, Access access) {
    return Connection(file, access);
  });
  db.execute(larger_cache);
  return db;
}

void attach_for_reading(const Connection& db, const std::string& path, std::string_view name,
                        const Migrations& migrations) {
  in_newest_format(path, migrations,
                   [&](const std::string& file, Access access) { db.attach(file, access, name); });
}

Connection open_or_empty(const std::string& path) {
  return stored_format(path, released_migrations()) > 0 ? open_for_reading(path) : empty_database();
}

Connection empty_database() {
  Connection db = Connection::in_memory();
  migrate(db, "memory", released_migrations());
  return db;
}

}  // namespace shoplab
