#pragma once

#include "shoplab/formats/described/reader.hpp"
#include "shoplab/formats/layout.hpp"

namespace shoplab {

struct Failure {
  const Layout* layout;
  Misfit misfit;
  bool all_lines_fit = false;
};

/// Says what the file has, and which layouts came nearest and where they broke.
[[noreturn]] void fail_unreadable(const Request& request, std::vector<Failure> failures);

}  // namespace shoplab
