#include "shoplab/core/process.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "shoplab/core/text.hpp"

namespace shoplab {

namespace fs = std::filesystem;

std::optional<std::string> find_program(const std::string& name) {
  const char* folders = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  for (const std::string_view folder : split(folders != nullptr ? folders : "/usr/bin:/bin", ':')) {
    std::error_code ignored;
    const fs::path path = fs::absolute(fs::path(folder) / name, ignored);
    if (fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) return path.string();
  }
  return std::nullopt;
}

TemporaryFolder::TemporaryFolder()
    : folder_(fs::absolute(fs::temp_directory_path() / "shoplab-XXXXXX").string()) {
  if (mkdtemp(folder_.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + folder_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

}  // namespace shoplab
