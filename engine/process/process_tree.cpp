#include "shoplab/process/process_tree.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// Empty if its process has gone.
std::string proc_text(const std::string& path) {
  std::string text;
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return text;
  std::array<char, 4096> buffer;
  for (ssize_t count = 0; (count = read(file, buffer.data(), buffer.size())) > 0;)
    text.append(buffer.data(), count);
  close(file);
  return text;
}

std::vector<pid_t> ids_in_folder(const std::string& path) {
  std::vector<pid_t> ids;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path, error), end; !error && entry != end;
       entry.increment(error)) {
    if (const auto id = parse_integer(entry->path().filename().string()))
      ids.push_back(static_cast<pid_t>(*id));
  }
  return ids;
}

struct Stat {
  bool is_runnable = false;
  pid_t parent = 0;
  double ended_cpu_seconds = 0;
  double memory_mb = 0;
};

std::optional<Stat> stat_of(pid_t process, pid_t task) {
  const std::string line = proc_text(fmt::format("/proc/{}/task/{}/stat", process, task));
  // The second field is the program's name in brackets, and may hold anything. See proc(5).
  const auto fields = split(std::string_view(line).substr(line.rfind(')') + 1), ' ');
  if (fields.size() < 23) return std::nullopt;
  const auto field = [&](int number) { return parse_real(fields[number - 2]).value_or(0); };
  return Stat{fields[1] == "R", static_cast<pid_t>(field(4)),
              (field(16) + field(17)) / static_cast<double>(sysconf(_SC_CLK_TCK)),
              field(24) * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6};
}

double waited_seconds_of(pid_t process, pid_t task) {
  const std::string line = proc_text(fmt::format("/proc/{}/task/{}/schedstat", process, task));
  const auto nanoseconds = split(line, ' ');  // on a core, and waiting for one
  return nanoseconds.size() > 1 ? parse_real(nanoseconds[1]).value_or(0) / 1e9 : 0;
}

/// Most kernels list a task's children. With the others, every process is asked for its parent.
class Children {
 public:
  Children() {
    if (access("/proc/thread-self/children", R_OK) == 0) return;
    by_parent_.emplace();
    for (const pid_t process : ids_in_folder("/proc")) {
      if (const auto stat = stat_of(process, process)) by_parent_->emplace(stat->parent, process);
    }
  }

  void add_those_of(pid_t process, pid_t task, std::vector<pid_t>& all) const {
    if (by_parent_) {
      for (auto [child, end] = by_parent_->equal_range(task); child != end; ++child)
        all.push_back(child->second);
      return;
    }
    const std::string list = proc_text(fmt::format("/proc/{}/task/{}/children", process, task));
    for (const std::string_view word : split(list, ' ')) {
      if (const auto child = parse_integer(word)) all.push_back(static_cast<pid_t>(*child));
    }
  }

 private:
  std::optional<std::multimap<pid_t, pid_t>> by_parent_;
};

}  // namespace

ProcessTree descendants_of(pid_t root) {
  ProcessTree tree{.ended_cpu_seconds = stat_of(root, root).value_or(Stat{}).ended_cpu_seconds};
  const Children children;
  children.add_those_of(root, root, tree.members);
  for (std::size_t next = 0; next < tree.members.size(); ++next) {  // it grows on the way
    const pid_t process = tree.members[next];
    for (const pid_t id : ids_in_folder(fmt::format("/proc/{}/task", process))) {
      const auto stat = stat_of(process, id);
      if (!stat) continue;
      tree.tasks.push_back({id, stat->is_runnable, waited_seconds_of(process, id)});
      children.add_those_of(process, id, tree.members);
      if (id != process) continue;
      tree.ended_cpu_seconds += stat->ended_cpu_seconds;
      tree.memory_mb += stat->memory_mb;
    }
  }
  return tree;
}

double proportional_memory_mb(std::span<const pid_t> processes) {
  constexpr std::string_view label = "\nPss:";
  double megabytes = 0;
  for (const pid_t process : processes) {
    const std::string rollup = proc_text(fmt::format("/proc/{}/smaps_rollup", process));
    const std::size_t at = rollup.find(label);
    megabytes += at != std::string::npos
                     ? std::strtod(rollup.c_str() + at + label.size(), nullptr) * 1024 / 1e6
                     : stat_of(process, process).value_or(Stat{}).memory_mb;
  }
  return megabytes;
}

}  // namespace shoplab
