#pragma once

#include <optional>
#include <string>
#include <vector>

namespace shoplab {

/// The path of a program on PATH.
std::optional<std::string> find_program(const std::string& name);

struct ToolResult {
  bool succeeded = false;
  std::string output{};  ///< standard output and standard error together
};

/// Runs a helper program in `folder` to its end, with no shell and no input.
ToolResult run_tool(const std::vector<std::string>& command, const std::string& folder);

/// A private folder that is removed with everything in it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& folder() const { return folder_; }
  std::string path(const std::string& name) const { return folder_ + "/" + name; }

 private:
  std::string folder_;
};

}  // namespace shoplab
