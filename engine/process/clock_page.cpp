#include "shoplab/process/clock_page.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>

namespace shoplab {

ClockPage::ClockPage() : file_(memfd_create("shoplab-clock", MFD_CLOEXEC | MFD_ALLOW_SEALING)) {
  // Sealed, since a worker that cut the file short would make our next write a fault.
  void* page = MAP_FAILED;
  if (file_ >= 0 && ftruncate(file_, sizeof(double)) == 0 &&
      fcntl(file_, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) == 0)
    page = mmap(nullptr, sizeof(double), PROT_READ | PROT_WRITE, MAP_SHARED, file_, 0);
  if (page == MAP_FAILED) {
    const int cause = errno;
    close(file_);
    throw std::system_error(cause, std::generic_category(), "cannot share a clock with a worker");
  }
  pace_ = static_cast<double*>(page);
}

ClockPage::~ClockPage() {
  munmap(pace_, sizeof(double));
  close(file_);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes what the page shows
void ClockPage::show(const Usage& usage) {
  const double pace = usage.wall_seconds > 0 ? usage.own_seconds / usage.wall_seconds : 0;
  std::atomic_ref(*pace_).store(pace, std::memory_order_relaxed);
}

}  // namespace shoplab
