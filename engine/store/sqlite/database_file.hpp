#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "shoplab/store/sqlite/sqlite.hpp"

namespace shoplab {

// What a database's file, its side files and its file system allow.

/// The file that a symbolic link leads to, beside which SQLite keeps its side files.
std::string behind_links(const std::string& path);

bool has_content(const std::string& path);

/// The folder or file that keeps us from writing to the database, if any does.
std::optional<std::string> obstacle_to_writing(const std::string& path);

/// Whether only one machine can use a file system of this type, as statfs(2) gives it. One that is
/// not known counts as shared, since a write-ahead log would corrupt a shared database.
bool is_local_file_system(std::uint32_t type);
bool is_on_a_local_disk(const std::string& path);

/// How to read the database without making a side file that would lock its owner out, or nothing if
/// only a copy of it and its log can be read so.
std::optional<Connection::Access> reading_access(const std::string& path);

}  // namespace shoplab
