#include "shoplab/core/files.hpp"

#include <glob.h>
#include <string.h>  // NOLINT(modernize-deprecated-headers): strverscmp is not in <cstring>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <span>

#include "shoplab/core/names.hpp"

namespace shoplab {

bool is_pattern(std::string_view text) {
  return text.find_first_of("*?[") != std::string_view::npos;
}

std::vector<std::string> matching_files(const std::string& folder, const std::string& pattern) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path literal = (fs::path(folder) / pattern).lexically_normal();
  if (fs::is_regular_file(literal, ignored)) return {literal.string()};

  std::string escaped;
  for (const char c : folder)
    escaped.append(contains(std::string_view("*?[\\"), c) ? "\\" : "").push_back(c);
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> owner(&found, globfree);
  // NOLINTNEXTLINE(concurrency-mt-unsafe): only GLOB_TILDE would be unsafe
  glob((fs::path(escaped) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<std::string> paths;
  for (const char* path : std::span(found.gl_pathv, found.gl_pathc)) {
    if (fs::is_regular_file(path, ignored))
      paths.push_back(fs::path(path).lexically_normal().string());
  }
  std::ranges::sort(
      paths, [](const auto& a, const auto& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
  return paths;
}

std::optional<double> changed_at(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return static_cast<double>(status.st_ctim.tv_sec) +
         static_cast<double>(status.st_ctim.tv_nsec) / 1e9;
}

}  // namespace shoplab
