#include "shoplab/process/streams.hpp"
#include "shoplab/core/stopwatch.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <csignal>
#include <cstring>
#include <thread>

#include <array>
#include <cstddef>
#include <functional>
#include <string>

namespace shoplab {
namespace {

std::string failure_of(int status) {
  if (WIFSIGNALED(status))
    return fmt::format(
        "was ended by signal {} ({})", WTERMSIG(status),
        sigdescr_np(WTERMSIG(status)) != nullptr ? sigdescr_np(WTERMSIG(status)) : "unknown");
  return status == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status));
}

}  // namespace

bool read_some(int pipe, std::string& text) {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = read(pipe, buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), count);
  return count > 0;
}

void keep_end(std::string& text, std::size_t bytes) {
  if (text.size() <= bytes) return;
  std::size_t start = text.size() - bytes;
  while (start < text.size() && (text[start] & 0xC0) == 0x80) ++start;
  text.erase(0, start);
}

ProgramExit read_exit(int status_pipe) {
  int status = 0;
  if (read(status_pipe, &status, sizeof status) <= 0) return {"could not be started"};
  return {failure_of(status), (WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM) ||
                                  (WIFEXITED(status) && WEXITSTATUS(status) == 128 + SIGTERM)};
}

void await_own_signal(const std::function<void()>& poll) {
  for (const Stopwatch waited; waited.wall_seconds() < 1;) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    poll();
  }
}

}  // namespace shoplab
