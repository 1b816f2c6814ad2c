#pragma once

#include "shoplab/process/meter.hpp"

namespace shoplab {

/// A page of shared memory on which a worker reads what only shoplab can know of its run's time.
/// It holds one double: Usage::own_seconds for each second on the wall clock, as of the last look.
class ClockPage {
 public:
  ClockPage();
  ClockPage(const ClockPage&) = delete;
  ClockPage& operator=(const ClockPage&) = delete;
  ~ClockPage();

  int descriptor() const { return file_; }
  void show(const Usage& usage);

 private:
  int file_;
  double* pace_ = nullptr;
};

}  // namespace shoplab
