#include "shoplab/runner/provenance.hpp"

#include <sys/utsname.h>

#include <fstream>

#include "commit.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

#ifdef __clang__
constexpr const char* compiler = __VERSION__;
#else
constexpr const char* compiler = "GCC " __VERSION__;
#endif

}  // namespace

Provenance provenance(int threads) {
  utsname system{};
  uname(&system);
  return {SHOPLAB_VERSION, SHOPLAB_COMMIT, compiler, cpu_name(), threads, system.nodename};
}

}  // namespace shoplab
