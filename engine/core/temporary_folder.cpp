#include "shoplab/core/temporary_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace shoplab {

namespace fs = std::filesystem;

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
