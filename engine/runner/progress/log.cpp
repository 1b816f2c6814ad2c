#include "shoplab/runner/progress/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <unistd.h>
#include <cstdlib>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

void log(spdlog::level::level_enum level, std::string_view message) {
  spdlog::logger logger("shoplab", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  const char* const plain = level == spdlog::level::info ? "%v" : "%l: %v";
  logger.set_pattern(on_terminal() ? plain : "[%Y-%m-%d %H:%M:%S] [%l] %v");
  logger.log(level, printable(message));
}

}  // namespace

void log_info(std::string_view message) { log(spdlog::level::info, message); }
void log_warning(std::string_view message) { log(spdlog::level::warn, message); }

bool on_terminal() {
  const char* kind = std::getenv("TERM");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace shoplab
