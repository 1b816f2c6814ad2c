#include "shoplab/process/cores.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// Version 2 of control groups has both numbers in one file. No limit is "max" there, and else -1.
std::optional<double> quota_in(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const std::string& root) {
  namespace fs = std::filesystem;
  std::optional<double> least;
  std::ifstream groups(fs::path(root) / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const auto fields = split(line, ':');  // number, controllers, path
    if (fields.size() < 3 || (!fields[1].empty() && !contains(split(fields[1], ','), "cpu")))
      continue;
    // Each group above ours binds it too, and a container sees its own group at the top.
    fs::path group = fs::path(root) / "sys/fs/cgroup" / (fields[1].empty() ? "" : "cpu");
    for (const std::string_view part : split(fields[2], '/')) {
      if (const auto quota = quota_in(group /= part))
        least = std::min(least.value_or(*quota), *quota);
    }
  }
  return least;
}

}  // namespace shoplab
