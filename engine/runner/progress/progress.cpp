#include "shoplab/runner/progress/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "shoplab/core/text.hpp"
#include "shoplab/runner/progress/log.hpp"

namespace shoplab {
namespace {

int terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string duration_text(double seconds) {
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  const std::int64_t minutes = std::llround(std::min(seconds, 1e12) / 60);
  return minutes < 100 ? fmt::format("{} min", minutes)
                       : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

std::string advance_text(const Advance& advance, double seconds) {
  const auto& [runs, computed, share] = advance;
  return fmt::format(
      "{}/{}{}", with_commas(computed), counted(runs, "run"),
      share > 0 ? fmt::format(", {} left", duration_text(seconds * (1 - share) / share)) : "");
}

Progress::Progress(std::string name) : name_(std::move(name)), on_terminal_(on_terminal()) {}

void Progress::show(const Advance& advance, const std::string& remark) {
  const double elapsed =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const std::string counts = advance_text(advance, elapsed) + (remark.empty() ? "" : "; " + remark);
  if (on_terminal_) {
    draw(counts, advance.share);
  } else if (elapsed >= next_line_) {
    log_info(fmt::format("{}: {}", name_, counts));
    next_line_ = elapsed + std::clamp(elapsed / 4, 5.0, 300.0);  // a week's log stays short
  }
}

void Progress::warn(std::string_view message) {
  clear();
  log_warning(message);
}

void Progress::draw(const std::string& counts, double share) {
  // A line that wraps cannot be drawn over, so the bar gives way on a narrow terminal.
  const int room = terminal_width() - 1;
  const int width = std::clamp(room - std::max(48, static_cast<int>(counts.size()) + 9), 0, 40);
  const int filled = static_cast<int>(share * width);
  std::string line =
      width >= 5 ? fmt::format("[{:#<{}}{:.<{}}] ", "", filled, "", width - filled) : "";
  line += fmt::format("{:3.0f}%  {}", std::floor(100 * share), counts);
  std::fputs(fmt::format("\r{}\x1b[K", line.substr(0, room)).c_str(), stderr);
  drawn_ = true;
}

void Progress::clear() {
  if (std::exchange(drawn_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace shoplab
