#pragma once

#include <memory>
#include <string>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/store/format.hpp"

namespace shoplab {

/// Creates the database, or brings an older one to the present format. Throws InputError, and
/// leaves the file as it is, if it is another program's, damaged, or of a newer format.
///
/// A write-ahead log lets others read during a study, but needs memory that only one machine can
/// share. So a database that is `for_a_cluster` or on a network file system has a plain journal.
Connection open_for_writing(const std::string& path, bool for_a_cluster = false,
                            const Migrations& migrations = released_migrations());

/// The same checks, for a database that must exist and may be read-only. One of an older format
/// stays as it is, and is read from a migrated copy.
Connection open_for_reading(const std::string& path,
                            const Migrations& migrations = released_migrations());

/// A database in the newest format: the file itself, or a copy of it.
struct Readable {
  std::string file;
  Connection::Access access = Connection::Access::read;
  std::shared_ptr<TemporaryFolder> scratch{};  ///< of a copy; a file that is open outlives its name

  Connection connect() const;
  /// Whether a reader keeps writers out, as on a plain journal.
  bool blocks_writers() const;
  Readable private_copy() const;
};

/// What open_for_reading would open, for users' SQL: a migrated copy has its instances' keys too.
Readable ready_for_questions(const std::string& path, const Catalog& catalog);

/// As open_for_reading, but as the schema `name` of another connection.
void attach_for_reading(const Connection& db, const std::string& path, std::string_view name,
                        const Migrations& migrations = released_migrations());

/// For reading, or else an empty one in memory.
Connection open_or_empty(const std::string& path);

/// The schema with no rows, against which SQL can be checked before anything has run.
Connection empty_database();

}  // namespace shoplab
