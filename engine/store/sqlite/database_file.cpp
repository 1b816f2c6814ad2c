#include "shoplab/store/sqlite/database_file.hpp"

#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "shoplab/core/names.hpp"

namespace shoplab {
namespace {

namespace fs = std::filesystem;

/// A reader's side files stay, with the reader as their owner and the database's permissions.
bool may_make_side_files(const std::string& path) {
  constexpr std::uintmax_t side_file_bytes = 1 << 16;
  struct stat file {};
  std::error_code unknown;  // gives the largest number
  return stat(path.c_str(), &file) == 0 && file.st_uid == geteuid() && !obstacle_to_writing(path) &&
         fs::space(path, unknown).available >= side_file_bytes;
}

/// As the file's header has it.
bool is_in_wal_mode(const std::string& path) {
  constexpr int version_byte = 18;
  return std::ifstream(path, std::ios::binary).seekg(version_byte).get() == 2;
}

}  // namespace

std::string behind_links(const std::string& path) {
  constexpr int most_links = 40;
  fs::path file = path;
  std::error_code ignored;
  for (int link = 0; link < most_links && fs::is_symlink(file, ignored); ++link)
    file = file.parent_path() / fs::read_symlink(file, ignored);
  return file.string();
}

bool has_content(const std::string& path) {
  std::error_code missing;
  return fs::file_size(path, missing) > 0 && !missing;
}

std::optional<std::string> obstacle_to_writing(const std::string& path) {
  std::string folder = fs::absolute(path).parent_path().string();
  if (access(folder.c_str(), W_OK) != 0) return folder;
  for (const std::string& file : {path, path + "-wal", path + "-shm"}) {
    if (access(file.c_str(), W_OK) != 0 && errno != ENOENT) return file;
  }
  return std::nullopt;
}

bool is_local_file_system(std::uint32_t type) {
  // ext2 to ext4, XFS, Btrfs, ZFS, F2FS, bcachefs, JFS, tmpfs, overlayfs, eCryptfs, NTFS and exFAT.
  constexpr std::array<std::uint32_t, 12> local{0xEF53,     0x58465342, 0x9123683E, 0x2FC12FC1,
                                                0xF2F52010, 0xCA451A4E, 0x3153464A, 0x01021994,
                                                0x794C7630, 0xF15F,     0x7366746E, 0x2011BAB0};
  return contains(local, type);
}

bool is_on_a_local_disk(const std::string& path) {
  struct statfs system {};
  return statfs(path.c_str(), &system) == 0 &&
         is_local_file_system(static_cast<std::uint32_t>(system.f_type));
}

std::optional<Connection::Access> reading_access(const std::string& path) {
  std::error_code ignored;
  const bool has_side_files = has_content(path + "-shm") && fs::exists(path + "-wal", ignored);
  if (has_side_files || may_make_side_files(path) || !is_in_wal_mode(path))
    return Connection::Access::read;
  if (has_content(path + "-wal")) return std::nullopt;
  return Connection::Access::read_immutable;
}

}  // namespace shoplab
